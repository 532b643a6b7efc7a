package dev.unjoin.spi;

import dev.unjoin.model.TableName;
import java.util.List;

/**
 * A table or view with its columns in order and its declared constraints, which are hints and may not hold.
 *
 * @param declaredKeys the primary key first, then unique constraints
 */
public record SourceTable(
        TableEntry entry,
        List<SourceColumn> columns,
        List<List<String>> declaredKeys,
        List<ForeignKey> declaredReferences) {

    /** A declared reference from this table's columns to another table's. */
    public record ForeignKey(List<String> columns, TableName target, List<String> targetColumns) {}

    public SourceTable {
        columns = List.copyOf(columns);
        declaredKeys = List.copyOf(declaredKeys);
        declaredReferences = List.copyOf(declaredReferences);
    }

    public TableName name() {
        return entry.name();
    }
}
