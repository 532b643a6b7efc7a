package dev.unjoin.analyzer.internal;

/**
 * Counts from one statement, and so from one state of the table.
 *
 * @param groups r(key)
 * @param variants r(key + columns)
 * @param uniqueColumns those of the columns asked about that have a different value, never NULL, in each group
 */
public record KeyProof(long groups, long variants, ColumnSet uniqueColumns) {
    public boolean holds() {
        return groups == variants;
    }
}
