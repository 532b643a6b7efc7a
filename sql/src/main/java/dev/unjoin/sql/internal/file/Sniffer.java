package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a file's delimiter. */
final class Sniffer {
    private static final String DELIMITERS = ",;\t|";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[,;\t]*");

    /** A reading of the file's head. {@code misfits} are its rows that are no rows of the table. */
    private record Reading(DelimitedRows records, int columns, long misfits) {}

    private Sniffer() {}

    static DelimitedRows sniff(TextFile file, String firstLine, FileHints hints) throws IOException {
        Matcher hint = EXCEL_HINT.matcher(firstLine);
        int skip = hints.skip().orElse(hint.matches() ? 1 : 0);
        String candidates = hints.delimiter().map(String::valueOf).orElse(hint.matches() ? hint.group(1) : DELIMITERS);

        List<Reading> readings = new ArrayList<>();
        UnjoinException broken = null;
        for (int index = 0; index < candidates.length(); index++) {
            char delimiter = candidates.charAt(index);
            try {
                read(new DelimitedRows(file, skip, delimiter, false, true), hints)
                        .ifPresent(readings::add);
            } catch (UnjoinException failure) {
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
            throw FirstRows.empty(file.path(), skip);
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

    private static Optional<Reading> read(DelimitedRows given, FileHints hints) throws IOException {
        DelimitedRows records = given;
        FirstRows head;
        try {
            head = FirstRows.of(records);
        } catch (UnjoinException failure) {
            if (given.delimiter() != '\t') {
                throw failure;
            }
            records = new DelimitedRows(given.file(), given.skip(), '\t', false, false);
            head = FirstRows.of(records);
        }
        List<Row> rows = head.rows();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        int start = hints.skip().isPresent() ? 0 : head.tableStart();
        Row first = rows.get(start);
        boolean spaced = first.width() > 1
                && first.fields().subList(1, first.width()).stream()
                        .allMatch(field -> field != null && field.startsWith(" "));
        if (spaced && !records.spaced()) {
            return read(new DelimitedRows(given.file(), given.skip(), given.delimiter(), true, true), hints);
        }
        long ragged = rows.stream()
                .skip(start)
                .filter(row -> row.fields().size() != first.fields().size())
                .count();
        return Optional.of(new Reading(records, first.fields().size(), start + ragged));
    }
}
