package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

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

    private record Tally(long firstLine, long count) {}

    private TableProfile(DataRows rows) throws IOException {
        this.rows = rows;
        this.fileSize = Files.size(rows.source().path());
        this.coveredWidth = rows.header().coveredWidth();
        this.blankCells = new BlankCells(rows.header().width());
        for (int index = 0; index < rows.header().width(); index++) {
            columns.add(new FileColumn(rows.source().storesNumbers()));
        }
    }

    static TableProfile of(DataRows rows, FileHints hints, Consumer<Message> notes) throws IOException {
        TableProfile profile = new TableProfile(rows);
        Footer footer = new Footer(rows.source(), profile.columns, profile::see);
        Consumer<Row> visitor = rows.hasLayout() && !hints.keepFooter() ? footer::offer : profile::see;
        rows.readAsWritten(
                row -> {
                    profile.hasBareEmpty = profile.hasBareEmpty || row.fields().contains(null);
                    visitor.accept(rows.withNulls(row));
                    return true;
                },
                (what, row) -> profile.count("Skipped %s " + what, row));
        footer.finish(notes).ifPresent(line -> profile.end = line);
        profile.quotedEmptyIsNull =
                !profile.hasBareEmpty && profile.firstLine > 0 && rows.source().quotesNumbers(profile.firstLine);
        profile.oddRows.forEach((what, tally) ->
                notes.accept(Message.of(what.replace("%s", Words.count(tally.count(), "row")) + ", from "
                        + rows.source().place(tally.firstLine()) + ".")));
        return profile;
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
    }

    private void count(String what, Row row) {
        oddRows.merge(what, new Tally(row.line(), 1), (old, one) -> new Tally(old.firstLine(), old.count() + 1));
    }

    /** The rows without the footer. */
    DataRows data() {
        return rows.before(end);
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
