package dev.unjoin.analyzer.internal.relation;

/** One table of a design, by column position. The row-level table's key may be empty. */
public record RelationSchema(ColumnSet key, ColumnSet columns) {
    public ColumnSet all() {
        return key.with(columns);
    }
}
