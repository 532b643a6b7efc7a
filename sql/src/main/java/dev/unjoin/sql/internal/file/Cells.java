package dev.unjoin.sql.internal.file;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a CSV file as places in a buffer of UTF-8, so that most of their fields never become strings. They are
 * looked at a column at a time, which is far faster than by row. Reused for later rows.
 */
final class Cells {
    /** Each is a bit of a mask. */
    static final int MOST_ROWS = Long.SIZE;

    private final int width;
    private final int[] starts;
    private final int[] ends;
    private final long[] lines = new long[MOST_ROWS];
    private byte[] bytes = new byte[0];
    private int rows;

    Cells(int width) {
        this.width = width;
        this.starts = new int[width * MOST_ROWS];
        this.ends = new int[width * MOST_ROWS];
    }

    void begin(byte[] buffer) {
        bytes = buffer;
        rows = 0;
    }

    /** A field of the next row, without the enclosing quotes. */
    void set(int column, int start, int end) {
        starts[rows * width + column] = start;
        ends[rows * width + column] = end;
    }

    void endRow(long firstLine) {
        lines[rows++] = firstLine;
    }

    int width() {
        return width;
    }

    int rows() {
        return rows;
    }

    long line(int row) {
        return lines[row];
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int row, int column) {
        return starts[row * width + column];
    }

    int end(int row, int column) {
        return ends[row * width + column];
    }

    /** A bit for each row in which the column is filled, as {@link Row#isFilled} has it. */
    long filled(int column) {
        long filled = 0;
        for (int row = 0; row < rows; row++) {
            int start = start(row, column);
            boolean isFilled = start < end(row, column) && (bytes[start] > ' ' || isFilledLater(row, column));
            filled |= isFilled ? 1L << row : 0;
        }
        return filled;
    }

    private boolean isFilledLater(int row, int column) {
        for (int at = start(row, column); at < end(row, column); at++) {
            if (bytes[at] > ' ') {
                return true;
            }
        }
        return Row.isFilled(field(row, column));
    }

    /** The next row whose field has no bytes, or else the number of rows. */
    int nextEmpty(int column, int from) {
        int row = from;
        while (row < rows && start(row, column) < end(row, column)) {
            row++;
        }
        return row;
    }

    /** A bit for each row whose field differs from the one above it. {@code above} has the rows before these, if any. */
    long changes(int column, Cells above) {
        long changes = above.rows > 0 && isSame(0, column, above, above.rows - 1) ? 0 : 1;
        for (int row = 1; row < rows; row++) {
            changes |= isSame(row, column, this, row - 1) ? 0 : 1L << row;
        }
        return changes;
    }

    private boolean isSame(int row, int column, Cells other, int otherRow) {
        return Arrays.equals(
                bytes,
                start(row, column),
                end(row, column),
                other.bytes,
                other.start(otherRow, column),
                other.end(otherRow, column));
    }

    boolean holds(int row, Row other) {
        for (int column = 0; column < width; column++) {
            if (!Objects.equals(field(row, column), other.field(column))) {
                return false;
            }
        }
        return true;
    }

    @Nullable
    String field(int row, int column) {
        int start = start(row, column);
        String text = new String(bytes, start, end(row, column) - start, StandardCharsets.UTF_8);
        // Only a quote that opens a field stands right before one.
        if (start > 0 && bytes[start - 1] == '"') {
            return text.replace("\"\"", "\"");
        }
        return text.isEmpty() ? null : text;
    }

    Row row(int row) {
        List<@Nullable String> fields = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            fields.add(field(row, column));
        }
        return new Row(lines[row], fields);
    }
}
