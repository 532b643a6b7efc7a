package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.ColumnSet;
import dev.unjoin.analyzer.internal.Layout;
import dev.unjoin.analyzer.internal.Observations;
import dev.unjoin.analyzer.internal.Part;
import dev.unjoin.analyzer.internal.names.NameRole;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Searches each table of a design for combinations of columns that determine others without being its key. */
final class CompositeKeys {
    /** How many of the best columns are combined, by the size of the combination. */
    private static final int[] POOL_SIZES = {0, 0, 24, 12, 9, 7};

    private static final int[] COSTLY_POOL_SIZES = {0, 0, 5, 4};
    private static final double REFERENCE_BONUS = 4;
    private static final double PERIOD_BONUS = 1.5;

    private final Evidence evidence;
    private final int maxSize;
    private final Set<List<ColumnSet>> searched = new HashSet<>();

    CompositeKeys(Evidence evidence, int maxSize) {
        this.evidence = evidence;
        this.maxSize = maxSize;
    }

    List<ColumnSet> find(Layout layout) {
        ColumnSet references = layout.parts().stream().map(Part::key).reduce(ColumnSet.EMPTY, ColumnSet::with);
        List<ColumnSet> found = new ArrayList<>();
        for (int table = 0; table < layout.parts().size(); table++) {
            Part part = layout.parts().get(table);
            if (searched.add(List.of(part.key(), part.columns()))) {
                found.addAll(within(part, layout.grain(table), references));
            }
        }
        return found;
    }

    private List<ColumnSet> within(Part part, ColumnSet grain, ColumnSet references) {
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

        List<ColumnSet> found = new ArrayList<>(evidence.subject().declaredReferences().stream()
                .filter(declared -> declared.size() > 1 && part.all().containsAll(declared))
                .toList());
        List<ColumnSet> exhausted = new ArrayList<>();
        int[] poolSizes = evidence.data().costly() ? COSTLY_POOL_SIZES : POOL_SIZES;
        for (int size = 2; size <= Math.min(maxSize, poolSizes.length - 1); size++) {
            for (ColumnSet key : combinations(pool.subList(0, Math.min(pool.size(), poolSizes[size])), size)) {
                if (!key.intersects(anchors) || exhausted.stream().anyMatch(key::containsAll)) {
                    continue;
                }
                if (evidence.repeats(grain, key) < Scoring.FEWEST_COMBINATION_REPEATS) {
                    exhausted.add(key);
                } else if (isSupported(grain, key, varying.without(key))) {
                    found.add(key);
                }
            }
        }
        return cheapestOfEquals(found, references);
    }

    private double rank(int column, ColumnSet references) {
        return evidence.keyScore(column)
                + (references.contains(column) ? REFERENCE_BONUS : 0)
                + (evidence.traits(column).role() == NameRole.PERIOD ? PERIOD_BONUS : 0);
    }

    private boolean isSupported(ColumnSet grain, ColumnSet key, ColumnSet among) {
        ColumnSet open = key.stream()
                .mapToObj(column -> evidence.closure(ColumnSet.of(column)))
                .reduce(among, ColumnSet::without);
        ColumnSet dependents = evidence.determined(key, open).filter(column -> needsWholeKey(evidence, key, column));
        return evidence.bits(grain, key, evidence.firm(grain, key, dependents)) >= Scoring.SUPPORTED_COMBINATION;
    }

    /** Where part of a key nearly determines a column, any other column completes it by luck. */
    static boolean needsWholeKey(Evidence evidence, ColumnSet key, int column) {
        Observations data = evidence.data();
        return key.stream().filter(dropped -> evidence.values(dropped) > 1).allMatch(dropped -> {
            ColumnSet rest = key.without(dropped);
            long addedGroups = data.distinct(key) - data.distinct(rest);
            long addedValues = data.distinct(rest.with(column)) - data.distinct(rest);
            return addedValues > 0
                    && (addedValues >= Scoring.NEEDED_IN_COMBINATION * addedGroups
                            || evidence.errorRate(rest, column) > 2 * Scoring.NEAR)
                    && evidence.errorRate(rest, column) > Scoring.NEAR;
        });
    }

    private List<ColumnSet> cheapestOfEquals(List<ColumnSet> keys, ColumnSet references) {
        List<ColumnSet> kept = new ArrayList<>();
        keys.stream()
                .sorted(Comparator.comparingDouble(key -> evidence.keyPrice(key, references)))
                .forEach(key -> {
                    if (kept.stream()
                            .noneMatch(other -> evidence.closure(other).containsAll(key)
                                    && evidence.closure(key).containsAll(other))) {
                        kept.add(key);
                    }
                });
        return kept.stream().map(evidence::withYear).toList();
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
