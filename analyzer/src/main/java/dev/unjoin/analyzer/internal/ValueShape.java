package dev.unjoin.analyzer.internal;

/**
 * What a column's values look like as text, NULLs aside.
 *
 * @param spacedShare the share of values with a space inside
 * @param whole whether all are whole numbers
 * @param range the number of whole numbers from the least value to the greatest
 */
public record ValueShape(
        double meanLength, boolean fixedLength, double spacedShare, boolean whole, boolean negative, double range) {}
