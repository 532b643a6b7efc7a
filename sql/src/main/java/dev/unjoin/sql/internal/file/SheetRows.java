package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, streamed, in the columns that hold anything. */
final class SheetRows implements RowSource {
    private final Path path;
    private final ReadableWorkbook workbook;
    private final Sheet sheet;
    private final List<CellRangeAddress> merged;
    private final int skip;
    private final CellTexts texts;
    private int[] columns = {};

    /** @param merged ranges whose value counts for each of their rows */
    SheetRows(Path path, ReadableWorkbook workbook, Sheet sheet, List<CellRangeAddress> merged, int skip) {
        this.path = path;
        this.workbook = workbook;
        this.sheet = sheet;
        this.merged = merged.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList();
        this.skip = skip;
        this.texts = new CellTexts(workbook.isDate1904());
    }

    /** Finds the columns. Must come before {@link #read}. */
    void survey(Consumer<Message> notes) throws IOException {
        BitSet filled = new BitSet();
        BitSet formulas = new BitSet();
        BitSet results = new BitSet();
        BitSet numbers = new BitSet();
        BitSet numbersAsText = new BitSet();
        long fileSize = Files.size(path);
        long[] unpacked = {0};
        eachRow(row -> {
            long length = row.getCellCount();
            for (Cell cell : row) {
                String text = texts.of(cell);
                if (cell != null && cell.getFormula() != null) {
                    (text == null ? formulas : results).set(cell.getColumnIndex());
                }
                if (cell != null && text != null) {
                    int column = cell.getColumnIndex();
                    length += text.length();
                    if (cell.getValue() instanceof BigDecimal) {
                        numbers.set(column);
                    } else if (filled.get(column) && NumberText.parse(text, '.', true) != null) {
                        numbersAsText.set(column);
                    }
                    filled.set(column);
                }
            }
            FileLimits.checkColumns(path, row.getCellCount());
            if (length > FileLimits.LONGEST_ROW) {
                throw FileLimits.rowTooLong(path, place(row.getRowNum()));
            }
            unpacked[0] += length;
            FileLimits.checkUnpacked(path, fileSize, unpacked[0]);
            return true;
        });
        columns = filled.stream().toArray();
        formulas.andNot(results);
        numbersAsText.and(numbers);
        if (!formulas.isEmpty()) {
            notes.accept(Message.of("The formulas in " + letters(formulas)
                    + " have no saved results and were read as NULL. Open the workbook in a spreadsheet and save it."));
        }
        if (!numbersAsText.isEmpty()) {
            notes.accept(Message.of("Read the numbers that are stored as text in " + letters(numbersAsText)
                    + " like the other numbers there."));
        }
        if (!merged.isEmpty()) {
            notes.accept(Message.of(
                    "Read each cell that is merged over several rows in all of them. To read it in the first only, use ",
                    Option.FILL_DOWN.setTo(false),
                    "."));
        }
    }

    private static String letters(BitSet columns) {
        return (columns.cardinality() > 1 ? "columns " : "column ")
                + Words.some(
                        columns.stream()
                                .mapToObj(column ->
                                        new CellAddress(0, column).toString().replace("1", ""))
                                .toList(),
                        4);
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        Deque<CellRangeAddress> ahead = new ArrayDeque<>(merged);
        @Nullable String[] carried = new String[columns.length];
        int[] carriedUntil = new int[columns.length];
        eachRow(row -> {
            int number = row.getRowNum();
            List<@Nullable String> fields = new ArrayList<>(columns.length);
            for (int index = 0; index < columns.length; index++) {
                String text = columns[index] < row.getCellCount() ? texts.of(row.getCell(columns[index])) : null;
                fields.add(text == null && number <= carriedUntil[index] ? carried[index] : text);
            }
            while (!ahead.isEmpty() && ahead.element().getFirstRow() < number) {
                CellRangeAddress range = ahead.remove();
                int index = Arrays.binarySearch(columns, range.getFirstColumn());
                if (index >= 0 && range.getFirstRow() + 1 == number) {
                    carried[index] = fields.get(index);
                    carriedUntil[index] = range.getLastRow() + 1;
                }
            }
            return visitor.test(new Row(number, fields));
        });
    }

    private void eachRow(Predicate<org.dhatim.fastexcel.reader.Row> visitor) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator();
            boolean more = true;
            while (more && next.hasNext()) {
                org.dhatim.fastexcel.reader.Row row = next.next();
                more = (skip > 0 && row.getRowNum() <= skip) || visitor.test(row);
            }
        }
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public String lineNoun() {
        return "row";
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
