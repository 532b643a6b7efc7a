package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.CachingCounts;
import dev.unjoin.analyzer.internal.ColumnSet;
import dev.unjoin.analyzer.internal.KeyProof;
import dev.unjoin.analyzer.internal.Layout;
import dev.unjoin.analyzer.internal.Part;
import dev.unjoin.analyzer.internal.Subject;
import dev.unjoin.analyzer.internal.TableProbe;
import dev.unjoin.model.SuggestedTable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Proves the tables of a layout with counts over the whole table. No question is sent twice. */
public final class Prover {
    private final Subject subject;
    private final TableProbe probe;
    private final CachingCounts counts;
    private final double epsilon;
    private final Map<Part, KeyProof> keyProofs = new ConcurrentHashMap<>();
    private final Map<ColumnSet, Boolean> uniqueness = new ConcurrentHashMap<>();
    private final Map<Part, Long> valuesUnderNull = new ConcurrentHashMap<>();

    public Prover(Subject subject, TableProbe probe, CachingCounts counts, double epsilon) {
        this.subject = subject;
        this.probe = probe;
        this.counts = counts;
        this.epsilon = epsilon;
    }

    /**
     * Adds each table's proof to {@code proofs} as it arrives, so that they survive a spent budget.
     *
     * @param maybeUnique by table, the columns to try as alternate keys
     */
    public void prove(Layout layout, IntFunction<ColumnSet> maybeUnique, Map<Integer, TableProof> proofs) {
        probe.inParallel(IntStream.range(0, layout.parts().size())
                .<Runnable>mapToObj(table -> {
                    ColumnSet alternates = maybeUnique.apply(table);
                    return () -> proofs.put(
                            table, table == 0 ? proveRoot(layout, alternates) : proveEntity(layout, table, alternates));
                })
                .toList());
    }

    private TableProof proveRoot(Layout layout, ColumnSet maybeUnique) {
        ColumnSet key = layout.root().key();
        boolean unique = key.isEmpty() || isUnique(key);
        ColumnSet alternates = maybeUnique
                .without(subject.nullable(maybeUnique))
                .filter(column -> unique && isUnique(ColumnSet.of(column)));
        SuggestedTable.NullKey nullKey =
                subject.nullable(key).isEmpty() ? SuggestedTable.NullKey.NEVER : SuggestedTable.NullKey.KEPT;
        return new TableProof(unique, counts.rows(), alternates, nullKey, Map.of());
    }

    /** Where the table may change between statements, rows and values are counted in the same one. */
    public boolean isUnique(ColumnSet key) {
        if (probe.seesOneState()) {
            return counts.distinct(key) == counts.rows();
        }
        Boolean known = uniqueness.get(key);
        boolean unique = known != null
                ? known
                : probe.spread(ColumnSet.EMPTY, ColumnSet.EMPTY, key).repeats() == 0;
        uniqueness.put(key, unique);
        return unique;
    }

    /** Likewise for a dependency. Separate counts are better where they are safe, since they can be used again. */
    public boolean determines(ColumnSet determinant, ColumnSet dependents) {
        ColumnSet others = dependents.without(determinant);
        return (probe.seesOneState() || determinant.isEmpty() || others.isEmpty())
                ? counts.determines(determinant, others)
                : keyProof(new Part(determinant, others), ColumnSet.EMPTY).holds();
    }

    private TableProof proveEntity(Layout layout, int table, ColumnSet maybeUnique) {
        Part part = layout.parts().get(table);
        KeyProof proof = keyProof(part, maybeUnique);
        Map<Integer, Long> violations = new TreeMap<>();
        if (!proof.holds() && epsilon > 0) {
            part.columns()
                    .forEach(column -> violations.put(column, counts.violatingRows(part.key(), ColumnSet.of(column))));
            violations.values().removeIf(rows -> rows == 0);
        }
        boolean holds = proof.holds()
                || (!violations.isEmpty() && violations.values().stream().allMatch(this::isTolerated));
        return new TableProof(
                holds,
                proof.groups(),
                proof.holds() ? proof.uniqueColumns() : ColumnSet.EMPTY,
                holds ? nullKey(new Part(part.key(), layout.reach(table))) : SuggestedTable.NullKey.NEVER,
                violations);
    }

    public KeyProof keyProof(Part part, ColumnSet maybeUnique) {
        KeyProof proof = keyProofs.get(part);
        if (proof == null) {
            proof = probe.prove(part.key(), part.columns(), maybeUnique);
            keyProofs.put(part, proof);
            counts.remember(part.key(), proof.groups());
            counts.remember(part.all(), proof.variants());
        }
        return proof;
    }

    private SuggestedTable.NullKey nullKey(Part reach) {
        if (subject.nullable(reach.key()).isEmpty()) {
            return SuggestedTable.NullKey.NEVER;
        }
        Long rows = valuesUnderNull.get(reach);
        if (rows == null) {
            // A column that is never NULL has a value there too.
            boolean allNullable = subject.nullable(reach.all()).equals(reach.all());
            rows = allNullable ? probe.rowsWithValuesUnderNull(reach.key(), reach.columns()) : 1;
            valuesUnderNull.put(reach, rows);
        }
        return rows == 0 ? SuggestedTable.NullKey.NO_ROW : SuggestedTable.NullKey.KEPT;
    }

    /** The columns of a failed table that its key does not determine, found by halving. */
    public ColumnSet failingColumns(Part part, TableProof proof) {
        if (epsilon > 0) {
            return part.columns()
                    .filter(column -> !isTolerated(proof.violations().getOrDefault(column, 0L)));
        }
        return failingAmong(part.key(), part.columns().toList());
    }

    private ColumnSet failingAmong(ColumnSet key, List<Integer> columns) {
        if (counts.determines(key, ColumnSet.of(columns))) {
            return ColumnSet.EMPTY;
        }
        int half = columns.size() / 2;
        return half == 0
                ? ColumnSet.of(columns)
                : failingAmong(key, columns.subList(0, half))
                        .with(failingAmong(key, columns.subList(half, columns.size())));
    }

    private boolean isTolerated(long violatingRows) {
        return violatingRows <= epsilon * counts.rows();
    }
}
