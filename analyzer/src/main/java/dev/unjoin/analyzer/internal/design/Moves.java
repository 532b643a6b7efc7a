package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The steps that the search may take from one outline to the next.
 *
 * @param rowKeys the candidates, to which the search adds as it goes
 */
record Moves(Evidence evidence, Set<ColumnSet> rowKeys, boolean rowKeyIsGiven) {
    private static final int ROW_KEYS_PER_COMBINATION = 3;

    Stream<Outline> ofRowKey(Outline outline) {
        return rowKeys.stream().filter(key -> !key.equals(outline.rowKey())).map(outline::withRowKey);
    }

    /** Drops or adds the key's table, or lets the key stand in for a like one. */
    Stream<Outline> ofKey(Outline outline, ColumnSet key) {
        if (!outline.rowKey().isEmpty() && key.containsAll(outline.rowKey())) {
            return Stream.empty();
        }
        ColumnSet closure = evidence.closure(key);
        List<ColumnSet> related = outline.keys().stream()
                .filter(other -> !other.equals(key) && isAlike(closure, evidence.closure(other)))
                .toList();

        Stream<Outline> others = outline.keys().contains(key)
                ? Stream.of(outline.without(key))
                : Stream.concat(
                        Stream.of(outline.with(key)), related.stream().map(other -> swapped(outline, other, key)));
        // A combination and a row key that refers to it may be worth having only together.
        Stream<Outline> withRowKey = key.size() > 1 && !outline.keys().contains(key)
                ? rowKeys.stream()
                        .filter(rowKey -> rowKey.containsAll(key)
                                && rowKey.size() > key.size()
                                && !rowKey.equals(outline.rowKey()))
                        .limit(ROW_KEYS_PER_COMBINATION)
                        .map(outline.with(key)::withRowKey)
                : Stream.empty();
        return Stream.concat(others, withRowKey);
    }

    /** Where a column is part of other keys too, an equivalent must replace it in all of them at once. */
    private Outline swapped(Outline outline, ColumnSet key, ColumnSet other) {
        boolean everywhere = key.size() == 1
                && other.size() == 1
                && evidence.closure(key).equals(evidence.closure(other))
                && evidence.groups(key) == evidence.groups(other)
                && evidence.metadata().nullable(other).isEmpty();
        Outline substituted = everywhere ? outline.substituting(key, other) : outline;
        boolean allowed = everywhere
                && (substituted.rowKey().equals(outline.rowKey())
                        || (!rowKeyIsGiven && !evidence.refutations().rulesOutRowKey(substituted.rowKey())))
                && !substituted.keys().contains(substituted.rowKey());
        return allowed ? substituted : outline.replacing(key, other);
    }

    /** Whether two keys determine much the same columns. */
    boolean isAlike(ColumnSet closure, ColumnSet other) {
        return closure.intersects(other)
                && 2 * evidence.varying(closure.within(other)).size()
                        >= evidence.varying(closure.with(other)).size();
    }
}
