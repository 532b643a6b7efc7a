package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;

/**
 * A key that may get a table.
 *
 * @param closure the key and all that it determines
 * @param parent the smallest earlier entity that determines it, by position in the list; -1 for the row itself
 */
record Entity(ColumnSet key, ColumnSet closure, int parent) {
    static Entity row(ColumnSet key, ColumnSet all) {
        return new Entity(key, all, -1);
    }

    /** What counts as one observation of this entity: its key, or nothing for the row. */
    ColumnSet grain() {
        return parent < 0 ? ColumnSet.EMPTY : key;
    }
}
