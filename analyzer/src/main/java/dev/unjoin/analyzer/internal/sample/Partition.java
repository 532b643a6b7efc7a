package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.Spread;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows grouped by equal values. Each row points to the first row of its group, its leader. */
final class Partition {
    private static final int FILTER_BITS_PER_ROW = 8;

    private final int[] leaders;
    /** The rows that are not leaders, in order. Nearly all work is on these, and a fine partition has few. */
    private final int[] followers;

    /** The leaders, listed when they are first asked for. */
    private int @Nullable [] firstRows;

    private Partition(int[] leaders, int[] followers) {
        this.leaders = leaders;
        this.followers = followers;
    }

    /** Groups the first {@code rows} values. */
    static Partition of(long[] values, int rows) {
        int[] leaders = everyRow(rows);
        int[] followers = new int[rows];
        int suspects = listSuspects(values, followers);
        RowIndex seen = new RowIndex(values, suspects);
        int count = 0;
        for (int index = 0; index < suspects; index++) {
            int row = followers[index];
            leaders[row] = seen.firstLike(row);
            followers[count] = row;
            count += leaders[row] == row ? 0 : 1;
        }
        return new Partition(leaders, Arrays.copyOf(followers, count));
    }

    /**
     * Lists the rows whose value may repeat, and gives their number. Most combinations of columns are nearly unique, and
     * two passes without branches clear their rows far sooner than a hash table does.
     */
    private static int listSuspects(long[] values, int[] suspects) {
        int bits = RowIndex.bitsFor(Math.min(Integer.MAX_VALUE, (long) FILTER_BITS_PER_ROW * suspects.length));
        long[] once = new long[(int) ((1L << bits) / Long.SIZE) + 1];
        long[] twice = new long[once.length];
        for (int row = 0; row < suspects.length; row++) {
            int slot = RowIndex.slot(values[row], bits);
            twice[slot >> 6] |= once[slot >> 6] & (1L << slot);
            once[slot >> 6] |= 1L << slot;
        }
        int count = 0;
        for (int row = 0; row < suspects.length; row++) {
            int slot = RowIndex.slot(values[row], bits);
            suspects[count] = row;
            count += (int) (twice[slot >> 6] >>> slot) & 1;
        }
        return count;
    }

    static int[] everyRow(int rows) {
        int[] all = new int[rows];
        for (int row = 0; row < rows; row++) {
            all[row] = row;
        }
        return all;
    }

    private Partition refine(Partition other) {
        if (determines(other)) {
            return this;
        }
        long[] pairs = new long[leaders.length];
        RowIndex seen = new RowIndex(pairs, followers.length);
        int[] refined = leaders.clone();
        int[] remaining = new int[followers.length];
        int count = 0;
        for (int row : followers) {
            int leader = leaders[row];
            if (other.leaders[row] != other.leaders[leader]) {
                pairs[row] = (long) leader * leaders.length + other.leaders[row];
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

    /** The spread of these groups over some of the rows. */
    Spread spread(int[] observed) {
        int[] sizes = new int[leaders.length];
        long different = 0;
        long squares = 0;
        for (int row : observed) {
            int before = sizes[leaders[row]]++;
            // 1 for a group's first row, without a branch.
            different += (before - 1) >>> (Integer.SIZE - 1);
            squares += 2L * before + 1;
        }
        return Spread.of(observed.length, different, (double) squares);
    }

    int[] firstRows() {
        if (firstRows == null) {
            firstRows = new int[groups()];
            for (int row = 0, count = 0; count < firstRows.length; row++) {
                firstRows[count] = row;
                count += leaders[row] == row ? 1 : 0;
            }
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
}
