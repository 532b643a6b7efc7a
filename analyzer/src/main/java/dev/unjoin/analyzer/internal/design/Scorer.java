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
    /** No data shows which of two tables that are one to one refers to the other, so the earlier key does. */
    private static final Comparator<Determinant> LARGEST_FIRST = Comparator.<Determinant>comparingLong(
                    key -> -key.groups())
            .thenComparingInt(key -> key.key().last())
            .thenComparingInt(key -> key.key().size());

    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final DesignModel model;
    private final UserConstraints constraints;
    private final ColumnPlacer placer;
    private final Map<ColumnSet, Determinant> determinants = new HashMap<>();
    private final Map<ColumnSet, ScoredHome> rows = new HashMap<>();
    private final Map<RowKey, Double> rowKeys = new HashMap<>();

    /** A key, with its table under each parent that it has had. */
    private record Determinant(ColumnSet key, ColumnSet closure, long groups, Map<ColumnSet, ScoredHome> byParent) {}

    Scorer(Evidence evidence, KeyLikeness likeness, Weights weights, UserConstraints constraints) {
        this.evidence = evidence;
        this.likeness = likeness;
        this.model = DesignModel.of(weights, evidence.handicaps());
        this.constraints = constraints;
        this.placer = new ColumnPlacer(evidence.metadata().all().stream()
                .mapToDouble(column -> column == 0 ? 0 : model.neighbors().score(pair(column)))
                .toArray());
    }

    Design place(Outline outline) {
        Hierarchy hierarchy = hierarchy(outline);
        ColumnSet all = evidence.metadata().all();
        return new Design(this, hierarchy, possiblePlaces(hierarchy, all, new Place[all.size()][]), null, all);
    }

    /** Fills in those of the given columns. */
    Place[][] possiblePlaces(Hierarchy hierarchy, ColumnSet columns, Place[][] places) {
        new PossiblePlaces(hierarchy, constraints).list(columns, places);
        return places;
    }

    Hierarchy hierarchy(Outline outline) {
        List<Determinant> keys = new ArrayList<>(outline.keys().size());
        outline.keys().forEach(key -> keys.add(determinant(key)));
        keys.sort(LARGEST_FIRST);
        List<ScoredHome> tables = new ArrayList<>(keys.size() + 1);
        tables.add(rowHome(outline.rowKey()));
        int[] parents = new int[keys.size() + 1];
        int[] lastHolder = new int[evidence.metadata().columns().size()];
        for (Determinant key : keys) {
            int parent = lastHolder[key.key().first()];
            while (parent > 0 && !keys.get(parent - 1).closure().containsAll(key.key())) {
                parent--;
            }
            int table = tables.size();
            parents[table] = parent;
            key.closure().forEachColumn(column -> lastHolder[column] = table);
            tables.add(entityHome(
                    key, parent == 0 ? ColumnSet.EMPTY : keys.get(parent - 1).key()));
        }
        return new Hierarchy(tables, parents);
    }

    private ScoredHome entityHome(Determinant key, ColumnSet parent) {
        ScoredHome home = key.byParent().get(parent);
        if (home == null) {
            home = new ScoredHome(
                    Home.entity(evidence, likeness, key.key(), parent),
                    model,
                    key.byParent().values().stream().findAny());
            key.byParent().put(parent, home);
        }
        return home;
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

    ColumnPlacer placer() {
        return placer;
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
