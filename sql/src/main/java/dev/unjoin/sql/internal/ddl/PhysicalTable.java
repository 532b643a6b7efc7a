package dev.unjoin.sql.internal.ddl;

import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A table of a design as the engine will hold it.
 *
 * @param design the table in source columns
 * @param surrogate the generated key column, where the design's key cannot serve
 * @param columns in order, generated ones included. Here, as in all other fields, they have the source's names
 * @param renames the columns that have another name in this table
 * @param neverNull columns that may be NULL, and are in none of today's rows
 * @param unique the design's key where only its NULLs keep it from being the primary key, else empty
 * @param note why the table differs from the design, in sentences, or empty
 */
public record PhysicalTable(
        TableName name,
        SuggestedTable design,
        Optional<String> surrogate,
        List<SourceColumn> columns,
        Map<String, String> renames,
        Set<String> notNull,
        Set<String> neverNull,
        List<String> unique,
        List<PhysicalTable> references,
        String note) {
    /** The tables that refer to this one hold its primary key too. */
    public List<String> primaryKey() {
        return surrogate.map(List::of).orElse(design.key());
    }

    public List<String> columnNames() {
        return columns.stream().map(SourceColumn::name).toList();
    }

    /** A column with the type that it has in this table. */
    public SourceColumn column(String name) {
        return columns.get(columnNames().indexOf(name));
    }

    /** The references that it has the columns for. Those of the others have moved to a child table. */
    public List<PhysicalTable> heldReferences() {
        List<String> held = columnNames();
        return references.stream()
                .filter(target -> held.containsAll(target.primaryKey()))
                .toList();
    }

    /** The same rows with other columns. */
    public PhysicalTable withColumns(List<SourceColumn> others) {
        return new PhysicalTable(
                name, design, surrogate, others, renames, notNull, neverNull, unique, references, note);
    }

    /** What a column is called in this table. */
    public String nameOf(String column) {
        return renames.getOrDefault(column, column);
    }

    public List<String> namesOf(List<String> columns) {
        return columns.stream().map(this::nameOf).toList();
    }

    /** The columns under their names in this table. */
    public List<SourceColumn> renamedColumns() {
        return columns.stream()
                .map(column -> new SourceColumn(
                        nameOf(column.name()),
                        column.declaredType(),
                        column.kind(),
                        column.equality(),
                        column.mayBeLong(),
                        column.collation(),
                        column.comment()))
                .toList();
    }

    /** Whether the column is part of the primary key, or of a reference to another new table. */
    public boolean isKeyColumn(String column) {
        return Stream.concat(Stream.of(this), references.stream())
                .anyMatch(table -> table.primaryKey().contains(column));
    }

    /** The source columns that one row stands for, whether it holds them or a generated key in their place. */
    public List<String> sourceColumns() {
        return Stream.concat(design.key().stream(), design.columns().stream()).toList();
    }

    /** Whether source rows with a NULL key have no row here. */
    public boolean isOptional() {
        return design.nullKey() == SuggestedTable.NullKey.NO_ROW;
    }

    /** This table and all that it leads to, each after one that refers to it. */
    public List<PhysicalTable> reach() {
        List<PhysicalTable> found = new ArrayList<>(List.of(this));
        Set<String> seen = new HashSet<>();
        for (int index = 0; index < found.size(); index++) {
            found.get(index).references.stream()
                    .filter(target -> seen.add(target.design.name()))
                    .forEach(found::add);
        }
        return found;
    }
}
