package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.ValueShape;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One column of the witness rows. Values are kept as 64-bit hashes, so their width does not matter. */
final class SampleColumn {
    private static final long NULL = 0;
    private static final int LONGEST_WHOLE_NUMBER = 18;
    private static final int COMPARED_CHARACTERS = 64;

    private long[] hashes = new long[64];
    private int rows;
    private @Nullable Partition partition;

    private @Nullable RowIndex index;
    private int present;
    private int spaced;
    private long totalLength;
    private int shortest = Integer.MAX_VALUE;
    private int longest;
    private boolean whole = true;
    private long least = Long.MAX_VALUE;
    private long greatest = Long.MIN_VALUE;
    private String previous = "";
    private int descents;
    private int lettered;
    private int runs;
    private long previousHash;
    private long fingerprint;
    private final ListCells listCells;

    SampleColumn(int keptCells) {
        this.listCells = new ListCells(keptCells);
    }

    void add(@Nullable String value) {
        if (rows == hashes.length) {
            hashes = Arrays.copyOf(hashes, rows + rows / 2);
        }
        long hash = hash(value);
        hashes[rows++] = hash;
        fingerprint = fingerprint * 31 + hash;
        partition = null;
        index = null;
        if (value != null) {
            measure(value);
            listCells.add(value);
            runs += hash == previousHash ? 0 : 1;
            previousHash = hash;
        }
    }

    /** Adds this column to hashes of the first rows. */
    void mixInto(long[] rowHashes, long factor) {
        for (int row = 0; row < rowHashes.length; row++) {
            rowHashes[row] = rowHashes[row] * factor + hashes[row];
        }
    }

    long hashAt(int row) {
        return hashes[row];
    }

    ListCells listCells() {
        return listCells;
    }

    boolean isNull(int row) {
        return hashes[row] == NULL;
    }

    Partition partition() {
        if (partition == null) {
            partition = Partition.of(hashes, rows);
        }
        return partition;
    }

    /** Those of the rows that are not NULL. */
    int[] withValue(int[] among) {
        int[] kept = new int[among.length];
        int count = 0;
        for (int row : among) {
            kept[count] = row;
            count += isNull(row) ? 0 : 1;
        }
        return Arrays.copyOf(kept, count);
    }

    boolean isIncludedIn(SampleColumn other) {
        return Arrays.stream(partition().firstRows()).allMatch(row -> isNull(row) || other.has(hashes[row]));
    }

    boolean has(long hash) {
        if (index == null) {
            index = new RowIndex(hashes, partition().groups());
            for (int row : partition().firstRows()) {
                index.firstLike(row);
            }
        }
        return index.contains(hash);
    }

    Optional<ValueShape> shape() {
        if (present == 0) {
            return Optional.empty();
        }
        return Optional.of(new ValueShape(
                (double) totalLength / present,
                shortest == longest,
                (double) spaced / present,
                (double) lettered / present,
                whole,
                whole ? least : 0,
                whole ? (double) greatest - least + 1 : 0,
                descents,
                runs,
                fingerprint));
    }

    private void measure(String padded) {
        String value = padded.stripTrailing();
        present++;
        totalLength += value.length();
        shortest = Math.min(shortest, value.length());
        longest = Math.max(longest, value.length());
        spaced += value.indexOf(' ') > 0 ? 1 : 0;
        lettered += hasLetter(value) ? 1 : 0;
        if (whole) {
            // Tools that lack a nullable integer store ids as 17.0.
            int end = value.endsWith(".0") ? value.length() - 2 : value.length();
            try {
                long number = Long.parseLong(value, 0, end, 10);
                whole = end <= LONGEST_WHOLE_NUMBER;
                least = Math.min(least, number);
                greatest = Math.max(greatest, number);
            } catch (NumberFormatException notWhole) {
                whole = false;
            }
        }
        boolean byLength = whole && value.length() != previous.length();
        descents += (byLength ? value.length() < previous.length() : value.compareTo(previous) < 0) ? 1 : 0;
        previous = value.length() > COMPARED_CHARACTERS ? value.substring(0, COMPARED_CHARACTERS) : value;
    }

    private static boolean hasLetter(String value) {
        for (int index = 0; index < value.length(); index++) {
            if (Character.isLetter(value.charAt(index))) {
                return true;
            }
        }
        return false;
    }

    /** A collision can only mislead a guess, and guesses are proved in the database. */
    static long hash(@Nullable String value) {
        if (value == null) {
            return NULL;
        }
        long hash = value.length() + 1L;
        for (int index = 0; index < value.length(); index++) {
            hash = (hash ^ value.charAt(index)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash == NULL ? 1 : hash;
    }
}
