package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** What one pass over a file's rows shows: what its columns hold, where its data ends, and which rows are odd. */
final class TableProfile {
    private final DataRows rows;
    private final List<FileColumn> columns = new ArrayList<>();
    private final BlankCells blankCells;
    private final Map<String, Tally> oddRows = new LinkedHashMap<>();
    private final long fileSize;
    private final int coveredWidth;
    private long unpacked;
    private long firstLine;
    private long end = Long.MAX_VALUE;
    private boolean hasBareEmpty;
    private boolean quotedEmptyIsNull;
    private long dataRows;
    private Optional<CsvLayout> strictLayout = Optional.empty();

    private record Tally(long firstLine, long count) {}

    private TableProfile(DataRows rows, FileHints hints) throws IOException {
        this.rows = rows;
        this.fileSize = Files.size(rows.source().path());
        this.coveredWidth = rows.header().coveredWidth();
        this.blankCells = new BlankCells(rows.header().width(), hints.fillDown().orElse(false));
        for (int index = 0; index < rows.header().width(); index++) {
            columns.add(new FileColumn(rows.source().storesNumbers()));
        }
    }

    /** Tells {@code progress} of each row's line. */
    static TableProfile of(DataRows rows, FileHints hints, Consumer<Message> notes, LongConsumer progress)
            throws IOException {
        TableProfile profile = new TableProfile(rows, hints);
        if (!profile.readStrictly(progress)) {
            profile = new TableProfile(rows, hints);
            profile.read(hints, notes, progress);
        }
        profile.quotedEmptyIsNull =
                !profile.hasBareEmpty && profile.firstLine > 0 && rows.source().quotesNumbers(profile.firstLine);
        return profile;
    }

    private void read(FileHints hints, Consumer<Message> notes, LongConsumer progress) throws IOException {
        Footer footer = new Footer(rows.source(), columns, this::see);
        Consumer<Row> visitor = rows.hasLayout() && !hints.keepFooter() ? footer::offer : this::see;
        rows.readAsWritten(
                row -> {
                    hasBareEmpty = hasBareEmpty || row.fields().contains(null);
                    visitor.accept(rows.withNulls(row));
                    progress.accept(row.line());
                    return true;
                },
                (what, row) -> count("Skipped %s " + what, row));
        footer.finish(notes).ifPresent(line -> end = line);
        oddRows.forEach((what, tally) -> notes.accept(Message.of(what.replace("%s", Words.count(tally.count(), "row"))
                + ", from " + rows.source().place(tally.firstLine()) + ".")));
    }

    /** The same findings far sooner, for strict CSV that has nothing but data below a line of names. False for any other file. */
    private boolean readStrictly(LongConsumer progress) throws IOException {
        Header header = rows.header();
        if (!(rows.source() instanceof DelimitedRows text)
                || !text.mayBeStrict()
                || !rows.nulls().isEmpty()
                || header.first().line() > 1
                || header.rows().size() > 1
                || columns.size() < 2) {
            return false;
        }
        try (InputStream bytes = TextFile.bytes(text.path())) {
            StrictCsv csv = new StrictCsv(bytes, text.delimiter());
            Cells block = new Cells(columns.size());
            Cells above = new Cells(columns.size());
            boolean named = !header.rows().isEmpty();
            if (!csv.next(block, 1)
                    || !block.row(0).equals(header.first())
                    || csv.hasBreaksInFields()
                    || (named && !csv.next(block, Cells.MOST_ROWS))) {
                return false;
            }
            firstLine = block.line(0);
            do {
                if (!areData(block)
                        || (csv.isAtEnd() && new Footer(text, columns, this::see).mayBeTotals(block.row(0)))) {
                    return false;
                }
                see(block, above);
                for (int row = 0; row < block.rows(); row++) {
                    progress.accept(block.line(row));
                }
                Cells free = above;
                above = block;
                block = free;
            } while (csv.next(block, Cells.MOST_ROWS));
            hasBareEmpty = columns.stream().anyMatch(FileColumn::hasNull);
            strictLayout = Optional.of(new CsvLayout(
                    text.delimiter(),
                    csv.lineEnd(),
                    named,
                    csv.hasBreaksInFields(),
                    TextFile.isGzipped(text.path()),
                    StrictCsv.BUFFER));
            return csv.isAtEnd();
        }
    }

    /** Whether no row is blank, or a note, or the header again. */
    private boolean areData(Cells block) {
        long filled = 0;
        for (int column = 1; Long.bitCount(filled) < block.rows(); column++) {
            if (column == block.width()) {
                return false;
            }
            filled |= block.filled(column);
        }
        Row names = rows.header().first();
        for (int row = 0; row < block.rows() && !rows.header().rows().isEmpty(); row++) {
            if (block.holds(row, names)) {
                return false;
            }
        }
        return true;
    }

    private void see(Cells block, Cells above) {
        for (int index = 0; index < columns.size(); index++) {
            columns.get(index).see(block, index);
        }
        blankCells.see(block, above);
        dataRows += block.rows();
    }

    private void see(Row row) {
        // Shared strings and missing fields unpack too.
        unpacked += row.length() + columns.size() - row.fields().size();
        FileLimits.checkUnpacked(rows.source().path(), fileSize, unpacked);
        firstLine = firstLine == 0 ? row.line() : firstLine;
        if (row.fields().size() < coveredWidth) {
            count("Filled %s with too few fields up with NULLs", row);
        }
        for (int index = 0; index < columns.size(); index++) {
            columns.get(index).see(row.field(index), row.line());
        }
        blankCells.see(row);
        dataRows++;
    }

    private void count(String what, Row row) {
        oddRows.merge(what, new Tally(row.line(), 1), (old, one) -> new Tally(old.firstLine(), old.count() + 1));
    }

    /** The rows without the footer. */
    DataRows data() {
        return rows.before(end);
    }

    long dataRows() {
        return dataRows;
    }

    /** Present where any reader cuts the file into just these rows. */
    Optional<CsvLayout> strictLayout() {
        return strictLayout;
    }

    boolean hasFooter() {
        return end < Long.MAX_VALUE;
    }

    List<FileColumn> columns() {
        return columns;
    }

    BlankCells blankCells() {
        return blankCells;
    }

    /** Of the data, or 0 where there is none. */
    long firstLine() {
        return firstLine;
    }

    /** A program that quotes every field has no other way to write NULL. */
    boolean quotedEmptyIsNull() {
        return quotedEmptyIsNull;
    }
}
