package dev.unjoin.analyzer.internal.audit;

import java.util.List;

/**
 * Columns that may be their table's primary key.
 *
 * @param parts in the table's order
 * @param spare the parts without any one of which the rest are unique too
 */
public record KeyCandidate(NamedSchema schema, List<NamedColumn> parts, List<NamedColumn> spare) {
    public Endpoint endpoint() {
        return NamedColumn.endpoint(parts);
    }

    public NamedColumn first() {
        return parts.get(0);
    }

    public NamedColumn last() {
        return parts.get(parts.size() - 1);
    }

    public boolean isSingle() {
        return parts.size() == 1;
    }

    /** All the columns of its table. */
    public List<NamedColumn> columns() {
        return schema.columnsOf(first().table().name());
    }

    /** Only a single column is proposed although it repeats. */
    public long repeats() {
        return isSingle() ? first().repeats() : 0;
    }

    /** Whether it is named as an identifier, or after another table. */
    public boolean isKeyLike(NamedColumn column) {
        return isKeyLike(schema, column);
    }

    static boolean isKeyLike(NamedSchema schema, NamedColumn column) {
        return column.points() || schema.otherTable(column).isAtLeast(NameMatch.WHOLE);
    }
}
