package dev.unjoin.model;

import java.util.List;

/**
 * A table of the design, with what was proved about it.
 *
 * @param key empty for a row-level table that has no natural key
 * @param columns the other columns, references to other tables included
 * @param rows the rows that the table will hold
 * @param exact false when some column only nearly depends on the key, which needs an epsilon above 0
 * @param references names of the tables whose whole key this one holds; they all come later in the design
 * @param evidence why the table is suggested, in sentences
 * @param repeatedValuesRemoved cells that the split saves in the first table that references this one
 */
public record SuggestedTable(
        String name,
        List<String> key,
        List<String> columns,
        long rows,
        boolean exact,
        NullKey nullKey,
        List<List<String>> alternateKeys,
        List<String> references,
        List<String> evidence,
        long repeatedValuesRemoved) {

    /** What a NULL in the key means in the source. */
    public enum NullKey {
        /** No key column is ever NULL. */
        NEVER,
        /**
         * Where the key is NULL, all of it is, and so is every column of this table and the tables below it. The
         * reference is optional and the table has no row for it.
         */
        NO_ROW,
        /** A row with a NULL in its key carries values, so the table keeps it and needs a surrogate key. */
        KEPT
    }

    public SuggestedTable {
        key = List.copyOf(key);
        columns = List.copyOf(columns);
        alternateKeys = alternateKeys.stream().map(List::copyOf).toList();
        references = List.copyOf(references);
        evidence = List.copyOf(evidence);
    }

    /** The name, key and columns alone. */
    public TableDesign design() {
        return new TableDesign(name, key, columns);
    }
}
