package dev.unjoin.analyzer.internal.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that two keys have in common in a sample, each with a row in which either key has it. */
public final class SharedKeys {
    private static final int MOST_PAIRS = 400;

    /** An entry of an index is a key's hash, with a row's number in these bits. */
    private static final long ROW_BITS = (1L << 24) - 1;

    private final RowSample sample;
    private final int[] rows = new int[MOST_PAIRS];
    private final int[] otherRows = new int[MOST_PAIRS];
    private int size;

    /** Compares keys of one sample, and keeps an index of each. */
    public static final class Finder {
        private final RowSample sample;
        private final Map<List<Integer>, long[]> indexes = new HashMap<>();

        public Finder(RowSample sample) {
            this.sample = sample;
        }

        /** The columns of the two keys are in matching order. */
        public SharedKeys of(List<Integer> key, List<Integer> otherKey) {
            return new SharedKeys(
                    sample, indexes.computeIfAbsent(key, this::index), indexes.computeIfAbsent(otherKey, this::index));
        }

        private long[] index(List<Integer> key) {
            long[] hashes = sample.hashes(key, (int) sample.rows());
            return Arrays.stream(sample.column(key.get(0))
                            .withValue(Partition.of(hashes, hashes.length).firstRows()))
                    .mapToLong(row -> (hashes[row] & ~ROW_BITS) | row)
                    .sorted()
                    .toArray();
        }
    }

    private SharedKeys(RowSample sample, long[] index, long[] otherIndex) {
        this.sample = sample;
        int at = 0;
        int otherAt = 0;
        while (at < index.length && otherAt < otherIndex.length && size < MOST_PAIRS) {
            int order = Long.compare(index[at] & ~ROW_BITS, otherIndex[otherAt] & ~ROW_BITS);
            if (order == 0) {
                rows[size] = (int) (index[at] & ROW_BITS);
                otherRows[size++] = (int) (otherIndex[otherAt] & ROW_BITS);
            }
            at += order <= 0 ? 1 : 0;
            otherAt += order >= 0 ? 1 : 0;
        }
    }

    /** Whether a column of the first key and one of the other have the same value for every shared key. */
    public boolean agree(int column, int otherColumn) {
        SampleColumn one = sample.column(column);
        SampleColumn other = sample.column(otherColumn);
        for (int pair = 0; pair < size; pair++) {
            if (one.hashAt(rows[pair]) != other.hashAt(otherRows[pair])) {
                return false;
            }
        }
        return true;
    }

    /** How many different values a column of the first key has for the shared keys. A NULL is no value. */
    public int values(int column) {
        SampleColumn values = sample.column(column);
        return (int) Arrays.stream(rows, 0, size)
                .filter(row -> !values.isNull(row))
                .mapToLong(values::hashAt)
                .distinct()
                .count();
    }
}
