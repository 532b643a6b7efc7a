package dev.unjoin.analyzer.internal.audit;

/**
 * How far one set of columns lies within another, from one statement. Rows with a NULL in the columns refer to nothing
 * and are left out, as a foreign key leaves them out.
 *
 * @param keys the different values on the other side
 * @param keysInRange for numbers, the keys from the least referring value to the greatest; 0 unless asked for
 */
public record Inclusion(long rows, long values, long orphanRows, long orphanValues, long keys, long keysInRange) {
    long matched() {
        return values - orphanValues;
    }
}
