package dev.unjoin.analyzer.internal.audit;

/**
 * How far one set of columns lies within another, from one statement. Rows with a NULL in the columns refer to nothing
 * and are left out, as a foreign key leaves them out.
 *
 * @param keys the different values on the other side
 * @param keysInRange for numbers, the keys from the least referring value to the greatest; 0 unless asked for
 */
public record Inclusion(long rows, long values, long orphanRows, long orphanValues, long keys, long keysInRange) {
    private static final double MOST_ORPHAN_ROWS = 0.2;
    private static final double STRAY_ROWS = 0.02;

    public long matched() {
        return values - orphanValues;
    }

    /** The share of the keys that are referred to. */
    public double coverage() {
        return (double) matched() / Math.max(1, keys);
    }

    /** Whether so many orphans still leave a reference: few rows, and unless they are strays, few values too. */
    boolean mayBeReference() {
        return matched() > 0
                && orphanRows <= MOST_ORPHAN_ROWS * rows
                && (orphanValues <= matched() || orphanRows <= STRAY_ROWS * rows);
    }
}
