package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.probe.CachingCounts;
import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.probe.KeyClaim;
import dev.unjoin.analyzer.internal.probe.KeyProof;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves the tables of a decomposition with counts over the whole table. No question is sent twice. */
public final class Prover {
    private final TableMetadata metadata;
    private final TableProbe probe;
    private final CachingCounts counts;
    private final Counts sample;
    private final double epsilon;
    private final Map<RelationSchema, KeyProof> keyProofs = new ConcurrentHashMap<>();
    private final Map<ColumnSet, Boolean> uniqueness = new ConcurrentHashMap<>();
    private final Map<RelationSchema, Long> valuesUnderNull = new ConcurrentHashMap<>();

    public Prover(TableMetadata metadata, TableProbe probe, CachingCounts counts, Counts sample, double epsilon) {
        this.metadata = metadata;
        this.probe = probe;
        this.counts = counts;
        this.sample = sample;
        this.epsilon = epsilon;
    }

    /** Adds each table's proof to {@code proofs} as it arrives, so that they survive a spent budget. */
    public void prove(Decomposition decomposition, Map<Integer, TableProof> proofs) {
        prove(decomposition, table -> ColumnSet.EMPTY, List::of, proofs);
    }

    /**
     * The same, with what the tables' scans can answer on the way.
     *
     * @param maybeUnique by table, the columns to try as alternate keys
     * @param wanted dependencies that {@link #keyProof} will be asked for if the tables hold
     */
    public void prove(
            Decomposition decomposition,
            IntFunction<ColumnSet> maybeUnique,
            Supplier<List<RelationSchema>> wanted,
            Map<Integer, TableProof> proofs) {
        List<ColumnSet> alternates = IntStream.range(0, decomposition.parts().size())
                .mapToObj(maybeUnique)
                .toList();
        boolean shares = probe.sharesScans() && sample.rows() > 0 && sample.rows() < counts.rows();
        List<Integer> small = shares ? SharedScan.tables(decomposition, sample) : List.of();
        List<RelationSchema> dependencies = shares ? wanted.get() : List.of();
        Consumer<List<Integer>> proveEntities = tables -> {
            Map<RelationSchema, ColumnSet> entities = new LinkedHashMap<>();
            tables.forEach(table -> entities.put(decomposition.parts().get(table), alternates.get(table)));
            proveTogether(entities, dependencies);
            tables.forEach(table -> proofs.put(table, proveEntity(decomposition, table, alternates.get(table))));
        };
        List<Runnable> scans = new ArrayList<>();
        scans.add(() -> proofs.put(0, proveRoot(decomposition, alternates.get(0))));
        IntStream.range(1, alternates.size())
                .filter(table -> !small.contains(table))
                .forEach(table -> scans.add(() -> proveEntities.accept(List.of(table))));
        if (!small.isEmpty()) {
            scans.add(() -> proveEntities.accept(small));
        }
        probe.inParallel(scans);
    }

    /** Entities come with their possible alternate keys. Their distinct rows also settle any dependency inside them. */
    private void proveTogether(Map<RelationSchema, ColumnSet> entities, List<RelationSchema> dependencies) {
        List<RelationSchema> open =
                entities.keySet().stream().filter(entity -> !isKnown(entity)).toList();
        Stream<RelationSchema> inside = dependencies.stream()
                .filter(dependency -> !isKnown(dependency)
                        && open.stream()
                                .anyMatch(entity -> entity.all().containsAll(dependency.key())
                                        && entity.columns().containsAll(dependency.columns())));
        List<RelationSchema> parts = Stream.concat(open.stream(), inside).toList();
        if (parts.size() > 1) {
            List<KeyProof> found = probe.proveTogether(parts.stream()
                    .map(part -> new KeyClaim(part.key(), part.columns(), entities.getOrDefault(part, ColumnSet.EMPTY)))
                    .toList());
            IntStream.range(0, parts.size()).forEach(index -> remember(parts.get(index), found.get(index)));
        }
    }

    /** Whether {@link #keyProof} needs no statement for it. */
    public boolean isKnown(RelationSchema part) {
        return keyProofs.containsKey(part);
    }

    private TableProof proveRoot(Decomposition decomposition, ColumnSet maybeUnique) {
        ColumnSet key = decomposition.root().key();
        boolean unique = key.isEmpty() || isUnique(key);
        ColumnSet alternates = maybeUnique
                .without(metadata.nullable(maybeUnique))
                .filter(column -> unique && isUnique(ColumnSet.of(column)));
        SuggestedTable.NullKey nullKey =
                metadata.nullable(key).isEmpty() ? SuggestedTable.NullKey.NEVER : SuggestedTable.NullKey.KEPT;
        return new TableProof(unique, counts.rows(), alternates, nullKey, Map.of());
    }

    /** Where the table may change between statements, rows and values are counted in the same one. */
    public boolean isUnique(ColumnSet key) {
        if (probe.seesOneState()) {
            return counts.distinct(key, probe::distinctOfLikelyKey) == counts.rows();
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
                : keyProof(new RelationSchema(determinant, others), ColumnSet.EMPTY)
                        .holds();
    }

    private TableProof proveEntity(Decomposition decomposition, int table, ColumnSet maybeUnique) {
        RelationSchema part = decomposition.parts().get(table);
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
                holds
                        ? nullKey(new RelationSchema(part.key(), decomposition.reach(table)))
                        : SuggestedTable.NullKey.NEVER,
                violations);
    }

    public KeyProof keyProof(RelationSchema part, ColumnSet maybeUnique) {
        KeyProof proof = keyProofs.get(part);
        if (proof == null) {
            proof = probe.prove(part.key(), part.columns(), maybeUnique);
            remember(part, proof);
        }
        return proof;
    }

    private void remember(RelationSchema part, KeyProof proof) {
        keyProofs.put(part, proof);
        counts.remember(part.key(), proof.groups());
        counts.remember(part.all(), proof.variants());
    }

    private SuggestedTable.NullKey nullKey(RelationSchema reach) {
        if (metadata.nullable(reach.key()).isEmpty()) {
            return SuggestedTable.NullKey.NEVER;
        }
        Long rows = valuesUnderNull.get(reach);
        if (rows == null) {
            // A column that is never NULL has a value there too.
            boolean allNullable = metadata.nullable(reach.all()).equals(reach.all());
            rows = allNullable ? probe.rowsWithValuesUnderNull(reach.key(), reach.columns()) : 1;
            valuesUnderNull.put(reach, rows);
        }
        return rows == 0 ? SuggestedTable.NullKey.NO_ROW : SuggestedTable.NullKey.KEPT;
    }

    /** The columns of a failed table that its key does not determine, found by halving. */
    public ColumnSet failingColumns(RelationSchema part, TableProof proof) {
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
