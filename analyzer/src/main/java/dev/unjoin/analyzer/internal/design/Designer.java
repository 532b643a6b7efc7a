package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Searches for the design with the highest score: changes one key at a time while that improves it. */
public final class Designer {
    private static final int ROUNDS_OF_COMBINATIONS = 2;
    private static final int MOST_PASSES = 8;
    private static final double LEAST_GAIN = 1e-7;
    private static final double DOUBTFUL = 1.5;

    private final Evidence evidence;
    private final UserConstraints constraints;
    private final Scorer scorer;
    private final Moves moves;
    private final EntityCandidates entityCandidates;
    private final RowKeyCandidates rowKeyCandidates;
    private final Optional<ColumnSet> givenRowKey;
    private final Set<ColumnSet> required;
    private final Set<ColumnSet> keys = new LinkedHashSet<>();
    private final Set<ColumnSet> rowKeys = new LinkedHashSet<>();

    public Designer(Evidence evidence, Weights weights, UserConstraints constraints, Options options) {
        KeyLikeness likeness = new KeyLikeness(evidence, weights);
        this.evidence = evidence;
        this.constraints = constraints;
        this.entityCandidates = new EntityCandidates(evidence, likeness, options.maxSize());
        this.rowKeyCandidates = new RowKeyCandidates(evidence, likeness, options);
        this.givenRowKey =
                Optional.of(constraints.key()).filter(key -> !key.isEmpty()).or(rowKeyCandidates::declared);
        this.required = new LinkedHashSet<>(constraints.requiredKeys());
        addKeys(entityCandidates.singles());
        if (givenRowKey.isEmpty()) {
            rowKeys.add(ColumnSet.EMPTY);
            rowKeys.addAll(allowed(rowKeyCandidates.singles()));
        }
        this.moves = new Moves(evidence, rowKeys, givenRowKey.isPresent());
        this.scorer = new Scorer(evidence, likeness, weights, constraints);
    }

    public Design design() {
        return designFrom(start());
    }

    /** A quick design from keys of one column. */
    public Design sketch() {
        return improve(scorer.place(start()).withoutEmptyTables(), Design::score, new SettledKeys(evidence));
    }

    /** Starts from an earlier design of the table, whose tables must still hold. */
    public Design designFrom(Outline start) {
        addKeys(start.keys());
        Design best = search(start, Design::score);
        return constraints.merges().isEmpty() ? best : merged(best);
    }

    private Outline start() {
        return new Outline(ColumnSet.EMPTY, List.copyOf(required)).withRowKey(givenRowKey.orElse(ColumnSet.EMPTY));
    }

    /** Drops the tables that the user does not want, and lets no equivalent key bring them back. */
    private Design merged(Design design) {
        Outline outline = design.outline();
        for (ColumnSet merge : constraints.merges()) {
            Outline kept = outline.without(merge);
            keys.removeIf(key -> key.equals(merge)
                    || (!kept.keys().contains(key) && moves.isAlike(evidence.closure(key), evidence.closure(merge))));
            outline = kept;
        }
        return improve(design.withOutline(outline), Design::score, new SettledKeys(evidence));
    }

    /** The trainer searches by likeness to a known answer instead of by score. */
    public Design search(ToDoubleFunction<Design> objective) {
        return search(start(), objective);
    }

    private Design search(Outline start, ToDoubleFunction<Design> objective) {
        SettledKeys settled = new SettledKeys(evidence);
        Design best = improve(scorer.place(start).withoutEmptyTables(), objective, settled);
        // Combinations are too many to try at large. Within the tables found so far they are few.
        for (int round = 0; round < ROUNDS_OF_COMBINATIONS; round++) {
            Decomposition tables = best.decomposition();
            boolean moreRowKeys =
                    givenRowKey.isEmpty() && rowKeys.addAll(allowed(rowKeyCandidates.combinations(tables)));
            boolean moreKeys = addKeys(entityCandidates.combinations(tables));
            if (!evidence.data().requiresScan()) {
                moreKeys |= addKeys(entityCandidates.combinations(withoutDoubtful(best)));
            }
            if (!moreKeys && !moreRowKeys) {
                break;
            }
            best = improve(best, objective, settled);
        }
        return best;
    }

    /** A table that is barely worth having may hold a part of a better table's key. */
    private Decomposition withoutDoubtful(Design design) {
        return design.decomposition()
                .retain(table -> table == 0
                        || design.home(table).parent().size() > 0
                        || design.tableTerm(table).score() > DOUBTFUL);
    }

    /** Places the columns in the given tables, even if some get none. */
    public Design place(Outline outline) {
        return scorer.place(outline);
    }

    /** The determinants that were considered, split off or not. */
    public List<ColumnSet> candidates() {
        return Stream.concat(required.stream(), keys.stream()).toList();
    }

    public KeyLikeness likeness() {
        return scorer.likeness();
    }

    /** The designs that one change of a key gives, grouped by the decision that they answer otherwise. */
    public Collection<List<Design>> alternatives(Design design) {
        Outline outline = design.outline();
        Map<Object, List<Design>> decisions = new LinkedHashMap<>();
        neighbors(design)
                .forEach(other -> decisions
                        .computeIfAbsent(decision(outline, other.outline()), unseen -> new ArrayList<>())
                        .add(other));
        return decisions.values();
    }

    /** For each decision about a key or a table, the best other answer, if it is within the margin. */
    public Stream<Alternative> tableAlternatives(Design design, double margin) {
        double score = design.score();
        Map<List<ColumnSet>, Alternative> best = new LinkedHashMap<>();
        Outline outline = design.outline();
        neighbors(design).forEach(other -> {
            Alternative alternative = new Alternative(design, other, score - other.score());
            if (alternative.margin() < margin && keepsRequired(design, other)) {
                best.merge(
                        decision(outline, other.outline()),
                        alternative,
                        (one, next) -> next.margin() < one.margin() ? next : one);
            }
        });
        return best.values().stream();
    }

    /** The designs in which this key is added, dropped or stands in for another. */
    public Stream<Alternative> tableAlternatives(Design design, ColumnSet key) {
        return (keys.contains(key) ? moves.ofKey(design.outline(), key) : Stream.<Outline>empty())
                .map(design::withOutline)
                .map(other -> new Alternative(design, other, design.score() - other.score()));
    }

    /** For each column that another table of the design could hold, the best such place. */
    public Stream<Alternative> columnAlternatives(Design design) {
        double score = design.placementScore();
        return evidence.varying(evidence.metadata().all()).toList().stream()
                .flatMap(column -> design.otherPlaces(column).stream()
                        .filter(other -> other.emptyTables().isEmpty())
                        .map(other -> new Alternative(design, other, score - other.placementScore()))
                        .min(Comparator.comparingDouble(Alternative::margin))
                        .stream());
    }

    private Stream<Design> neighbors(Design design) {
        Outline outline = design.outline();
        return Stream.concat(moves.ofRowKey(outline), keys.stream().flatMap(key -> moves.ofKey(outline, key)))
                .map(design::withOutline)
                .filter(other -> !other.outline().equals(outline));
    }

    /** A decision is about the row key, about a table of the design, or about the columns of a further one. */
    private List<ColumnSet> decision(Outline outline, Outline other) {
        if (!outline.rowKey().equals(other.rowKey()) && other.keys().containsAll(outline.keys())) {
            return List.of();
        }
        return Stream.concat(
                        outline.keys().stream()
                                .filter(key -> !other.keys().contains(key))
                                .map(List::of),
                        other.keys().stream()
                                .filter(key -> !outline.keys().contains(key))
                                .map(key -> List.of(ColumnSet.EMPTY, evidence.closure(key))))
                .findFirst()
                .orElse(other.keys());
    }

    private boolean addKeys(List<ColumnSet> more) {
        return keys.addAll(
                allowed(more).stream().filter(key -> !required.contains(key)).toList());
    }

    private List<ColumnSet> allowed(List<ColumnSet> candidates) {
        return candidates.stream()
                .filter(key -> !key.intersects(constraints.unkeyed()))
                .toList();
    }

    private Design improve(Design start, ToDoubleFunction<Design> objective, SettledKeys settled) {
        Design best = start;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Design before = best;
            best = bestOf(best, moves.ofRowKey(best.outline()), objective);
            settled.unsettle(before, best);
            for (ColumnSet key : keys) {
                // A combination may bring a row key with it, and those are added as the search goes.
                if (settled.settle(key) || key.size() > 1) {
                    Design current = best;
                    best = bestOf(current, moves.ofKey(current.outline(), key), objective);
                    settled.unsettle(current, best);
                }
            }
            if (best.equals(before)) {
                break;
            }
        }
        return best;
    }

    private Design bestOf(Design current, Stream<Outline> outlines, ToDoubleFunction<Design> objective) {
        Design best = current;
        double highest = objective.applyAsDouble(current);
        for (Design other : outlines.map(current::withOutline).toList()) {
            double value = objective.applyAsDouble(other);
            if (value > highest + LEAST_GAIN && keepsRequired(current, other)) {
                best = other;
                highest = value;
            }
        }
        return best;
    }

    private boolean keepsRequired(Design current, Design other) {
        return required.stream()
                .allMatch(key -> other.outline().keys().contains(key)
                        || !current.outline().keys().contains(key));
    }
}
