package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;

/** The counts that the search is built on. NULL equals NULL, and other values are equal only as stored. */
public interface Counts {
    long rows();

    /** r(C): the number of different rows over these columns. */
    long distinct(ColumnSet columns);

    /** The fewest rows to remove for the dependency to hold. */
    long violatingRows(ColumnSet determinant, ColumnSet dependents);

    default boolean determines(ColumnSet determinant, ColumnSet dependents) {
        return determinant.containsAll(dependents) || distinct(determinant) == distinct(determinant.with(dependents));
    }
}
