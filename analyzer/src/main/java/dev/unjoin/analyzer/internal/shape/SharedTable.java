package dev.unjoin.analyzer.internal.shape;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One table for an entity that a design has in several roles.
 *
 * @param roles tables of the design. Each has all the columns of the next, and may have more
 * @param columns the key first. Empty in a design written by hand, until it is proved
 * @param rows 0 until it is proved
 */
public record SharedTable(String name, List<String> roles, List<StackedColumn> columns, long rows) {
    public SharedTable {
        roles = List.copyOf(roles);
        columns = List.copyOf(columns);
    }

    /** By source column of the role, its name here. */
    public Map<String, String> namesIn(String role) {
        Map<String, String> names = new LinkedHashMap<>();
        columns.forEach(column -> column.source(role).ifPresent(source -> names.put(source, column.name())));
        return names;
    }

    /** The source columns of the role, the key first. */
    public List<String> columnsOf(String role) {
        return List.copyOf(namesIn(role).keySet());
    }

    /** The column of one role that stands where {@code column} does in another. */
    public Optional<String> counterpart(String column, String role, String otherRole) {
        return columns.stream()
                .filter(stacked -> column.equals(stacked.sources().get(role)))
                .findFirst()
                .flatMap(stacked -> stacked.source(otherRole));
    }

    SharedTable withRows(long count) {
        return new SharedTable(name, roles, columns, count);
    }

    /** Keeps only some roles. */
    SharedTable withRoles(List<String> kept) {
        List<StackedColumn> left = new ArrayList<>();
        for (StackedColumn column : columns) {
            Map<String, String> sources = new LinkedHashMap<>(column.sources());
            sources.keySet().retainAll(kept);
            if (!sources.isEmpty()) {
                left.add(new StackedColumn(column.name(), sources));
            }
        }
        return new SharedTable(name, kept, left, 0);
    }
}
