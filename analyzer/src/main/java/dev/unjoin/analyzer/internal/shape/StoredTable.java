package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.model.Column;
import dev.unjoin.model.SuggestedTable;
import java.util.List;

/**
 * A table as a design draws it, once roles are shared and groups and lists unnested.
 *
 * @param columns the key first
 */
public record StoredTable(String name, long rows, List<String> key, List<Column> columns, List<Reference> references) {

    /** Columns that hold the key of another table. */
    public record Reference(List<String> columns, String target, List<String> targetKey) {}

    /** The row-level table first, then the entities, then the child tables. */
    public static List<StoredTable> of(List<SuggestedTable> design, List<Column> columns, Shapes shapes) {
        return new StoredTables(design, columns, shapes).all();
    }

    public long values() {
        return rows * columns.size();
    }
}
