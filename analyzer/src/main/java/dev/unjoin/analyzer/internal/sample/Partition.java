package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.Spread;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows grouped by equal values. Each row points to the first row of its group, its leader. */
final class Partition {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final int[] leaders;
    /** The rows that are not leaders, in order. Nearly all work is on these, and a fine partition has few. */
    private final int[] followers;

    /** The leaders, listed only for a partition that serves as a grain. */
    private int @Nullable [] firstRows;

    private Partition(int[] leaders, int[] followers) {
        this.leaders = leaders;
        this.followers = followers;
    }

    /** Groups the first {@code rows} values. */
    static Partition of(long[] values, int rows) {
        FirstRows seen = new FirstRows(rows, row -> values[row]);
        int[] leaders = new int[rows];
        int[] followers = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            leaders[row] = seen.firstLike(row);
            if (leaders[row] != row) {
                followers[count++] = row;
            }
        }
        return new Partition(leaders, Arrays.copyOf(followers, count));
    }

    private Partition refine(Partition other) {
        if (determines(other)) {
            return this;
        }
        FirstRows seen =
                new FirstRows(followers.length, row -> (long) leaders[row] * leaders.length + other.leaders[row]);
        int[] refined = leaders.clone();
        int[] remaining = new int[followers.length];
        int count = 0;
        for (int row : followers) {
            int leader = leaders[row];
            if (other.leaders[row] != other.leaders[leader]) {
                refined[row] = seen.firstLike(row);
            }
            if (refined[row] != row) {
                remaining[count++] = row;
            }
        }
        return new Partition(refined, Arrays.copyOf(remaining, count));
    }

    int groups() {
        return leaders.length - followers.length;
    }

    int leader(int row) {
        return leaders[row];
    }

    /** The spread of these groups over the rows that pass, with one row for each group of {@code grain} if that is given. */
    Spread spread(@Nullable Partition grain, IntPredicate passes) {
        int[] observed = grain == null ? null : grain.firstRows();
        int[] sizes = new int[leaders.length];
        long seen = 0;
        long different = 0;
        long squares = 0;
        for (int index = 0; index < (observed == null ? leaders.length : observed.length); index++) {
            int row = observed == null ? index : observed[index];
            if (passes.test(row)) {
                int before = sizes[leaders[row]]++;
                seen++;
                different += before == 0 ? 1 : 0;
                squares += 2L * before + 1;
            }
        }
        return Spread.of(seen, different, (double) squares);
    }

    private int[] firstRows() {
        if (firstRows == null) {
            firstRows = IntStream.range(0, leaders.length)
                    .filter(row -> leaders[row] == row)
                    .toArray();
        }
        return firstRows;
    }

    /** Whether rows that are together here are together in {@code other}. */
    boolean determines(Partition other) {
        return other.groups() <= groups() && keepsTogether(other);
    }

    /** The same, where this may cover only the first of the other's rows. */
    boolean keepsTogether(Partition other) {
        for (int row : followers) {
            if (other.leaders[row] != other.leaders[leaders[row]]) {
                return false;
            }
        }
        return true;
    }

    /** Whether at most {@code limit} rows lie outside the largest part into which {@code other} cuts their group. */
    boolean nearlyDetermines(Partition other, long limit) {
        return other.groups() <= groups() + limit
                && (determines(other) || (passesScreen(other, limit) && violations(other) <= limit));
    }

    /** A quick look at evenly spaced rows, which spares most column pairs a full count. */
    private boolean passesScreen(Partition other, long limit) {
        int step = Math.max(1, followers.length / 200);
        int seen = 0;
        int differing = 0;
        for (int index = 0; index < followers.length; index += step) {
            int row = followers[index];
            seen++;
            differing += other.leaders[row] == other.leaders[leaders[row]] ? 0 : 1;
        }
        // A leader may be the odd one in its group, so leave a wide margin.
        return differing <= seen * (0.5 + 2.0 * limit / followers.length);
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

    /** An open-addressed table of the first row that had each value. It holds only row numbers, to stay in cache. */
    private static final class FirstRows {
        private final int bits;
        private final int[] rowsPlusOne;
        private final IntToLongFunction valueOf;

        FirstRows(int capacity, IntToLongFunction valueOf) {
            this.bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2 * capacity, 1));
            this.rowsPlusOne = new int[1 << bits];
            this.valueOf = valueOf;
        }

        int firstLike(int row) {
            long value = valueOf.applyAsLong(row);
            long mixed = value * MIX;
            int slot = (int) (((mixed ^ (mixed >>> Integer.SIZE)) * MIX) >>> (Long.SIZE - bits));
            while (rowsPlusOne[slot] != 0 && valueOf.applyAsLong(rowsPlusOne[slot] - 1) != value) {
                slot = (slot + 1) & (rowsPlusOne.length - 1);
            }
            if (rowsPlusOne[slot] == 0) {
                rowsPlusOne[slot] = row + 1;
            }
            return rowsPlusOne[slot] - 1;
        }
    }
}
