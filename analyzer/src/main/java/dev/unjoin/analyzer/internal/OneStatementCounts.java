package dev.unjoin.analyzer.internal;

import dev.unjoin.analyzer.internal.proof.Prover;

/** For a table that may change between statements: counts that are compared come from the same one. */
record OneStatementCounts(Counts counts, Prover prover) implements Counts {
    @Override
    public long rows() {
        return counts.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return counts.distinct(columns);
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return counts.violatingRows(determinant, dependents);
    }

    @Override
    public boolean determines(ColumnSet determinant, ColumnSet dependents) {
        if (determinant.isEmpty() || determinant.containsAll(dependents)) {
            return counts.determines(determinant, dependents);
        }
        return prover.keyProof(new Part(determinant, dependents.without(determinant)), ColumnSet.EMPTY)
                .holds();
    }
}
