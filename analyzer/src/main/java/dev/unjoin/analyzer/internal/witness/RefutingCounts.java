package dev.unjoin.analyzer.internal.witness;

import dev.unjoin.analyzer.internal.ColumnSet;
import dev.unjoin.analyzer.internal.Counts;
import java.util.function.BiPredicate;

/**
 * Exact counts that skip the database when the witnesses already refute a dependency.
 *
 * @param proof decides a dependency that they do not
 */
public record RefutingCounts(Counts table, Witnesses witnesses, BiPredicate<ColumnSet, ColumnSet> proof)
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
        return witnesses.determines(determinant, dependents) && proof.test(determinant, dependents);
    }
}
