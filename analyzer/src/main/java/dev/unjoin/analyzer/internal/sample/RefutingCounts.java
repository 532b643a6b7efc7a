package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.function.BiPredicate;

/**
 * Exact counts that skip the database when the sample already refutes a dependency.
 *
 * @param proof decides a dependency that they do not
 */
public record RefutingCounts(Counts table, RowSample sample, BiPredicate<ColumnSet, ColumnSet> proof)
        implements Counts {
    @Override
    public long rows() {
        return table.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return table.distinct(columns);
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return table.violatingRows(determinant, dependents);
    }

    @Override
    public boolean determines(ColumnSet determinant, ColumnSet dependents) {
        return sample.determines(determinant, dependents) && proof.test(determinant, dependents);
    }
}
