package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a search which keys it need not try again. Each try places every column, so in a design of very many tables a
 * key is tried again only after a change to a table that shares a column with its own.
 */
final class SettledKeys {
    private static final int MANY_TABLES = 40;

    private final Evidence evidence;
    private final int[] changedAt;
    private final Map<ColumnSet, Integer> triedAt = new HashMap<>();
    private int changes;

    SettledKeys(Evidence evidence) {
        this.evidence = evidence;
        this.changedAt = new int[evidence.metadata().columns().size()];
    }

    static boolean isLarge(Outline outline) {
        return outline.keys().size() > MANY_TABLES;
    }

    boolean isSettled(Outline outline, ColumnSet key) {
        int tried = triedAt.getOrDefault(key, -1);
        return isLarge(outline) && !columns(key).any(column -> changedAt[column] > tried);
    }

    void tried(ColumnSet key, Outline before, Outline after) {
        if (!before.equals(after)) {
            changes++;
            Set<ColumnSet> kept = new HashSet<>(before.keys());
            kept.retainAll(Set.copyOf(after.keys()));
            Stream.concat(before.keys().stream(), after.keys().stream())
                    .filter(other -> !kept.contains(other))
                    .forEach(other -> columns(other).forEach(column -> changedAt[column] = changes));
        }
        triedAt.put(key, changes);
    }

    private ColumnSet columns(ColumnSet key) {
        return evidence.varying(evidence.closure(key));
    }
}
