package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The first rows of a file that hold a value: enough to find the table in it. */
record FirstRows(List<Row> rows) {
    private static final int MOST_ROWS = 200;
    private static final int LONGEST_PREAMBLE = 30;

    /** Bounds the memory of very wide rows. A field weighs about as much as this many characters. */
    private static final int FIELD_WEIGHT = 24;

    private static final long MOST_WEIGHT = 8_000_000;

    static FirstRows of(RowSource source) throws IOException {
        List<Row> rows = new ArrayList<>();
        long[] weight = {0};
        source.read(row -> {
            if (row.width() > 0) {
                rows.add(row);
                weight[0] += row.length() + (long) FIELD_WEIGHT * row.fields().size();
            }
            return rows.size() < MOST_ROWS && weight[0] < MOST_WEIGHT;
        });
        return new FirstRows(rows);
    }

    /** The index of the first row below the title, which is narrower than the table or fills few of its cells. */
    int tableStart() {
        int usualWidth = rows.stream().mapToInt(Row::width).sorted().toArray()[rows.size() / 2];
        long enough = Math.min(usualWidth, Math.max(2, (usualWidth + 1) / 2));
        return IntStream.range(0, Math.min(rows.size(), LONGEST_PREAMBLE))
                .filter(index -> rows.get(index).fields().size() >= usualWidth
                        && rows.get(index).filled() >= enough)
                .findFirst()
                .orElse(0);
    }

    static UnjoinException empty(Path path, int skip) {
        return Message.of(path + " is empty" + (skip > 0 ? " after line " + skip : "") + ". Check the file.")
                .failure(ErrorCode.UNREADABLE_FILE);
    }
}
