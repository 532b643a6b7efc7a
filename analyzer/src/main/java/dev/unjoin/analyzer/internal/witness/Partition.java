package dev.unjoin.analyzer.internal.witness;

/** Rows grouped by equal values. Each row points to the first row of its group. Immutable. */
final class Partition {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final int[] leaders;
    private final int groups;

    private Partition(int[] leaders, int groups) {
        this.leaders = leaders;
        this.groups = groups;
    }

    /** Groups the first {@code rows} values, with an open-addressed table of row numbers plus one. */
    static Partition of(long[] values, int rows) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * Math.max(rows, 1));
        int[] slots = new int[1 << bits];
        int[] leaders = new int[rows];
        int groups = 0;
        for (int row = 0; row < rows; row++) {
            int slot = (int) ((values[row] * MIX) >>> (Long.SIZE - bits));
            while (slots[slot] != 0 && values[slots[slot] - 1] != values[row]) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                slots[slot] = row + 1;
                groups++;
            }
            leaders[row] = slots[slot] - 1;
        }
        return new Partition(leaders, groups);
    }

    Partition refine(Partition other) {
        if (groups == leaders.length || other.groups == 1) {
            return this;
        }
        long[] pairs = new long[leaders.length];
        for (int row = 0; row < pairs.length; row++) {
            pairs[row] = (long) leaders[row] * leaders.length + other.leaders[row];
        }
        return of(pairs, pairs.length);
    }

    int groups() {
        return groups;
    }

    int leader(int row) {
        return leaders[row];
    }

    /** The rows that are not the first of their group. */
    int[] followers() {
        int[] followers = new int[leaders.length - groups];
        int count = 0;
        for (int row = 0; row < leaders.length; row++) {
            if (leaders[row] != row) {
                followers[count++] = row;
            }
        }
        return followers;
    }

    /** Whether each of these rows is, in {@code other}, grouped with its leader here. */
    boolean agrees(int[] rows, Partition other) {
        if (other.groups > groups) {
            return false;
        }
        for (int row : rows) {
            if (other.leaders[row] != other.leaders[leaders[row]]) {
                return false;
            }
        }
        return true;
    }

    /** The rows outside the largest part into which {@code other} cuts each group. */
    long violations(Partition other) {
        Partition parts = refine(other);
        int[] sizes = new int[leaders.length];
        int[] largest = new int[leaders.length];
        long kept = 0;
        for (int row = 0; row < leaders.length; row++) {
            if (++sizes[parts.leaders[row]] > largest[leaders[row]]) {
                largest[leaders[row]]++;
                kept++;
            }
        }
        return leaders.length - kept;
    }
}
