package dev.unjoin.it.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a workbook part by part. A cell is a number if it reads as one, with {@code @} and a format after it; raw XML
 * if it starts with {@code <}; and a shared string otherwise.
 */
final class TestWorkbook {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<String> formats = new ArrayList<>(List.of("General"));
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder relationships = new StringBuilder();
    private boolean from1904;

    TestWorkbook from1904() {
        from1904 = true;
        return this;
    }

    /** @param rows lines of cells between bars */
    TestWorkbook sheet(String name, String rows, String... merged) {
        StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        int row = 0;
        for (String line : rows.lines().toList()) {
            xml.append("<row r='").append(++row).append("'>");
            char column = 'A';
            for (String cell : line.split("\\|", -1)) {
                xml.append(cell(column++ + String.valueOf(row), cell));
            }
            xml.append("</row>");
        }
        xml.append("</sheetData><mergeCells>");
        Stream.of(merged)
                .forEach(range -> xml.append("<mergeCell ref='").append(range).append("'/>"));
        int number = parts.size() + 1;
        parts.put("xl/worksheets/sheet" + number + ".xml", xml + "</mergeCells></worksheet>");
        sheets.append("<sheet name='" + name + "' sheetId='" + number + "' r:id='r" + number + "'/>");
        relationships.append("<Relationship Id='r" + number + "' Target='worksheets/sheet" + number + ".xml'/>");
        return this;
    }

    private String cell(String address, String text) {
        if (text.isEmpty()) {
            return "";
        }
        if (text.startsWith("<")) {
            return text.replaceFirst("<c", "<c r='" + address + "'");
        }
        String[] number = text.split("@", 2);
        if (number[0].matches("-?[\\d.]+")) {
            formats.add(number.length > 1 ? number[1] : "General");
            return "<c r='" + address + "' s='" + (formats.size() - 1) + "'><v>" + number[0] + "</v></c>";
        }
        strings.add(text);
        return "<c r='" + address + "' t='s'><v>" + (strings.size() - 1) + "</v></c>";
    }

    Path write(Path folder) throws IOException {
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='" + from1904 + "'/><sheets>" + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relationships + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst>" + each(strings, "<si><t>%2$s</t></si>") + "</sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts>" + each(formats, "<numFmt numFmtId='2%03d' formatCode='%s'/>")
                        + "</numFmts><cellXfs>" + each(formats, "<xf numFmtId='2%03d'/>") + "</cellXfs></styleSheet>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static String each(List<String> items, String template) {
        return IntStream.range(0, items.size())
                .mapToObj(index -> String.format(Locale.ROOT, template, index, items.get(index)))
                .collect(Collectors.joining());
    }
}
