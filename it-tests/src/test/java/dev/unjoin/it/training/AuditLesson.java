package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.CompositeCandidate;
import dev.unjoin.analyzer.internal.audit.CompositeCandidates;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.KeyCandidate;
import dev.unjoin.analyzer.internal.audit.KeyCandidates;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.LinkCandidate;
import dev.unjoin.analyzer.internal.audit.LinkCandidates;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.audit.NamedSchema;
import dev.unjoin.analyzer.internal.score.Handicap;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every decision that an audit has to make in one copy of a known schema, with all its candidates checked. */
record AuditLesson(
        String database,
        SchemaNaming naming,
        Set<Handicap> handicaps,
        List<Decision<KeyCandidate>> keys,
        List<Decision<LinkCandidate>> links,
        List<Decision<CompositeCandidate>> composites) {

    /** References of several columns are proposed from the true keys and the true references of one. */
    static AuditLesson of(KnownSchema known, SchemaNaming naming) {
        NamedSchema schema = new NamedSchema(known.tables());
        List<Link> references = known.declared()
                .allReferences()
                .filter(link -> !schema.columnsOf(link.from()).isEmpty()
                        && !schema.columnsOf(link.to()).isEmpty())
                .toList();
        return new AuditLesson(
                known.name(),
                naming,
                schema.handicaps(),
                keys(known, schema),
                links(known, schema, references),
                composites(known, schema, references));
    }

    /** The same, where some columns have orphans. */
    AuditLesson withOrphans(Random random) {
        return new AuditLesson(
                database,
                naming,
                handicaps,
                keys,
                links.stream()
                        .map(old -> Damage.toReference(old, LinkCandidate::counts, LinkCandidate::with, random))
                        .toList(),
                composites.stream()
                        .map(old ->
                                Damage.toReference(old, CompositeCandidate::counts, CompositeCandidate::with, random))
                        .toList());
    }

    private static List<Decision<KeyCandidate>> keys(KnownSchema known, NamedSchema schema) {
        Map<String, Set<String>> keys =
                known.declared().keys().collect(Collectors.toMap(Endpoint::table, key -> Set.copyOf(key.columns())));
        KeyCandidates candidates = new KeyCandidates(schema, known.probe());
        return schema.tables().stream()
                .map(columns -> {
                    Set<String> truth = keys.getOrDefault(columns.get(0).table().name(), Set.of());
                    return Decision.of(
                            held(candidates.propose(columns), candidates::check),
                            key -> truth.equals(Set.copyOf(key.endpoint().columns())),
                            truth.isEmpty() ? Decision.NONE : Decision.UNKNOWN);
                })
                .toList();
    }

    private static List<Decision<LinkCandidate>> links(KnownSchema known, NamedSchema schema, List<Link> references) {
        LinkCandidates candidates = new LinkCandidates(schema, known.probe());
        return decisions(
                candidates.propose(schema.columns(), link -> true), candidates::check, LinkCandidate::link, references);
    }

    private static List<Decision<CompositeCandidate>> composites(
            KnownSchema known, NamedSchema schema, List<Link> references) {
        CompositeCandidates candidates =
                new CompositeCandidates(schema, known.probe(), schema.parents(references.stream()));
        List<List<NamedColumn>> keys = known.declared()
                .keys()
                .map(key -> schema.columnsOf(key).stream()
                        .sorted(Comparator.comparing(NamedColumn::position))
                        .toList())
                .filter(key -> key.size() > 1)
                .toList();
        return decisions(
                candidates.propose(keys, link -> true), candidates::check, CompositeCandidate::link, references);
    }

    /** Columns within a longer reference may refer to something by way of it, which a source need not declare. */
    private static <T> List<Decision<T>> decisions(
            Collection<List<T>> proposed,
            Function<T, Optional<T>> check,
            Function<T, Link> linkOf,
            List<Link> references) {
        return proposed.stream()
                .map(rivals -> held(rivals, check))
                .filter(rivals -> !rivals.isEmpty())
                .map(rivals -> {
                    Endpoint from = linkOf.apply(rivals.get(0)).from();
                    List<Link> covering = references.stream()
                            .filter(link -> link.from().table().equals(from.table())
                                    && link.from().columns().containsAll(from.columns()))
                            .toList();
                    return Decision.of(
                            rivals,
                            rival -> covering.stream()
                                    .anyMatch(link -> pairs(link).equals(pairs(linkOf.apply(rival)))),
                            covering.isEmpty() ? Decision.NONE : Decision.UNKNOWN);
                })
                .toList();
    }

    private static <T> List<T> held(List<T> proposed, Function<T, Optional<T>> check) {
        return proposed.stream().flatMap(one -> check.apply(one).stream()).toList();
    }

    private static Set<List<String>> pairs(Link link) {
        return IntStream.range(0, link.from().columns().size())
                .mapToObj(index -> List.of(
                        link.from().columns().get(index),
                        link.to().table(),
                        link.to().columns().get(index)))
                .collect(Collectors.toSet());
    }
}
