package dev.unjoin.analyzer.internal.features;

import dev.unjoin.model.TableDesign;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The paths in a design's tree from its columns to an anchor. */
final class Paths {
    private final List<TableDesign> tables;
    /** From the row-level table towards the anchor, without the tables that the anchor determines. */
    private final List<TableDesign> chain = new ArrayList<>();

    /** {@code determined} is the anchor with all that it determines. */
    Paths(List<TableDesign> tables, List<String> anchor, Set<String> determined) {
        this.tables = tables;
        TableDesign holder = tables.stream()
                .skip(1)
                .filter(table ->
                        determined.containsAll(table.key()) && held(table).containsAll(anchor))
                .findFirst()
                .orElseGet(() -> firstHolder(anchor));
        for (TableDesign table = holder; !isRowLevel(table); table = firstHolder(table.key())) {
            if (!determined.containsAll(table.key())) {
                chain.add(0, table);
            }
        }
        chain.add(0, tables.get(0));
    }

    Grain row() {
        return grain(tables.get(0));
    }

    /** The table in which each of the column's values is stored once. */
    Grain home(String column) {
        return grain(firstHolder(List.of(column)));
    }

    /** The last table on the chain to the anchor that determines the column. */
    Grain turn(String column) {
        return grain(chain.get(turnIndex(column)));
    }

    /** The many-to-one steps after that table. Those before it are one-to-one, and need no aggregation. */
    List<Grain> levels(Optional<String> column) {
        return chain.subList(column.map(this::turnIndex).orElse(0) + 1, chain.size()).stream()
                .map(this::grain)
                .toList();
    }

    boolean isKey(String column) {
        return tables.stream()
                .anyMatch(table -> isRowLevel(table)
                        ? table.key().equals(List.of(column))
                        : table.key().contains(column));
    }

    private int turnIndex(String column) {
        int index = chain.size() - 1;
        while (index > 0 && !closure(chain.get(index)).contains(column)) {
            index--;
        }
        return index;
    }

    private Set<String> closure(TableDesign start) {
        Set<String> known = new HashSet<>(held(start));
        boolean grew = true;
        while (grew) {
            grew = false;
            for (TableDesign table : tables.subList(1, tables.size())) {
                grew |= known.containsAll(table.key()) && known.addAll(table.columns());
            }
        }
        return known;
    }

    private TableDesign firstHolder(List<String> columns) {
        return tables.stream()
                .filter(table -> held(table).containsAll(columns))
                .findFirst()
                .orElse(tables.get(0));
    }

    private Grain grain(TableDesign table) {
        return new Grain(table.name(), isRowLevel(table) ? List.of() : table.key());
    }

    private boolean isRowLevel(TableDesign table) {
        return table.equals(tables.get(0));
    }

    private static List<String> held(TableDesign table) {
        return Stream.concat(table.key().stream(), table.columns().stream()).toList();
    }
}
