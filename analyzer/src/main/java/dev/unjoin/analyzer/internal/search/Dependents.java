package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.function.Predicate;

/** The columns to be determined, and how to measure a determinant against them. */
public record Dependents(Counts counts, ColumnSet columns, ErrorMeasure measure) {
    public double error(ColumnSet determinant) {
        return measure.of(counts, determinant, columns);
    }

    /** A test that stays true as columns are added. */
    public Predicate<ColumnSet> within(double epsilon) {
        return epsilon == 0
                ? determinant -> counts.determines(determinant, columns)
                : determinant -> error(determinant) <= epsilon;
    }
}
