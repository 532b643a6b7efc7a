package dev.unjoin.analyzer.internal.probe;

/**
 * What a column's values look like as text, NULLs aside.
 *
 * @param spacedShare the share of values with a space inside
 * @param whole whether all are whole numbers
 * @param least the least value, where all are whole numbers
 * @param range the number of whole numbers from the least value to the greatest
 * @param descents how often a value is less than the one in the row before
 */
public record ValueShape(
        double meanLength,
        boolean fixedLength,
        double spacedShare,
        boolean whole,
        long least,
        double range,
        int descents) {}
