package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches each table of a design for combinations of columns that determine others without being its key. */
final class CompositeKeys {
    /** How many of the best columns are combined, by the size of the combination. */
    private static final int[] POOL_SIZES = {0, 0, 24, 12, 9, 7};

    private static final int[] COSTLY_POOL_SIZES = {0, 0, 5, 4};
    private static final int WEIGHED_DEPENDENTS = 4;
    private static final double REFERENCE_BONUS = 4;
    private static final double DETERMINANT_BONUS = 1;
    private static final double PERIOD_BONUS = 1.5;

    private final Evidence evidence;
    private final int maxSize;
    private final Set<List<ColumnSet>> searched = new HashSet<>();

    CompositeKeys(Evidence evidence, int maxSize) {
        this.evidence = evidence;
        this.maxSize = maxSize;
    }

    List<ColumnSet> find(Decomposition decomposition) {
        ColumnSet references =
                decomposition.parts().stream().map(RelationSchema::key).reduce(ColumnSet.EMPTY, ColumnSet::with);
        List<ColumnSet> found = new ArrayList<>();
        for (int table = 0; table < decomposition.parts().size(); table++) {
            RelationSchema part = decomposition.parts().get(table);
            if (searched.add(List.of(part.key(), part.columns()))) {
                found.addAll(within(part, decomposition.grain(table), references));
            }
        }
        return found;
    }

    private List<ColumnSet> within(RelationSchema part, ColumnSet grain, ColumnSet references) {
        ColumnSet varying = part.all().filter(column -> evidence.values(column) > 1);
        ColumnSet anchors = varying.filter(column -> references.contains(column)
                || evidence.name(column).identifies()
                || evidence.traits(column).declared());
        List<Integer> pool = varying.stream()
                .filter(column -> evidence.keyScore(column) >= Scoring.KEY_WORTHY
                        && evidence.repeats(grain, ColumnSet.of(column)) >= Scoring.FEWEST_COMBINATION_REPEATS)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -rank(column, references)))
                .toList();

        List<ColumnSet> found = new ArrayList<>(evidence.metadata().declaredReferences().stream()
                .filter(declared -> declared.size() > 1 && part.all().containsAll(declared))
                .toList());
        List<ColumnSet> exhausted = new ArrayList<>();
        int[] poolSizes = evidence.data().requiresScan() ? COSTLY_POOL_SIZES : POOL_SIZES;
        for (int size = 2; size <= Math.min(maxSize, poolSizes.length - 1); size++) {
            for (ColumnSet key : combinations(pool.subList(0, Math.min(pool.size(), poolSizes[size])), size)) {
                if (!key.intersects(anchors)
                        || exhausted.stream().anyMatch(key::containsAll)
                        || !isIrreducible(key, found)) {
                    continue;
                }
                ColumnSet open = varying.without(explained(key, found));
                if (!evidence.data().requiresScan()
                        && evidence.determined(key, open).isEmpty()) {
                    continue;
                }
                if (evidence.repeats(grain, key) < Scoring.FEWEST_COMBINATION_REPEATS) {
                    exhausted.add(key);
                } else if (isSupported(grain, key, open)) {
                    found.add(key);
                }
            }
        }
        return cheapestOfEquals(found, references);
    }

    private double rank(int column, ColumnSet references) {
        return evidence.keyScore(column)
                + (references.contains(column) ? REFERENCE_BONUS : 0)
                + (evidence.closure(ColumnSet.of(column)).without(column).stream()
                                .anyMatch(other -> evidence.values(other) > 1)
                        ? DETERMINANT_BONUS
                        : 0)
                + (evidence.traits(column).role() == NameRole.PERIOD ? PERIOD_BONUS : 0);
    }

    private boolean isIrreducible(ColumnSet key, List<ColumnSet> found) {
        return key.stream()
                .noneMatch(column -> explained(key.without(column), found).contains(column));
    }

    /** What the key's single columns, and the smaller combinations found in it, already determine. */
    private ColumnSet explained(ColumnSet key, List<ColumnSet> found) {
        return Stream.concat(
                        key.stream().mapToObj(ColumnSet::of), found.stream().filter(key::containsAll))
                .map(evidence::closure)
                .reduce(key, ColumnSet::with);
    }

    private boolean isSupported(ColumnSet grain, ColumnSet key, ColumnSet open) {
        // The few dependents with the most values carry nearly all the evidence.
        ColumnSet dependents = ColumnSet.of(evidence.determined(key, open).stream()
                .boxed()
                .sorted(Comparator.comparingLong(column -> -evidence.values(column)))
                .limit(WEIGHED_DEPENDENTS)
                .toList());
        return evidence.bits(grain, key, evidence.firm(grain, key, dependents)) >= Scoring.SUPPORTED_COMBINATION;
    }

    /** Of combinations that determine each other, keeps the cheapest that is not made from another's columns. */
    private List<ColumnSet> cheapestOfEquals(List<ColumnSet> keys, ColumnSet references) {
        BiPredicate<ColumnSet, ColumnSet> equal =
                (one, other) -> evidence.closure(other).containsAll(one)
                        && evidence.closure(one).containsAll(other);
        List<ColumnSet> kept = new ArrayList<>();
        keys.stream()
                .filter(key -> keys.stream()
                        .noneMatch(other -> equal.test(key, other) && isDerived(key, other) && !isDerived(other, key)))
                .sorted(Comparator.comparingDouble(key -> evidence.keyPrice(key, references)))
                .filter(key -> kept.stream().noneMatch(other -> equal.test(key, other)))
                .forEachOrdered(kept::add);
        return kept.stream().map(evidence::withYear).toList();
    }

    /** Whether each column follows from one of {@code source} that makes about as good a key. */
    private boolean isDerived(ColumnSet key, ColumnSet source) {
        return key.stream()
                .allMatch(column -> source.stream()
                        .anyMatch(
                                origin -> evidence.closure(ColumnSet.of(origin)).contains(column)
                                        && evidence.keyScore(origin) > evidence.keyScore(column) - 1));
    }

    private static List<ColumnSet> combinations(List<Integer> columns, int size) {
        if (size == 0) {
            return List.of(ColumnSet.EMPTY);
        }
        return IntStream.range(0, columns.size())
                .boxed()
                .flatMap(last -> combinations(columns.subList(0, last), size - 1).stream()
                        .map(smaller -> smaller.with(columns.get(last))))
                .toList();
    }
}
