package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.shape.Nested;

/**
 * The table that takes a repeating group or a list out of its parent.
 *
 * @param table its fields go by their first source column, as every column of a physical table goes by its source
 * @param index the column that holds the label or position
 * @param keepsIrregular whether the parent keeps, in the list's column, the cells that the elements would not give back
 */
public record ChildTable(
        PhysicalTable table, PhysicalTable parent, Nested nested, String index, boolean keepsIrregular) {
    public boolean isList() {
        return nested.list().isPresent();
    }

    /** The label as the index holds it. */
    public Object value(String label) {
        return nested.isNumbered() ? (Object) Integer.valueOf(label) : label;
    }
}
