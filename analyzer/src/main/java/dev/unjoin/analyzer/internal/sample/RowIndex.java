package dev.unjoin.analyzer.internal.sample;

/** An open-addressed table of the first row that had each value. It holds only row numbers, to stay in cache. */
final class RowIndex {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final long[] values;
    private final int bits;
    private final int[] rowsPlusOne;

    /** {@code values} is by row, and {@code capacity} bounds the different ones that are added. */
    RowIndex(long[] values, int capacity) {
        this.values = values;
        this.bits = bitsFor(2L * capacity);
        this.rowsPlusOne = new int[1 << bits];
    }

    /** Enough to number so many slots. */
    static int bitsFor(long slots) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(slots, 1));
    }

    /** A hash of so many bits. */
    static int slot(long value, int bits) {
        long mixed = value * MIX;
        return (int) (((mixed ^ (mixed >>> Integer.SIZE)) * MIX) >>> (Long.SIZE - bits));
    }

    /** Adds the row, unless one with its value is here. */
    int firstLike(int row) {
        int slot = find(values[row]);
        if (rowsPlusOne[slot] == 0) {
            rowsPlusOne[slot] = row + 1;
        }
        return rowsPlusOne[slot] - 1;
    }

    boolean contains(long value) {
        return rowsPlusOne[find(value)] != 0;
    }

    private int find(long value) {
        int slot = slot(value, bits);
        while (rowsPlusOne[slot] != 0 && values[rowsPlusOne[slot] - 1] != value) {
            slot = (slot + 1) & (rowsPlusOne.length - 1);
        }
        return slot;
    }
}
