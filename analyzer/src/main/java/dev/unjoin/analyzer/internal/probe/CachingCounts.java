package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;

/** Asks for no count twice, and for none that follows from those it has. Thread-safe. */
public final class CachingCounts implements Counts {
    private final Counts table;
    private final Map<ColumnSet, Long> distinct = new ConcurrentHashMap<>();
    private final Map<List<ColumnSet>, Long> violating = new ConcurrentHashMap<>();

    public CachingCounts(Counts table) {
        this.table = table;
    }

    @Override
    public long rows() {
        return table.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return distinct(columns, table::distinct);
    }

    /** The same, with another way to ask the table. */
    public long distinct(ColumnSet columns, ToLongFunction<ColumnSet> ask) {
        Long known = distinct.get(columns);
        if (known != null) {
            return known;
        }
        long atLeast = Math.min(1, rows());
        long atMost = columns.isEmpty() ? atLeast : rows();
        // r never falls as columns are added, so a count between two equal ones is known.
        for (Map.Entry<ColumnSet, Long> entry : distinct.entrySet()) {
            if (entry.getValue() > atLeast && columns.containsAll(entry.getKey())) {
                atLeast = entry.getValue();
            }
            if (entry.getValue() < atMost && entry.getKey().containsAll(columns)) {
                atMost = entry.getValue();
            }
        }
        long count = atLeast == atMost ? atMost : ask.applyAsLong(columns);
        remember(columns, count);
        return count;
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        Long groups = distinct.get(determinant);
        boolean holds = determinant.containsAll(dependents)
                || (groups != null && (groups == rows() || groups.equals(distinct.get(determinant.with(dependents)))));
        if (holds) {
            return 0;
        }
        List<ColumnSet> question = List.of(determinant, dependents.without(determinant));
        Long known = violating.get(question);
        long count = known != null ? known : table.violatingRows(determinant, dependents.without(determinant));
        violating.put(question, count);
        return count;
    }

    /** Takes a count that came with another answer. */
    public void remember(ColumnSet columns, long count) {
        distinct.put(columns, count);
    }
}
