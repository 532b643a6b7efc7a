package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** The ZIP archive of a workbook, for what the Excel reader does not do: limits, and merged cells. */
final class WorkbookArchive implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** What a string costs in the heap beyond its text, spread over the four tags around it. */
    private static final int BYTES_PER_TAG = 9;

    /** Room for the rest of the work, which includes Java's young generation. */
    private static final long HEAP_RESERVE = 80_000_000;

    private static final int MOST_MERGED = 1_000_000;

    private final Path path;
    private final ZipFile zip;

    WorkbookArchive(Path path) throws IOException {
        this.path = path;
        this.zip = ZipFile.builder().setPath(path).get();
    }

    Optional<ZipArchiveEntry> part(String ending) {
        String wanted = ending.toLowerCase(Locale.ROOT);
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(wanted))
                .findFirst();
    }

    /** Unpacks every part, since the sizes that an archive declares can be false. */
    void checkLimits() throws IOException {
        byte[] buffer = new byte[BUFFER];
        long packed = 0;
        long unpacked = 0;
        long held = 0;
        long room = Runtime.getRuntime().maxMemory() - HEAP_RESERVE;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = entry.getName().toLowerCase(Locale.ROOT);
            boolean markup = name.endsWith(".xml") || name.endsWith(".rels");
            boolean inHeap = name.endsWith("sharedstrings.xml") || name.endsWith("styles.xml");
            try (InputStream bytes = zip.getInputStream(entry)) {
                long text = 0;
                for (int read = bytes.read(buffer); read >= 0; read = bytes.read(buffer)) {
                    int tags = 0;
                    for (int index = 0; index < read; index++) {
                        tags += buffer[index] == '<' ? 1 : 0;
                    }
                    text = tags > 0 ? 0 : text + read;
                    unpacked += read;
                    held += inHeap ? read + (long) BYTES_PER_TAG * tags : 0;
                    FileLimits.checkUnpacked(
                            path, packed + ((InputStreamStatistics) bytes).getCompressedCount(), unpacked);
                    if (markup && text > FileLimits.LONGEST_ROW) {
                        throw FileLimits.rowTooLong(path, "one cell");
                    }
                    if (held > Math.max(room, HEAP_RESERVE / 8)) {
                        throw Message.of(path + " holds more distinct text than fits in a heap of "
                                        + Words.bytes(
                                                (double) Runtime.getRuntime().maxMemory())
                                        + ". Raise Java's -Xmx, or save the sheet as CSV.")
                                .failure(ErrorCode.UNSUPPORTED);
                    }
                }
                packed += ((InputStreamStatistics) bytes).getCompressedCount();
            }
        }
    }

    /** The ranges of a sheet that are merged over several rows of one column. Wider ones are titles. */
    List<CellRangeAddress> mergedDown(Sheet sheet) throws IOException {
        List<String> targets = new ArrayList<>();
        eachElement("workbook.xml.rels", "Relationship", element -> {
            if (Objects.equals(sheet.getId(), element.getAttributeValue(null, "Id"))) {
                targets.add(element.getAttributeValue(null, "Target").replaceFirst("^[./]+", ""));
            }
        });
        List<CellRangeAddress> ranges = new ArrayList<>();
        for (String target : targets) {
            eachElement(target, "mergeCell", element -> {
                CellRangeAddress range = CellRangeAddress.valueOf(element.getAttributeValue(null, "ref"));
                if (range.getLastRow() > range.getFirstRow() && range.getLastColumn() == range.getFirstColumn()) {
                    ranges.add(range);
                }
                if (ranges.size() > MOST_MERGED) {
                    throw Message.of(
                                    path + " has more than " + Words.number(MOST_MERGED)
                                            + " merged cells, which is the limit. Leave them blank with ",
                                    Option.FILL_DOWN.setTo(false),
                                    ".")
                            .failure(ErrorCode.UNSUPPORTED);
                }
            });
        }
        return ranges;
    }

    private void eachElement(String partEnding, String name, Consumer<XMLStreamReader> visitor) throws IOException {
        Optional<ZipArchiveEntry> part = part(partEnding);
        if (part.isEmpty()) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream bytes = zip.getInputStream(part.get())) {
            XMLStreamReader xml = factory.createXMLStreamReader(bytes);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(name)) {
                    visitor.accept(xml);
                }
            }
        } catch (XMLStreamException malformed) {
            throw new IOException(malformed);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
