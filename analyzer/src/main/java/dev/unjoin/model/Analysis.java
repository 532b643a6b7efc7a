package dev.unjoin.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Unjoin found in one table. Everything in it was proved by counts over the whole table.
 *
 * @param filter the condition that narrowed the rows, if any
 * @param columns the columns that were analyzed, in source order
 * @param excludedColumns the source's other columns
 * @param tables the row-level table first, and each table before those it references
 * @param furtherOptions true dependencies that are not split off
 * @param partial true when a budget ran out, so that there may be more to find
 * @param notices what the reader should know about this result, in sentences
 * @param ddl CREATE TABLE statements for the tables; empty when there is nothing to split off
 */
public record Analysis(
        TableName source,
        String engine,
        @Nullable String filter,
        long rows,
        List<Column> columns,
        List<String> excludedColumns,
        TreeNode tree,
        List<SuggestedTable> tables,
        List<Dependency> furtherOptions,
        List<NearDependency> nearDependencies,
        boolean partial,
        List<String> notices,
        String ddl,
        Cost cost) {
    public Analysis {
        columns = List.copyOf(columns);
        excludedColumns = List.copyOf(excludedColumns);
        tables = List.copyOf(tables);
        furtherOptions = List.copyOf(furtherOptions);
        nearDependencies = List.copyOf(nearDependencies);
        notices = List.copyOf(notices);
    }

    /** The tables without their proofs, as a migration or a check takes them. */
    public List<TableDesign> design() {
        return tables.stream().map(SuggestedTable::design).toList();
    }
}
