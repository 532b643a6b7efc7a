package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.signal.Home;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tables of an outline, the row-level one first and the smallest last.
 *
 * @param parents by table, the smallest earlier one that determines its key
 */
record Hierarchy(List<ScoredHome> tables, List<Integer> parents) {
    int size() {
        return tables.size();
    }

    Home home(int table) {
        return tables.get(table).home();
    }

    ColumnSet key(int table) {
        return home(table).key();
    }

    Outline outline() {
        return new Outline(
                key(0), IntStream.range(1, size()).mapToObj(this::key).toList());
    }
}
