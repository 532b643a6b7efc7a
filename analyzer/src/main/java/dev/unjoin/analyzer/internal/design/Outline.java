package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The keys of a design, before its columns are placed.
 *
 * @param rowKey empty for a generated one
 * @param keys those of the entities
 */
public record Outline(ColumnSet rowKey, List<ColumnSet> keys) {
    Outline withRowKey(ColumnSet key) {
        return new Outline(key, keys).without(key);
    }

    Outline with(ColumnSet key) {
        List<ColumnSet> more = new ArrayList<>(keys);
        more.add(key);
        return new Outline(rowKey, more);
    }

    Outline without(ColumnSet key) {
        List<ColumnSet> fewer = new ArrayList<>(keys);
        fewer.remove(key);
        return new Outline(rowKey, fewer);
    }

    /** With a column in the place of its equivalent, in every key that has it. */
    Outline substituting(ColumnSet column, ColumnSet equivalent) {
        UnaryOperator<ColumnSet> substitute =
                key -> key.containsAll(column) ? key.without(column).with(equivalent) : key;
        return new Outline(
                substitute.apply(rowKey),
                keys.stream().map(substitute).distinct().toList());
    }

    Outline replacing(ColumnSet key, ColumnSet other) {
        List<ColumnSet> changed = new ArrayList<>(keys);
        changed.set(keys.indexOf(key), other);
        return new Outline(rowKey, changed);
    }
}
