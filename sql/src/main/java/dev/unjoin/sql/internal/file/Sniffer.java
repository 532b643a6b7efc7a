package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a file's delimiter and the line that its table starts on. */
final class Sniffer {
    private static final String DELIMITERS = ",;\t|";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[,;\t]*");
    private static final int ROWS_READ = 200;
    private static final int LONGEST_PREAMBLE = 30;

    /** A reading of the file's head. {@code misfits} are its rows that are no rows of the table. */
    private record Reading(Records records, int columns, long misfits) {}

    private Sniffer() {}

    /** The records from the header on. */
    static Records sniff(TextFile file, FileHints hints) throws IOException {
        String firstLine;
        try (BufferedReader text = file.reader()) {
            firstLine = Objects.requireNonNullElse(text.readLine(), "");
        }
        if (firstLine.matches("\\s*(\\{\\s*(\".*)?|\\[\\s*([{\\[].*)?|<[?!a-z].*>\\s*)")
                && hints.delimiter().isEmpty()) {
            throw Message.of(
                            file.path() + " looks like JSON or XML. Export it as CSV or Parquet, or if it is CSV give ",
                            Option.DELIMITER,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        Matcher hint = EXCEL_HINT.matcher(firstLine);
        int skip = hints.skip().orElse(hint.matches() ? 1 : 0);
        String candidates = hints.delimiter().map(String::valueOf).orElse(hint.matches() ? hint.group(1) : DELIMITERS);

        List<Reading> readings = new ArrayList<>();
        Records.BrokenQuote broken = null;
        for (int index = 0; index < candidates.length(); index++) {
            char delimiter = candidates.charAt(index);
            try {
                read(new Records(file, skip, delimiter, false, true), hints).ifPresent(readings::add);
            } catch (Records.BrokenQuote failure) {
                broken = broken == null || firstLine.indexOf(delimiter) >= 0 ? failure : broken;
            }
        }
        if (broken != null && readings.stream().allMatch(reading -> reading.columns() == 1)) {
            throw broken;
        }
        Comparator<Reading> bestFirst = Comparator.<Reading, Boolean>comparing(reading -> reading.columns() == 1)
                .thenComparingLong(Reading::misfits)
                .thenComparingInt(reading -> -reading.columns());
        readings.sort(bestFirst);
        if (readings.isEmpty()) {
            throw Message.of(file.path() + " is empty" + (skip > 0 ? " after line " + skip : "") + ". Check the file.")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        Reading best = readings.get(0);
        if (readings.size() > 1 && best.columns() > 1 && bestFirst.compare(best, readings.get(1)) == 0) {
            throw Message.of(
                            file.path() + " can be split at '" + best.records().delimiter() + "' or at '"
                                    + readings.get(1).records().delimiter() + "'. Choose with ",
                            Option.DELIMITER,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        return best.records();
    }

    private static Optional<Reading> read(Records given, FileHints hints) throws IOException {
        Records records = given;
        List<Records.Row> rows;
        try {
            rows = head(records);
        } catch (Records.BrokenQuote failure) {
            if (given.delimiter() != '\t') {
                throw failure;
            }
            records = new Records(given.file(), given.skip(), '\t', false, false);
            rows = head(records);
        }
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        int start = hints.skip().isPresent() ? 0 : firstRowOfTable(rows);
        Records.Row first = rows.get(start);
        boolean spaced = first.width() > 1
                && first.fields().subList(1, first.width()).stream()
                        .allMatch(field -> field != null && field.startsWith(" "));
        if (spaced && !records.spaced()) {
            return read(new Records(given.file(), given.skip(), given.delimiter(), true, true), hints);
        }
        long ragged = rows.stream()
                .skip(start)
                .filter(row -> row.fields().size() != first.fields().size())
                .count();
        return Optional.of(
                new Reading(records.from((int) first.line() - 1), first.fields().size(), start + ragged));
    }

    /** A title is narrower than the table, or fills few of its cells. */
    private static int firstRowOfTable(List<Records.Row> rows) {
        int usualWidth = rows.stream().mapToInt(Records.Row::width).sorted().toArray()[rows.size() / 2];
        long enough = Math.min(usualWidth, Math.max(2, (usualWidth + 1) / 2));
        return IntStream.range(0, Math.min(rows.size(), LONGEST_PREAMBLE))
                .filter(index -> rows.get(index).fields().size() >= usualWidth
                        && rows.get(index).filled() >= enough)
                .findFirst()
                .orElse(0);
    }

    private static List<Records.Row> head(Records records) throws IOException {
        List<Records.Row> rows = new ArrayList<>();
        records.read(row -> {
            if (row.filled() > 0) {
                rows.add(row);
            }
            return rows.size() < ROWS_READ;
        });
        return rows;
    }
}
