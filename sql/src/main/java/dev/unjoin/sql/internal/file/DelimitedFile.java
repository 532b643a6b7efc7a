package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rewrites a delimited file, however it was saved, as plain UTF-8 CSV that DuckDB reads without guessing. */
final class DelimitedFile {
    private final Records records;
    private final FileHints hints;
    private final Consumer<Notice> notices;
    private final List<FileColumn> columns = new ArrayList<>();
    private final Records.Row first;
    private boolean quotedEmptyIsNull;
    private final Map<String, List<Long>> oddRows = new LinkedHashMap<>();

    /**
     * The clean file.
     *
     * @param types SQL types by column name, in order
     */
    record Clean(Map<String, String> types, long rows, long longestRow) {}

    DelimitedFile(Path path, FileHints hints, Consumer<Notice> notices) throws IOException {
        this.hints = hints;
        this.notices = notices;
        this.records = Sniffer.sniff(TextFile.open(path, hints.encoding(), notices), hints);
        List<Records.Row> head = new ArrayList<>();
        records.read(row -> !head.add(row));
        this.first = head.get(0);
        first.fields().forEach(field -> columns.add(new FileColumn()));
    }

    Clean writeClean(Path target) throws IOException {
        AtomicBoolean hasBareEmpty = new AtomicBoolean();
        eachRow(true, row -> {
            hasBareEmpty.compareAndSet(false, row.fields().contains(null));
            for (int index = 0; index < columns.size(); index++) {
                columns.get(index).see(Objects.requireNonNullElse(value(row, index), ""), row.line());
            }
        });
        // A program that quotes every field has no other way to write NULL.
        quotedEmptyIsNull = !hasBareEmpty.get() && records.quotesNumbers();
        Optional<Character> separator = decimalSeparator();
        requireHeader(separator);
        // A trailing delimiter makes a column with neither name nor values.
        List<Integer> kept = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).isFilled() || Records.Row.isFilled(first.field(index)))
                .boxed()
                .toList();
        Map<String, String> types = new LinkedHashMap<>();
        List<String> names = names();
        kept.forEach(index -> types.put(names.get(index), columns.get(index).type(separator)));
        report(names, separator);

        List<BiConsumer<CsvLine, @Nullable String>> writers =
                columns.stream().map(column -> column.writer(separator)).toList();
        AtomicLong rows = new AtomicLong();
        AtomicLong longest = new AtomicLong();
        try (PrintWriter clean = new PrintWriter(Files.newBufferedWriter(target))) {
            CsvLine header = new CsvLine();
            types.keySet().forEach(header::addQuoted);
            clean.print(header);
            eachRow(false, row -> {
                CsvLine fields = new CsvLine();
                kept.forEach(index -> writers.get(index).accept(fields, value(row, index)));
                String line = fields.toString();
                clean.print(line);
                rows.incrementAndGet();
                longest.accumulateAndGet(line.length(), Math::max);
            });
            if (clean.checkError()) {
                throw new IOException("a temporary copy could not be written; is the disk full?");
            }
        }
        return new Clean(types, rows.get(), longest.get());
    }

    private boolean hasHeader() {
        return hints.header().orElse(true);
    }

    private @Nullable String value(Records.Row row, int index) {
        String field = row.field(index);
        if (quotedEmptyIsNull && "".equals(field)) {
            return null;
        }
        return field != null && hints.nulls().contains(field) ? null : field;
    }

    private void eachRow(boolean noting, Consumer<Records.Row> visitor) throws IOException {
        BiConsumer<String, Records.Row> note = (what, row) -> {
            if (noting) {
                List<Long> firstLineAndCount = oddRows.computeIfAbsent(what, unseen -> Arrays.asList(row.line(), 0L));
                firstLineAndCount.set(1, firstLineAndCount.get(1) + 1);
            }
        };
        records.read(row -> {
            if (hasHeader() && row.line() == first.line()) {
                return true;
            }
            if (row.width() > columns.size()) {
                throw Message.of(
                                "Line " + row.line() + " of " + records.file().path() + " has " + row.width()
                                        + " fields, but line " + first.line() + " has " + columns.size()
                                        + ". Quote the value that holds a delimiter, or correct the reading with ",
                                Option.DELIMITER,
                                " or ",
                                Option.SKIP,
                                ".")
                        .failure(ErrorCode.UNREADABLE_FILE);
            }
            if (row.width() == 0) {
                note.accept("Skipped %s without any value", row);
            } else if (row.fields().equals(List.of("```"))) {
                note.accept("Skipped %s with only a code fence", row);
            } else if (hasHeader() && columns.size() > 1 && row.fields().equals(first.fields())) {
                note.accept("Skipped %s repeating the header", row);
            } else {
                if (row.fields().size() < first.width()) {
                    note.accept("Filled %s with too few fields up with NULLs", row);
                }
                visitor.accept(row);
            }
            return true;
        });
    }

    /** What the other columns show; failing that, a point unless the delimiter suggests a country that writes commas. */
    private Optional<Character> decimalSeparator() {
        List<Character> shown = columns.stream()
                .flatMap(column -> column.onlySeparator().stream())
                .distinct()
                .toList();
        if (shown.size() == 1) {
            return Optional.of(shown.get(0));
        }
        return shown.isEmpty() && records.delimiter() == ',' ? Optional.of('.') : Optional.empty();
    }

    private void requireHeader(Optional<Character> separator) {
        List<Integer> typed = IntStream.range(0, columns.size())
                .filter(index -> !columns.get(index).type(separator).equals(FileColumn.TEXT)
                        && Records.Row.isFilled(first.field(index)))
                .boxed()
                .toList();
        boolean looksLikeData = !typed.isEmpty()
                && typed.stream().allMatch(index -> columns.get(index).couldHold(String.valueOf(first.field(index))));
        if (looksLikeData && hints.header().isEmpty()) {
            throw Message.of(
                            "Line " + first.line() + " of " + records.file().path()
                                    + " looks like data, not like column names. Say which with ",
                            Option.HEADER,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
    }

    /** Blank names are numbered, and repeated ones get a suffix that no other column has. */
    private List<String> names() {
        List<String> given = first.fields().stream()
                .map(field -> hasHeader() && field != null ? field.replaceAll("^[\\s\\h]+|[\\s\\h]+$|\\x00", "") : "")
                .toList();
        UniqueNames unused = UniqueNames.besides(given);
        List<String> names = new ArrayList<>();
        for (String name : given) {
            boolean usable = !name.isEmpty() && names.stream().noneMatch(name::equalsIgnoreCase);
            String wanted = name.isEmpty() ? "column_" + (names.size() + 1) : name;
            names.add(usable ? name : unused.take(wanted));
            if (!usable && !name.isEmpty()) {
                notices.accept(Message.of("The header repeats " + name + "; column " + names.size() + " is called "
                                + names.get(names.size() - 1) + ".")
                        .notice(Notice.Code.FILE_ASSUMPTION));
            }
        }
        return names;
    }

    private void report(List<String> names, Optional<Character> separator) {
        if (records.skip() > 0 && hints.skip().isEmpty()) {
            notices.accept(Message.of(
                            "Skipped " + Words.count(records.skip(), "line")
                                    + " above the table. If that is wrong, use ",
                            Option.SKIP,
                            ".")
                    .notice(Notice.Code.FILE_ASSUMPTION));
        }
        oddRows.forEach((what, firstLineAndCount) ->
                notices.accept(Message.of(what.replace("%s", Words.count(firstLineAndCount.get(1), "row"))
                                + ", from line " + firstLineAndCount.get(0) + ".")
                        .notice(Notice.Code.FILE_ASSUMPTION)));
        for (int index = 0; index < columns.size(); index++) {
            String name = names.get(index);
            columns.get(index)
                    .whyText(separator)
                    .ifPresent(reason -> notices.accept(Message.of("Column " + name + " is kept as text: ", reason)
                            .notice(Notice.Code.FILE_ASSUMPTION)));
        }
    }
}
