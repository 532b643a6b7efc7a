package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.CompositeCandidate.Pair;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes references to keys of several columns, by matching each part of a key with a column. */
public final class CompositeCandidates {
    private static final int MOST_COMBINATIONS = 400;

    private final NamedSchema schema;
    private final SchemaProbe probe;
    private final Map<NamedColumn, NamedColumn> parents;

    /** The {@code parents} are what single columns refer to. */
    public CompositeCandidates(NamedSchema schema, SchemaProbe probe, Map<NamedColumn, NamedColumn> parents) {
        this.schema = schema;
        this.probe = probe;
        this.parents = parents;
    }

    /** For each set of columns that has any, those of its candidates that are {@code promising}. */
    public Collection<List<CompositeCandidate>> propose(
            List<List<NamedColumn>> keys, Predicate<CompositeCandidate> promising) {
        List<CompositeCandidate> proposed = schema.tables().stream()
                .flatMap(columns -> keys.stream()
                        .filter(key -> schema.mayReach(
                                columns.get(0).table(), key.get(0).table()))
                        .flatMap(key -> combinations(columns, key)))
                .filter(promising)
                .toList();
        Set<Link> hits = probe.spotCheck(proposed.stream()
                .flatMap(CompositeCandidates::doubtfulPairs)
                .distinct()
                .toList());
        return proposed.stream()
                .filter(link -> doubtfulPairs(link).allMatch(hits::contains))
                .collect(Collectors.groupingBy(
                        link -> Set.copyOf(link.columns()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Empty when too much is missing from the key. */
    public Optional<CompositeCandidate> check(CompositeCandidate link) {
        return probe.include(link.link(), false)
                .filter(Inclusion::mayBeReference)
                .map(link::with);
    }

    /** At most one part may go by its values alone. */
    private Stream<CompositeCandidate> combinations(List<NamedColumn> columns, List<NamedColumn> key) {
        List<List<Pair>> combinations = List.of(List.of());
        for (NamedColumn part : key) {
            List<Pair> pairs = columns.stream()
                    .filter(column -> column.values() > 0 && column.profile().sameFamily(part.profile()))
                    .filter(column -> column.values() <= 2 * part.values())
                    // Within one table, a column of the key can stand only for itself.
                    .filter(column -> column.equals(part) || !key.contains(column))
                    .map(column -> Pair.of(column, part, parents))
                    .filter(pair -> pair.isExplained() || mayMatchByValues(pair))
                    .toList();
            combinations = combinations.stream()
                    .flatMap(start -> pairs.stream()
                            .filter(pair -> mayFollow(start, pair))
                            .map(pair -> Stream.concat(start.stream(), Stream.of(pair))
                                    .toList()))
                    .sorted(Comparator.comparing(CompositeCandidates::hasUnexplained))
                    .limit(MOST_COMBINATIONS)
                    .toList();
        }
        return combinations.stream()
                .map(pairs -> pairs.stream().map(Pair::column).toList())
                .map(chosen -> CompositeCandidate.of(schema, chosen, key, parents))
                .filter(link -> !key.contains(link.finestColumn()));
    }

    private boolean mayMatchByValues(Pair pair) {
        NamedColumn column = pair.column();
        return LinkCandidates.mayRefer(column)
                && !parents.containsKey(column)
                && (column.points() || !column.isNumber())
                && column.values() <= pair.part().values()
                && column.profile().mayLieWithin(pair.part().profile());
    }

    /** {@code from_zone} and {@code to_slot} do not belong together. */
    private static boolean mayFollow(List<Pair> start, Pair next) {
        return (next.isExplained() || !hasUnexplained(start))
                && start.stream()
                        .noneMatch(pair -> pair.column().equals(next.column())
                                || (!pair.role().isEmpty()
                                        && !next.role().isEmpty()
                                        && !pair.role().equals(next.role())));
    }

    private static boolean hasUnexplained(List<Pair> pairs) {
        return !pairs.stream().allMatch(Pair::isExplained);
    }

    private static Stream<Link> doubtfulPairs(CompositeCandidate link) {
        return link.pairs().stream()
                .filter(pair -> !pair.joined()
                        && pair.column().values() > 1
                        && !pair.part().isDense())
                .filter(pair -> !pair.table().isAtLeast(NameMatch.QUALIFIED)
                        && !pair.column().equals(pair.part()))
                .map(Pair::link);
    }
}
