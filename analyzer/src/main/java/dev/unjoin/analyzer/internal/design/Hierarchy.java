package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.signal.Home;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tables of an outline, the row-level one first and the smallest last. */
final class Hierarchy {
    private final List<ScoredHome> tables;
    private final int[] parents;
    private final Outline outline;
    private @Nullable Map<ScoredHome, Integer> positions;

    /** {@code parents} gives, by table, the smallest earlier one that determines its key. */
    Hierarchy(List<ScoredHome> tables, int[] parents) {
        this.tables = tables;
        this.parents = parents;
        List<ColumnSet> keys = new ArrayList<>(tables.size());
        tables.forEach(table -> keys.add(table.home().key()));
        this.outline = new Outline(keys.get(0), Collections.unmodifiableList(keys.subList(1, keys.size())));
    }

    int size() {
        return tables.size();
    }

    ScoredHome table(int table) {
        return tables.get(table);
    }

    int parent(int table) {
        return parents[table];
    }

    Home home(int table) {
        return tables.get(table).home();
    }

    ColumnSet key(int table) {
        return home(table).key();
    }

    Outline outline() {
        return outline;
    }

    /** -1 for a table that is not here. */
    int indexOf(ScoredHome table) {
        if (positions == null) {
            positions = new HashMap<>();
            for (int index = 0; index < tables.size(); index++) {
                positions.put(tables.get(index), index);
            }
        }
        return positions.getOrDefault(table, -1);
    }

    /** The columns that are determined by a table which has come, gone or moved since the other hierarchy. */
    ColumnSet changedSince(Hierarchy before) {
        ColumnSet changed = ColumnSet.EMPTY;
        int next = 0;
        for (ScoredHome table : tables) {
            int was = before.indexOf(table);
            if (was < next) {
                changed = changed.with(table.home().closure());
            } else {
                changed = changed.with(before.closures(next, was));
                next = was + 1;
            }
        }
        return changed.with(before.closures(next, before.size()));
    }

    private ColumnSet closures(int from, int to) {
        ColumnSet all = ColumnSet.EMPTY;
        for (int table = from; table < to; table++) {
            all = all.with(home(table).closure());
        }
        return all;
    }
}
