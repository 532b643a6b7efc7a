package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.search.DeterminantSearch;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Proposes keys for the row-level table. */
final class RowKeyCandidates {
    /** In a table without a key, ever longer ones look unique in a sample. Each costs scans to refute. */
    private static final int MOST_FAILED_PROOFS = 6;

    private static final int MOST_SINGLE_KEYS = 8;
    private static final int MOST_COMBINATIONS = 40;
    private static final List<Integer> POOLS = List.of(24, 14, 11, 9, 9);
    private static final List<Integer> POOLS_TO_SCAN = List.of(5, 4);
    private static final List<Integer> POOLS_OF_FIRST = List.of(6, 6, 5);
    private static final int SEARCHED_KEYS = 4;

    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final Options options;

    RowKeyCandidates(Evidence evidence, KeyLikeness likeness, Options options) {
        this.evidence = evidence;
        this.likeness = likeness;
        this.options = options;
    }

    /** A key that the catalog declares and the data bears out leaves nothing to choose. */
    Optional<ColumnSet> declared() {
        return evidence.metadata().declaredKeys().stream()
                .filter(key -> evidence.metadata().nullable(key).isEmpty() && isUnique(key))
                .findFirst();
    }

    List<ColumnSet> singles() {
        return rank(evidence.metadata().all(), ColumnSet.EMPTY).stream()
                .map(ColumnSet::of)
                .filter(this::isUnique)
                .limit(MOST_SINGLE_KEYS)
                .toList();
    }

    /** Minimal unique combinations of what the row-level table holds, and of the keys of the others. */
    List<ColumnSet> combinations(Decomposition design) {
        ColumnSet key = design.root().key();
        if (key.size() == 1 && evidence.name(key.first()).role() == NameRole.IDENTIFIER) {
            return List.of();
        }
        boolean scans = evidence.data().requiresScan();
        ColumnSet references = ColumnSet.union(design.parts().stream().skip(1).map(RelationSchema::key));
        ColumnSet repeating = evidence.metadata()
                .all()
                .filter(column -> evidence.values(column) < evidence.data().rows());
        List<Integer> ranked = rank(design.root().all().within(repeating), references);
        List<ColumnSet> found = new ArrayList<>();
        for (ColumnSet combination : tries(ranked)) {
            if (found.size() < MOST_COMBINATIONS
                    && found.stream().noneMatch(combination::containsAll)
                    && isUnique(combination)) {
                found.add(combination);
            }
        }
        if (!scans || found.isEmpty()) {
            List<Integer> all = Stream.concat(ranked.stream(), rank(repeating, references).stream())
                    .distinct()
                    .toList();
            new DeterminantSearch(options).several(this::isUnique, all, scans ? 1 : SEARCHED_KEYS, found::add);
        }
        return found.stream()
                .map(combination -> Combinations.withYear(combination, evidence))
                .toList();
    }

    /** The first columns are tried too, however little they look like keys: people put the key there. */
    private List<ColumnSet> tries(List<Integer> ranked) {
        if (evidence.data().requiresScan()) {
            return Combinations.of(ranked, POOLS_TO_SCAN, options.maxSize());
        }
        return Stream.of(
                        Combinations.of(ranked.stream().sorted().toList(), POOLS_OF_FIRST, options.maxSize()),
                        Combinations.of(ranked, POOLS, options.maxSize()))
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingInt(ColumnSet::size))
                .toList();
    }

    /** A primary key has no NULLs. */
    private List<Integer> rank(ColumnSet columns, ColumnSet references) {
        return Combinations.rank(
                columns.without(evidence.metadata().nullable(columns)), references, evidence, likeness);
    }

    private boolean isUnique(ColumnSet key) {
        double possible = key.stream().mapToDouble(evidence::values).reduce(1, (product, values) -> product * values);
        return !key.isEmpty()
                && possible >= evidence.data().rows()
                && evidence.refutations().failedRowKeys() < MOST_FAILED_PROOFS
                && !evidence.refutations().rulesOutRowKey(key)
                && evidence.data().isUnique(key);
    }
}
