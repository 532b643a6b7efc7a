package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Where a file's table starts, and the rows that name its columns.
 *
 * @param first the table's first row, of names or of data
 * @param rows none where the table starts with data
 * @param width the most fields that a row may have
 */
record Header(Row first, List<Row> rows, int width) {
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h]+|[\\s\\h]+$|\\x00");

    static Header find(RowSource source, FileHints hints, Consumer<Message> notes) throws IOException {
        Optional<List<String>> given = source.names();
        if (given.isPresent()) {
            Row names = new Row(0, new ArrayList<>(given.get()));
            return new Header(names, List.of(names), given.get().size());
        }
        FirstRows head = FirstRows.of(source);
        if (head.rows().isEmpty()) {
            throw FirstRows.empty(source.path(), hints.skip().orElse(0));
        }
        List<Row> rows = head.rows();
        int start = hints.skip().isPresent() ? 0 : head.tableStart();
        int count = hints.header().orElse(true) ? hints.headerRows().orElse(1) : 0;
        HeaderEvidence evidence = new HeaderEvidence(rows, source.storesNumbers());
        if (count > 0 && hints.headerRows().isEmpty()) {
            if (evidence.hasGroupsAbove(start)) {
                start--;
                count = 2;
            } else if (evidence.hasNamesBelow(start)) {
                count = 2;
            }
            if (count == 2) {
                notes.accept(Message.of(
                        "Made the column names from " + source.lineNoun() + "s "
                                + rows.get(start).line() + " and "
                                + rows.get(start + 1).line() + ". If that is wrong, use ",
                        Option.HEADER_ROWS.setTo(1),
                        "."));
            }
        } else if (count > 1) {
            start = evidence.startOfHeader(start, count);
        }
        Row first = rows.get(start);
        if (first.line() > 1 && hints.skip().isEmpty()) {
            notes.accept(Message.of(
                    "Skipped " + Words.count(first.line() - 1, source.lineNoun())
                            + " above the table. If that is wrong, use ",
                    Option.SKIP,
                    "."));
        }
        List<Row> names = List.copyOf(rows.subList(start, Math.min(rows.size(), start + count)));
        int width = names.stream().mapToInt(row -> row.fields().size()).max().orElse(0);
        return new Header(first, names, Math.max(width, first.fields().size()));
    }

    /** The line that the data starts on, or any before it and after the header. */
    long firstDataLine() {
        return rows.isEmpty() ? first.line() : rows.get(rows.size() - 1).line() + 1;
    }

    /** Whether the table's first rows have anything in this column. */
    boolean covers(int column) {
        return Row.isFilled(first.field(column)) || rows.stream().anyMatch(row -> Row.isFilled(row.field(column)));
    }

    /** The columns up to the last that the table's first rows cover. */
    int coveredWidth() {
        return Math.max(first.width(), rows.stream().mapToInt(Row::width).max().orElse(0));
    }

    /** Blank names are numbered, and repeated ones get a suffix that no other column has. */
    List<String> names(Consumer<Message> notes) {
        List<String> given = joined();
        UniqueNames unused = UniqueNames.besides(given);
        UniqueNames seen = UniqueNames.besides(List.of());
        List<String> names = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (String name : given) {
            if (name.isEmpty()) {
                names.add(unused.take("column_" + (names.size() + 1)));
            } else if (seen.reserve(name)) {
                names.add(name);
            } else {
                names.add(unused.take(name));
                renamed.add(names.get(names.size() - 1));
            }
        }
        if (!renamed.isEmpty()) {
            notes.accept(Message.of(
                    "The header repeats names. The later columns are called " + Words.some(renamed, 4) + "."));
        }
        return names;
    }

    /** A name in an upper row also stands over the blank cells to its right, as a merged cell does. */
    private List<String> joined() {
        List<String> names = new ArrayList<>();
        List<String> above = Collections.nCopies(rows.size(), "");
        for (int column = 0; column < width; column++) {
            List<String> parts = new ArrayList<>();
            for (Row row : rows) {
                parts.add(PADDING.matcher(Objects.requireNonNullElse(row.field(column), ""))
                        .replaceAll(""));
            }
            int blanks = (int) parts.stream().takeWhile(String::isEmpty).count();
            for (int level = 0; blanks < parts.size() && level < blanks; level++) {
                parts.set(level, above.get(level));
            }
            above = parts;
            names.add(parts.stream()
                    .filter(part -> !part.isEmpty() && (rows.size() == 1 || !part.equals("-")))
                    .distinct()
                    .collect(Collectors.joining(" ")));
        }
        return names;
    }
}
