package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Proposes keys of entities, widely: the score is to choose among them. The limits here only bound the work. */
final class EntityCandidates {
    private static final int MOST_SINGLE_KEYS = 600;
    private static final int MOST_EQUIVALENTS = 8;
    private static final int MOST_COMBINATIONS = 24;
    private static final List<Integer> POOLS = List.of(24, 12, 9, 7);
    private static final double FEWEST_BITS = 8;
    private static final int COLUMNS_BEYOND_LUCK = 3;

    /** A table whose one-column key is this likely a key will not trade it for a combination. */
    private static final double SURE_KEY = 0.3;

    /** Without a sample each candidate costs scans, so only the likelier ones are tried. */
    private static final double LEAST_CHANCE_TO_SCAN = 0.05;

    private static final List<Integer> POOLS_TO_SCAN = List.of(4, 3);

    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final int maxSize;
    private final Set<RelationSchema> searched = new HashSet<>();

    EntityCandidates(Evidence evidence, KeyLikeness likeness, int maxSize) {
        this.evidence = evidence;
        this.likeness = likeness;
        this.maxSize = maxSize;
    }

    /** The columns that determine another, those most like a key first. */
    List<ColumnSet> singles() {
        ColumnSet usable = evidence.metadata()
                .all()
                .filter(column ->
                        evidence.values(column) > (evidence.traits(column).nullShare() > 0 ? 2 : 1))
                .filter(column -> evidence.traits(column).kind() != ColumnKind.OTHER && isWorthAsking(column));
        // The finest first: what they do not determine, their dependents do not either, which saves counts.
        usable.stream()
                .boxed()
                .sorted(Comparator.comparingLong(column -> -evidence.values(column)))
                .forEach(column -> evidence.closure(ColumnSet.of(column)));
        Map<ColumnSet, Integer> equivalents = new HashMap<>();
        List<ColumnSet> keys = new ArrayList<>();
        for (int column : likeness.rank(usable)) {
            ColumnSet closure = evidence.closure(ColumnSet.of(column));
            int rank = equivalents.merge(closure, 1, Integer::sum);
            int limit = evidence.name(column).identifies() ? 3 * MOST_EQUIVALENTS : MOST_EQUIVALENTS;
            if (evidence.varying(closure).size() > 1 && rank <= limit && keys.size() < MOST_SINGLE_KEYS) {
                keys.add(ColumnSet.of(column));
            }
        }
        return keys;
    }

    private boolean isWorthAsking(int column) {
        return !evidence.data().requiresScan() || likeness.chance(column) >= LEAST_CHANCE_TO_SCAN;
    }

    /** Combinations within each table that determine some of its columns, or all of them as its key does. */
    List<ColumnSet> combinations(Decomposition design) {
        ColumnSet references = ColumnSet.union(design.parts().stream().map(RelationSchema::key));
        List<ColumnSet> found = new ArrayList<>(evidence.metadata().declaredReferences().stream()
                .filter(declared -> declared.size() > 1)
                .toList());
        for (int table = 0; table < design.parts().size(); table++) {
            if (searched.add(design.parts().get(table))) {
                found.addAll(within(design, table, references));
            }
        }
        return found;
    }

    private List<ColumnSet> within(Decomposition design, int table, ColumnSet references) {
        ColumnSet columns = design.parts().get(table).all();
        ColumnSet grain = design.grain(table);
        boolean scans = evidence.data().requiresScan();
        ColumnSet parts =
                columns.filter(column -> isWorthAsking(column) && evidence.values(column) < evidence.groups(grain));
        List<Integer> ranked = Combinations.rank(parts, references, evidence, likeness);
        ColumnSet dependents = evidence.varying(scans ? columns : design.reach(table));
        Map<ColumnSet, Double> found = new LinkedHashMap<>();
        List<ColumnSet> unique = new ArrayList<>();
        for (ColumnSet key : tries(ranked, design.parts().get(table).key())) {
            if (unique.stream().anyMatch(key::containsAll) || isReducible(key, found.keySet())) {
                continue;
            }
            if (scans && table == 0 && evidence.groups(key) == evidence.groups(grain)) {
                unique.add(key);
                continue;
            }
            ColumnSet determined = evidence.determined(key, dependents.without(explained(key, found.keySet())));
            if (determined.isEmpty()) {
                continue;
            }
            boolean isKey = evidence.groups(key) == evidence.groups(grain);
            if (isKey) {
                unique.add(key);
                if (table > 0 && grain.size() == 1 && likeness.chance(grain.first()) >= SURE_KEY) {
                    continue;
                }
            }
            ColumnSet above = isKey && table > 0 ? design.grain(design.parent(table)) : grain;
            ColumnSet firm = determined.filter(column -> evidence.bits(above, key, column) >= FEWEST_BITS);
            if (firm.size() >= COLUMNS_BEYOND_LUCK || evidence.bitsBeyondParts(above, key, firm) >= FEWEST_BITS) {
                found.put(key, promise(above, key, firm));
            }
        }
        return found.entrySet().stream()
                .sorted(Map.Entry.<ColumnSet, Double>comparingByValue().reversed())
                .limit(MOST_COMBINATIONS)
                .map(entry -> Combinations.withYear(entry.getKey(), evidence))
                .toList();
    }

    /** The best columns combined, columns that stand together, and parts of the table's key with one more column. */
    private List<ColumnSet> tries(List<Integer> ranked, ColumnSet tableKey) {
        if (evidence.data().requiresScan()) {
            return Combinations.of(ranked, POOLS_TO_SCAN, maxSize);
        }
        ColumnSet usable = ColumnSet.of(ranked);
        List<Integer> keyParts = usable.within(tableKey).toList();
        Stream<ColumnSet> extended =
                Combinations.of(keyParts, Collections.nCopies(3, keyParts.size()), maxSize - 1).stream()
                        .flatMap(part -> ranked.stream().limit(POOLS.get(0)).map(part::with));
        return Stream.of(
                        Combinations.of(ranked, POOLS, maxSize).stream(),
                        Combinations.neighbors(usable, evidence),
                        extended)
                .flatMap(Function.identity())
                .filter(key -> key.size() <= maxSize)
                .distinct()
                .sorted(Comparator.comparingInt(ColumnSet::size))
                .toList();
    }

    /** A rough order, in which the combinations that are cut off come last. */
    private double promise(ColumnSet grain, ColumnSet key, ColumnSet dependents) {
        double repeating = Math.log(1.01 - evidence.rowShare(grain, key));
        double keyLike = key.stream()
                        .mapToDouble(part -> Math.log(likeness.chance(part)))
                        .sum()
                / 2;
        return 2 * Math.log(dependents.size()) + repeating + keyLike;
    }

    private boolean isReducible(ColumnSet key, Set<ColumnSet> found) {
        for (int part : key) {
            if (key.without(part).intersects(evidence.closure(ColumnSet.of(part)))) {
                return true;
            }
        }
        for (ColumnSet smaller : found) {
            if (key.containsAll(smaller) && key.without(smaller).intersects(evidence.closure(smaller))) {
                return true;
            }
        }
        return false;
    }

    /** What the key's single columns, and the smaller combinations found in it, already determine. */
    private ColumnSet explained(ColumnSet key, Set<ColumnSet> found) {
        return ColumnSet.union(Stream.concat(
                        key.stream().mapToObj(ColumnSet::of), found.stream().filter(key::containsAll))
                .map(evidence::closure));
    }
}
