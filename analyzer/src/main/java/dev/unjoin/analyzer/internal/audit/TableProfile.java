package dev.unjoin.analyzer.internal.audit;

import java.util.List;

/** One table's counts, with its declared keys checked. */
public record TableProfile(
        String name, long rows, List<ColumnProfile> columns, List<Key> declaredKeys, List<Link> declaredReferences) {
    public ColumnProfile column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst()
                .orElseThrow();
    }

    /** The rows in which the column has a value. */
    long present(ColumnProfile column) {
        return rows - column.column().nulls();
    }

    boolean hasNulls(List<String> columnNames) {
        return columnNames.stream().anyMatch(column -> column(column).column().nulls() > 0);
    }
}
