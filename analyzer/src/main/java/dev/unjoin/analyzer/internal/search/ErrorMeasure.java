package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;

/** How far a dependency is from holding. Both measures are 0 for the same dependencies. */
public enum ErrorMeasure {
    /** The share of rows to remove. It never rises as the determinant grows. */
    ROW_REMOVAL,
    /** 1 - r(X) / r(X + Y). It is cheaper, but never rises only for determinants among Y's descendants. */
    COUNT_RATIO;

    public double of(Counts counts, ColumnSet determinant, ColumnSet dependents) {
        if (counts.rows() == 0) {
            return 0;
        }
        return switch (this) {
            case ROW_REMOVAL -> (double) counts.violatingRows(determinant, dependents) / counts.rows();
            case COUNT_RATIO -> {
                long variants = counts.distinct(determinant.with(dependents));
                yield (double) (variants - counts.distinct(determinant)) / variants;
            }
        };
    }
}
