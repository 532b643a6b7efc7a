package dev.unjoin.sql.internal.ddl;

import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A table of a design as the engine will hold it.
 *
 * @param design the table in source columns
 * @param surrogate the generated key column, where the design's key cannot serve
 * @param columns in order, generated ones included
 * @param unique the design's key where only its NULLs keep it from being the primary key, else empty
 * @param note why the table differs from the design, in sentences, or empty
 */
public record PhysicalTable(
        TableName name,
        SuggestedTable design,
        Optional<String> surrogate,
        List<SourceColumn> columns,
        Set<String> notNull,
        List<String> unique,
        List<PhysicalTable> references,
        String note) {
    /** The tables that refer to this one hold its primary key under the same column names. */
    public List<String> primaryKey() {
        return surrogate.map(List::of).orElse(design.key());
    }

    public List<String> columnNames() {
        return columns.stream().map(SourceColumn::name).toList();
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
        Set<TableName> seen = new HashSet<>();
        for (int index = 0; index < found.size(); index++) {
            found.get(index).references.stream()
                    .filter(target -> seen.add(target.name))
                    .forEach(found::add);
        }
        return found;
    }
}
