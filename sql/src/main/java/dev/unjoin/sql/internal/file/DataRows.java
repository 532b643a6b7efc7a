package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file's table below its header, with the user's spellings of NULL applied.
 *
 * @param end the line that the footer starts on
 */
record DataRows(RowSource source, Header header, List<String> nulls, long end) {
    DataRows(RowSource source, Header header, List<String> nulls) {
        this(source, header, nulls, Long.MAX_VALUE);
    }

    DataRows before(long line) {
        return new DataRows(source, header, nulls, line);
    }

    /** Whether the rows are laid out for a reader, and so may have blank rows and totals among them. */
    boolean hasLayout() {
        return source.names().isEmpty();
    }

    /** Visits the rows until the visitor says to stop. */
    void read(Predicate<Row> visitor) throws IOException {
        readAsWritten(row -> visitor.test(withNulls(row)), (what, row) -> {});
    }

    /** @param skipped takes each row that is no data, and what kind of row it is */
    void readAsWritten(Predicate<Row> visitor, BiConsumer<String, Row> skipped) throws IOException {
        long start = header.firstDataLine();
        int[] repeated = {0};
        source.read(row -> {
            if (row.line() < start || row.line() >= end) {
                return row.line() < end;
            }
            if (!hasLayout()) {
                return visitor.test(row);
            }
            requireWidth(row);
            // A lower row of the header counts only below the upper one.
            repeated[0] = repeatsHeader(row, repeated[0]) ? repeated[0] + 1 : repeatsHeader(row, 0) ? 1 : 0;
            if (row.width() == 0) {
                skipped.accept("without any value", row);
            } else if (row.fields().size() == 1 && "```".equals(row.field(0))) {
                skipped.accept("with only a code fence", row);
            } else if (repeated[0] > 0) {
                skipped.accept("repeating the header", row);
            } else {
                return visitor.test(row);
            }
            return true;
        });
    }

    private boolean repeatsHeader(Row row, int level) {
        return header.width() > 1
                && level < header.rows().size()
                && row.fields().equals(header.rows().get(level).fields());
    }

    Row withNulls(Row row) {
        if (nulls.isEmpty()) {
            return row;
        }
        List<@Nullable String> fields = new ArrayList<>(row.fields());
        fields.replaceAll(field -> field != null && nulls.contains(field) ? null : field);
        return new Row(row.line(), fields);
    }

    private void requireWidth(Row row) {
        if (row.width() > header.width()) {
            throw Message.of(
                            "Line " + row.line() + " of " + source.path() + " has " + row.width()
                                    + " fields, but line " + header.first().line() + " has " + header.width()
                                    + ". Quote the value that holds a delimiter, or correct the reading with ",
                            Option.DELIMITER,
                            " or ",
                            Option.SKIP,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
    }
}
