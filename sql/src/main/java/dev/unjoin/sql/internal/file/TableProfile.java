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
import java.util.Objects;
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
            Cells row = new Cells(columns.size());
            Cells above = new Cells(columns.size());
            boolean named = !header.rows().isEmpty();
            if (!csv.next(row)
                    || !row.row().equals(header.first())
                    || csv.hasBreaksInFields()
                    || (named && !csv.next(row))) {
                return false;
            }
            firstLine = row.line();
            do {
                if (!isData(row) || (csv.isAtEnd() && new Footer(text, columns, this::see).mayBeTotals(row.row()))) {
                    return false;
                }
                see(row, above);
                progress.accept(row.line());
                Cells free = above;
                above = row;
                row = free;
            } while (csv.next(row));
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

    /** Whether the row is neither blank, nor a note, nor the header again. */
    private boolean isData(Cells row) {
        int filled = row.width() - 1;
        while (filled > 0 && !row.isFilled(filled)) {
            filled--;
        }
        Row names = rows.header().first();
        return filled > 0
                && (rows.header().rows().isEmpty()
                        || !Objects.equals(row.field(filled), names.field(filled))
                        || !row.row().fields().equals(names.fields()));
    }

    private void see(Cells row, Cells above) {
        for (int index = 0; index < columns.size(); index++) {
            hasBareEmpty |= row.isNull(index);
            columns.get(index).see(row, index);
        }
        blankCells.see(row, above);
        dataRows++;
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
