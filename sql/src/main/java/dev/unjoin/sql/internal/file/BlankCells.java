package dev.unjoin.sql.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the columns that are filled only in the first row of each group of rows. A group starts where its key column
 * has a new value.
 */
final class BlankCells {
    /** Keys are looked for among the first columns, each a bit of a mask. */
    private static final int KEYS = Long.SIZE;

    private static final int FEWEST_GROUPS = 3;
    private static final double CHANCE = 0.01;

    private final boolean asked;
    private final int keys;
    private final long[] filled;
    private final long[] starts;

    /** For each column, the keys that start a group wherever it is filled. */
    private final long[] onlyAtStart;

    /** For each column, the keys that start no group where it is blank. */
    private final long[] alwaysAtStart;

    private final BitSet filledFirst = new BitSet();
    private Row previous = new Row(0, List.of());
    private long rows;

    /** The keys that are still followed. Unless asked, one drops out once every column has been filled inside its groups. */
    private long followed;

    /** By column, a bit for each of the latest rows in which it is filled. They are tallied together. */
    private final long[] latestFilled;

    /** The same by key, for the rows in which it starts a group. */
    private final long[] latestStarts;

    private int latestRows;

    /** @param asked whether the user says that there are such columns, so that weaker signs will do */
    BlankCells(int width, boolean asked) {
        this.asked = asked;
        this.keys = Math.min(width, KEYS);
        this.followed = keys == KEYS ? -1L : (1L << keys) - 1;
        this.latestFilled = new long[width];
        this.latestStarts = new long[keys];
        this.filled = new long[width];
        this.starts = new long[keys];
        this.onlyAtStart = new long[width];
        this.alwaysAtStart = new long[width];
        Arrays.fill(onlyAtStart, -1L);
        Arrays.fill(alwaysAtStart, -1L);
    }

    void see(Row row) {
        for (int column = 0; column < filled.length; column++) {
            latestFilled[column] |= Row.isFilled(row.field(column)) ? 1L << latestRows : 0;
            if (isFollowed(column) && FillDown.startsGroup(row, previous, column)) {
                latestStarts[column] |= 1L << latestRows;
            }
        }
        previous = row;
        if (++latestRows == Cells.MOST_ROWS) {
            tally();
        }
    }

    void see(Cells block, Cells above) {
        for (int column = 0; column < filled.length; column++) {
            latestFilled[column] = block.filled(column);
            if (isFollowed(column)) {
                latestStarts[column] = latestFilled[column] & block.changes(column, above);
            }
        }
        latestRows = block.rows();
        tally();
    }

    private boolean isFollowed(int column) {
        return column < keys && has(followed, column);
    }

    private void tally() {
        long possible = 0;
        for (int column = 0; column < filled.length; column++) {
            long isFilled = latestFilled[column];
            filled[column] += Long.bitCount(isFilled);
            if (rows == 0 && has(isFilled, 0)) {
                filledFirst.set(column);
            }
            for (long left = followed; left != 0; left &= left - 1) {
                long starting = latestStarts[Long.numberOfTrailingZeros(left)];
                onlyAtStart[column] &= (isFilled & ~starting) == 0 ? -1L : ~Long.lowestOneBit(left);
                alwaysAtStart[column] &= (starting & ~isFilled) == 0 ? -1L : ~Long.lowestOneBit(left);
            }
            possible |= onlyAtStart[column];
        }
        for (int key = 0; key < keys; key++) {
            starts[key] += Long.bitCount(latestStarts[key]);
        }
        followed &= asked ? followed : possible;
        rows += latestRows;
        latestRows = 0;
        Arrays.fill(latestFilled, 0);
        Arrays.fill(latestStarts, 0);
    }

    /** The key of each such column. */
    Map<Integer, Integer> keyByColumn() {
        tally();
        List<Integer> groupKeys = new ArrayList<>(outlineKeys());
        IntStream.range(0, keys)
                .filter(key -> filled[key] == rows && starts[key] < rows && hasCompanion(key))
                .filter(key -> asked || Math.min(starts[key], rows - starts[key]) >= FEWEST_GROUPS)
                .forEach(groupKeys::add);
        if (asked && groupKeys.isEmpty()) {
            IntStream.range(0, keys)
                    .filter(key -> isSparse(key) && hasCompanion(key))
                    .findFirst()
                    .ifPresent(groupKeys::add);
        }
        // Outer groups first, and of two keys with the same groups the one that every row has.
        groupKeys.sort(Comparator.<Integer>comparingLong(key -> starts[key]).thenComparingLong(key -> -filled[key]));
        Map<Integer, Integer> keyByColumn = new TreeMap<>();
        for (int column = 0; column < filled.length; column++) {
            for (int key : groupKeys) {
                if (filled[column] < rows && (column == key || belongsTo(column, key))) {
                    keyByColumn.putIfAbsent(column, key);
                }
            }
        }
        return keyByColumn;
    }

    /** The leading columns of a report in outline form, which leaves even its keys blank: region, then city. */
    private List<Integer> outlineKeys() {
        List<Integer> outline = new ArrayList<>();
        int details = IntStream.range(0, filled.length)
                .filter(column -> filled[column] == rows)
                .findFirst()
                .orElse(1);
        for (int key = 0; key < Math.min(keys, details) && isSparse(key); key++) {
            boolean nested = key == 0 || has(alwaysAtStart[key], outline.get(outline.size() - 1));
            boolean evident = starts[key] == filled[key] && starts[key] >= FEWEST_GROUPS && 3 * starts[key] <= 2 * rows;
            if (!nested || !(asked || evident)) {
                break;
            }
            outline.add(key);
        }
        return outline;
    }

    private boolean isSparse(int column) {
        return filledFirst.get(column) && filled[column] < rows;
    }

    /** Whether another column is filled in exactly the first row of each of the key's groups. */
    private boolean hasCompanion(int key) {
        return IntStream.range(0, filled.length).anyMatch(column -> column != key && isCompanion(column, key));
    }

    private boolean isCompanion(int column, int key) {
        return has(onlyAtStart[column], key) && has(alwaysAtStart[column], key);
    }

    /** A column that some groups lack must be filled too often for it to be chance. */
    private boolean belongsTo(int column, int key) {
        return isCompanion(column, key)
                || (has(onlyAtStart[column], key)
                        && Math.pow((double) starts[key] / rows, (double) filled[column]) < CHANCE);
    }

    private static boolean has(long mask, int key) {
        return (mask & (1L << key)) != 0;
    }
}
