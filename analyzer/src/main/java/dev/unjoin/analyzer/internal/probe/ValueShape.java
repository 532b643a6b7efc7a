package dev.unjoin.analyzer.internal.probe;

/**
 * What a column's values look like as text, NULLs aside.
 *
 * @param spacedShare the share of values with a space inside
 * @param letteredShare the share of values with a letter
 * @param whole whether all are whole numbers
 * @param least the least value, where all are whole numbers
 * @param range the number of whole numbers from the least value to the greatest
 * @param descents how often a value is less than the one in the row before
 * @param runs how often a value differs from the one before
 * @param fingerprint the same for columns that are equal in every row
 */
public record ValueShape(
        double meanLength,
        boolean fixedLength,
        double spacedShare,
        double letteredShare,
        boolean whole,
        long least,
        double range,
        int descents,
        int runs,
        long fingerprint) {}
