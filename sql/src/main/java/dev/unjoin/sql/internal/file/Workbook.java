package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens the sheet of an Excel workbook that holds the table. */
final class Workbook {
    private static final int ROWS_TRIED = 50;
    private static final int NAMED = 8;

    private Workbook() {}

    static RowSource open(Path path, FileHints hints, Consumer<Message> notes) {
        ReadableWorkbook workbook = null;
        try (WorkbookArchive archive = new WorkbookArchive(path)) {
            if (archive.part("workbook.xml").isEmpty()) {
                throw Message.of(
                                path
                                        + " is a ZIP archive, but no .xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.")
                        .failure(ErrorCode.UNREADABLE_FILE);
            }
            archive.checkLimits();
            boolean styled = archive.part("styles.xml").isPresent();
            workbook = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, false));
            List<Sheet> sheets = workbook.getSheets().toList();
            Sheet sheet = hints.sheet().isPresent()
                    ? named(path, sheets, hints.sheet().get())
                    : likely(sheets, notes);
            List<CellRangeAddress> merged = hints.fillDown().orElse(true) ? archive.mergedDown(sheet) : List.of();
            SheetRows rows =
                    new SheetRows(path, workbook, sheet, merged, hints.skip().orElse(0));
            rows.survey(notes);
            return rows;
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            closeAfter(failure, workbook);
            // The reader fails in many ways on a malformed part, even by filling the heap for a cell that points
            // past the shared strings. The survey has read all that is read later.
            throw failure instanceof UnjoinException known
                    ? known
                    : Message.of(
                                    path
                                            + " is damaged, or is no Excel workbook that can be read. Save it again as .xlsx or CSV.")
                            .failure(ErrorCode.UNREADABLE_FILE, failure);
        }
    }

    private static void closeAfter(Throwable failure, @Nullable ReadableWorkbook workbook) {
        try {
            if (workbook != null) {
                workbook.close();
            }
        } catch (IOException another) {
            failure.addSuppressed(another);
        }
    }

    private static Sheet named(Path path, List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> Message.of(
                                path + " has no sheet " + name + ". It has " + names(sheets) + "; choose one with ",
                                Option.SHEET,
                                ".")
                        .failure(ErrorCode.NOT_FOUND));
    }

    /** The first visible sheet with a table, which a cover or a chart is not. */
    private static Sheet likely(List<Sheet> sheets, Consumer<Message> notes) throws IOException {
        Sheet best = sheets.get(0);
        int bestRank = -1;
        for (Sheet sheet : sheets) {
            int rank = sheet.getVisibility() == SheetVisibility.VISIBLE && sheets.size() > 1 ? rank(sheet) : 0;
            if (rank > bestRank) {
                best = sheet;
                bestRank = rank;
            }
        }
        if (sheets.size() > 1) {
            List<Sheet> others = new ArrayList<>(sheets);
            others.remove(best);
            notes.accept(Message.of(
                    "Read the sheet " + best.getName() + ", and not " + names(others) + ". Choose another with ",
                    Option.SHEET,
                    "."));
        }
        return best;
    }

    /** 3 for a table, 2 for a few labelled values as on a cover, 1 for any other content. */
    private static int rank(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            long[] filled = rows.limit(ROWS_TRIED)
                    .mapToLong(row -> row.stream()
                            .filter(cell -> cell != null && !cell.getText().isBlank())
                            .count())
                    .toArray();
            long pairs = Arrays.stream(filled).filter(cells -> cells > 1).count();
            if (pairs > ROWS_TRIED / 4
                    || Arrays.stream(filled).filter(cells -> cells > 2).count() > 1) {
                return 3;
            }
            return pairs > 1 ? 2 : Math.min(1, (int) Arrays.stream(filled).sum());
        }
    }

    private static String names(List<Sheet> sheets) {
        return Words.some(sheets.stream().map(Sheet::getName).toList(), NAMED);
    }
}
