package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.search.DeterminantSearch;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the key that a person would give the row-level table. */
final class RowKeyFinder {
    /** In a table without a key, ever longer ones look unique in a sample. Each costs scans to refute. */
    private static final int MOST_FAILED_PROOFS = 6;

    private static final int STARTING_KEYS = 4;
    private static final int SWAP_CANDIDATES = 32;
    private static final int COSTLY_SWAP_CANDIDATES = 6;

    private final Evidence evidence;
    private final Options options;
    /** Keys from forward addition. A later search improves on these rather than finding them again. */
    private final List<ColumnSet> starts = new ArrayList<>();

    RowKeyFinder(Evidence evidence, Options options) {
        this.evidence = evidence;
        this.options = options;
    }

    /**
     * Searches for the cheapest unique combination.
     *
     * @param among the columns that may be part of it
     * @param references those that are keys of entities, which make good parts
     * @return empty when no good key is unique
     */
    ColumnSet find(ColumnSet among, ColumnSet references) {
        for (ColumnSet declared : evidence.metadata().declaredKeys()) {
            if (evidence.metadata().nullable(declared).isEmpty() && isUnique(declared)) {
                return declared;
            }
        }
        if (evidence.refutations().failedRowKeys() >= MOST_FAILED_PROOFS) {
            return ColumnSet.EMPTY;
        }
        ColumnSet usable = among.filter(column -> evidence.traits(column).nullShare() == 0
                && evidence.keyScore(column) >= Scoring.KEY_WORTHY
                && evidence.values(column) > 1);
        Comparator<ColumnSet> cheapest = Comparator.comparingDouble(key -> evidence.keyPrice(key, references));
        List<Integer> order = usable.stream()
                .mapToObj(ColumnSet::of)
                .sorted(cheapest)
                .map(ColumnSet::first)
                .toList();

        List<ColumnSet> keys = usable.stream()
                .mapToObj(ColumnSet::of)
                .filter(this::isUnique)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean hasIdentifier =
                keys.stream().anyMatch(key -> evidence.name(key.first()).role() == NameRole.IDENTIFIER);
        if (!hasIdentifier) {
            boolean requiresScan = evidence.data().requiresScan();
            if (starts.stream().noneMatch(usable::containsAll)) {
                new DeterminantSearch(options)
                        .several(this::isUnique, order, requiresScan ? 2 : STARTING_KEYS, starts::add);
            }
            List<Integer> swaps =
                    order.subList(0, Math.min(order.size(), requiresScan ? COSTLY_SWAP_CANDIDATES : SWAP_CANDIDATES));
            starts.stream()
                    .filter(usable::containsAll)
                    .sorted(cheapest)
                    .limit(2)
                    .forEach(start -> keys.add(improve(start, swaps, cheapest)));
        }
        return keys.stream().min(cheapest).map(evidence::withYear).orElse(ColumnSet.EMPTY);
    }

    /** Swaps one or two columns for one other while that gives a cheaper key. */
    private ColumnSet improve(ColumnSet key, List<Integer> swaps, Comparator<ColumnSet> cheapest) {
        return key.stream()
                .boxed()
                .flatMap(one -> key.stream()
                        .filter(two -> two >= one)
                        .mapToObj(two -> key.without(one).without(two)))
                .flatMap(rest -> swaps.stream().map(rest::with))
                .filter(other -> cheapest.compare(other, key) < 0)
                .distinct()
                .sorted(cheapest)
                .filter(this::isUnique)
                .findFirst()
                .map(better -> improve(better, swaps, cheapest))
                .orElse(key);
    }

    private boolean isUnique(ColumnSet key) {
        return !key.isEmpty()
                && !evidence.refutations().rulesOutRowKey(key)
                && evidence.data().distinct(key) == evidence.data().rows();
    }
}
