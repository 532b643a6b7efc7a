package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.model.SuggestedTable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Where a design has its columns. */
record Placements(List<SuggestedTable> tables, Shapes shapes) {
    Placements(List<SuggestedTable> tables) {
        this(tables, Shapes.NONE);
    }

    /** The table that has all these columns outside its key, if each of them that is a reference is one to the same table. */
    Optional<String> holder(List<String> columns) {
        Set<Optional<String>> targets = columns.stream()
                .map(column -> keyedBy(column).map(table -> shapes.storedName(table.name())))
                .collect(Collectors.toSet());
        boolean inLongerKey = tables.stream()
                .anyMatch(table -> table.key().size() > 1 && !Collections.disjoint(table.key(), columns));
        return tables.stream()
                .filter(table -> table.columns().containsAll(columns) && targets.size() == 1 && !inLongerKey)
                .map(SuggestedTable::name)
                .findFirst();
    }

    boolean areOneSharedColumn(List<String> columns) {
        return shapes.shared().stream()
                .flatMap(shared -> shared.columns().stream())
                .anyMatch(column -> column.sourceColumns().containsAll(columns));
    }

    /** Whether two of the columns are keys of tables that are not one entity. */
    boolean areKeysOfUnlikeTables(List<String> columns) {
        return columns.stream()
                        .flatMap(column -> keyedBy(column).stream())
                        .map(table -> shapes.storedName(table.name()))
                        .distinct()
                        .count()
                > 1;
    }

    boolean isInKey(String column) {
        return tables.stream().anyMatch(table -> table.key().contains(column));
    }

    /** The last table that leads to all these columns and has none of them in its key. */
    String commonTable(List<String> columns) {
        Map<String, Set<String>> reach = new HashMap<>();
        for (int index = tables.size() - 1; index > 0; index--) {
            SuggestedTable table = tables.get(index);
            Set<String> reached = new HashSet<>(table.columns());
            table.references().forEach(target -> reached.addAll(Objects.requireNonNull(reach.get(target))));
            reach.put(table.name(), reached);
            if (reached.containsAll(columns) && Collections.disjoint(table.key(), columns)) {
                return table.name();
            }
        }
        return root().name();
    }

    SuggestedTable root() {
        return tables.get(0);
    }

    SuggestedTable table(String name) {
        return find(name).orElseThrow();
    }

    Optional<SuggestedTable> find(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    private Optional<SuggestedTable> keyedBy(String column) {
        return tables.stream()
                .filter(table -> table.key().equals(List.of(column)))
                .findFirst();
    }
}
