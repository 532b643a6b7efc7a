package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.Home;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import dev.unjoin.analyzer.internal.signal.NeighborSignal;
import dev.unjoin.analyzer.internal.signal.RowKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns outlines into scored designs for one table. */
final class Scorer {
    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final DesignModel model;
    private final UserConstraints constraints;
    private final double[] together;
    private final Map<ColumnSet, Determinant> determinants = new HashMap<>();
    private final Map<ColumnSet, ScoredHome> rows = new HashMap<>();
    private final Map<RowKey, Double> rowKeys = new HashMap<>();

    /** A key, with its table under each parent that it has had. */
    private record Determinant(ColumnSet key, ColumnSet closure, long groups, Map<ColumnSet, ScoredHome> byParent) {
        /** The other key's first column rules out nearly all pairs, and far faster. */
        boolean determines(int first, ColumnSet other) {
            return closure.contains(first) && closure.containsAll(other);
        }
    }

    Scorer(Evidence evidence, KeyLikeness likeness, Weights weights, UserConstraints constraints) {
        this.evidence = evidence;
        this.likeness = likeness;
        this.model = DesignModel.of(weights, evidence.handicaps());
        this.constraints = constraints;
        this.together = evidence.metadata().all().stream()
                .mapToDouble(column -> column == 0 ? 0 : model.neighbors().score(pair(column)))
                .toArray();
    }

    /** Places the columns, and leaves out the tables that get none. Empty where the tables cannot be joined. */
    Optional<Design> design(Outline outline) {
        Design design = place(outline);
        List<ColumnSet> empty = design.emptyTables();
        if (!empty.isEmpty()) {
            return design(outline.without(empty.get(empty.size() - 1)));
        }
        return Optional.of(design).filter(Design::isConnected);
    }

    Design place(Outline outline) {
        Hierarchy hierarchy = hierarchy(outline);
        return new Design(this, hierarchy, placer(hierarchy).place(together));
    }

    ColumnPlacer placer(Hierarchy hierarchy) {
        return new ColumnPlacer(hierarchy, constraints, together.length);
    }

    private Hierarchy hierarchy(Outline outline) {
        List<Determinant> keys = new ArrayList<>(outline.keys().size());
        outline.keys().forEach(key -> keys.add(determinant(key)));
        keys.sort(Comparator.comparingLong(key -> -key.groups()));
        List<ScoredHome> tables = new ArrayList<>(List.of(rowHome(outline.rowKey())));
        List<Integer> parents = new ArrayList<>(List.of(0));
        for (Determinant key : keys) {
            int parent = tables.size() - 1;
            int first = key.key().first();
            while (parent > 0 && !keys.get(parent - 1).determines(first, key.key())) {
                parent--;
            }
            parents.add(parent);
            tables.add(key.byParent()
                    .computeIfAbsent(
                            parent == 0 ? ColumnSet.EMPTY : keys.get(parent - 1).key(),
                            above -> new ScoredHome(
                                    Home.entity(evidence, likeness, key.key(), above),
                                    model,
                                    key.byParent().values().stream().findAny())));
        }
        return new Hierarchy(tables, parents);
    }

    private Determinant determinant(ColumnSet key) {
        return determinants.computeIfAbsent(
                key, unseen -> new Determinant(key, evidence.closure(key), evidence.groups(key), new HashMap<>()));
    }

    private ScoredHome rowHome(ColumnSet key) {
        return rows.computeIfAbsent(
                key, unseen -> new ScoredHome(Home.row(evidence, likeness, key), model, Optional.empty()));
    }

    double rowKeyScore(RowKey key) {
        return rowKeys.computeIfAbsent(key, model.rowKey()::score);
    }

    NeighborSignal.Pair pair(int column) {
        return new NeighborSignal.Pair(evidence, column);
    }

    /** By column, the score for sharing a table with the one before it. */
    double[] together() {
        return together;
    }

    Evidence evidence() {
        return evidence;
    }

    KeyLikeness likeness() {
        return likeness;
    }

    DesignModel model() {
        return model;
    }
}
