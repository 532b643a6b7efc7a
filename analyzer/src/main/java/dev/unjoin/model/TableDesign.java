package dev.unjoin.model;

import java.util.List;

/**
 * One table of a design, in source column names. In a list of them the row-level table comes first.
 *
 * @param key empty for a row-level table that has no natural key
 * @param columns the other columns, references to other tables included
 */
public record TableDesign(String name, List<String> key, List<String> columns) {
    public TableDesign {
        key = List.copyOf(key);
        columns = List.copyOf(columns);
    }
}
