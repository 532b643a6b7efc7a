package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What proofs have shown false although the sample may not. */
public final class Refutations {
    private final Map<ColumnSet, ColumnSet> dependents = new LinkedHashMap<>();
    private final Set<ColumnSet> rowKeys = new HashSet<>();

    public void refute(ColumnSet determinant, ColumnSet columns) {
        dependents.merge(determinant, columns, ColumnSet::with);
    }

    public void refuteRowKey(ColumnSet key) {
        rowKeys.add(key);
    }

    /** The columns that the determinant is known not to determine. */
    public ColumnSet of(ColumnSet determinant) {
        return dependents.entrySet().stream()
                .filter(known -> known.getKey().containsAll(determinant))
                .map(Map.Entry::getValue)
                .reduce(ColumnSet.EMPTY, ColumnSet::with);
    }

    public Set<ColumnSet> determinants() {
        return dependents.keySet();
    }

    public boolean rulesOutRowKey(ColumnSet key) {
        return rowKeys.stream().anyMatch(known -> known.containsAll(key));
    }

    public int failedRowKeys() {
        return rowKeys.size();
    }
}
