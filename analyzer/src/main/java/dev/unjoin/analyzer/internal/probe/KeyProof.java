package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;

/**
 * Counts from one statement, and so from one state of the table.
 *
 * @param groups r(key)
 * @param variants r(key + columns)
 * @param uniqueColumns those of the columns asked about that have a different value in each group, and are NULL only with the key
 */
public record KeyProof(long groups, long variants, ColumnSet uniqueColumns) {
    public boolean holds() {
        return groups == variants;
    }
}
