package dev.unjoin.sql.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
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
    private long followed = -1L;

    /** @param asked whether the user says that there are such columns, so that weaker signs will do */
    BlankCells(int width, boolean asked) {
        this.asked = asked;
        this.keys = Math.min(width, KEYS);
        this.filled = new long[width];
        this.starts = new long[keys];
        this.onlyAtStart = new long[width];
        this.alwaysAtStart = new long[width];
        Arrays.fill(onlyAtStart, -1L);
        Arrays.fill(alwaysAtStart, -1L);
    }

    void see(Row row) {
        see(key -> FillDown.startsGroup(row, previous, key), column -> Row.isFilled(row.field(column)));
        previous = row;
    }

    void see(Cells row, Cells above) {
        see(key -> row.isFilled(key) && (rows == 0 || !row.isSame(key, above)), row::isFilled);
    }

    private void see(IntPredicate startsGroup, IntPredicate isFilled) {
        long starting = 0;
        for (long left = followed; left != 0; left &= left - 1) {
            int key = Long.numberOfTrailingZeros(left);
            if (key < keys && startsGroup.test(key)) {
                starting |= 1L << key;
                starts[key]++;
            }
        }
        long possible = 0;
        for (int column = 0; column < filled.length; column++) {
            if (isFilled.test(column)) {
                filled[column]++;
                onlyAtStart[column] &= starting;
                if (rows == 0) {
                    filledFirst.set(column);
                }
            } else {
                alwaysAtStart[column] &= ~starting;
            }
            possible |= onlyAtStart[column];
        }
        followed &= asked ? followed : possible;
        rows++;
    }

    /** The key of each such column. */
    Map<Integer, Integer> keyByColumn() {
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
