package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.ColumnKind;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes references of one column widely: every pair that types, counts, ranges and a few values allow. */
public final class LinkCandidates {
    private final NamedSchema schema;
    private final SchemaProbe probe;
    private final List<NamedColumn> keys;

    public LinkCandidates(NamedSchema schema, SchemaProbe probe) {
        this.schema = schema;
        this.probe = probe;
        this.keys = schema.columns()
                .filter(column -> (column.mayJoin() && KeyCandidates.mayBeKey(column))
                        || (column.values() > 0 && isDeclaredKey(column)))
                .toList();
    }

    /** For each of the columns that has any, those of its candidates that are {@code promising}. */
    public Collection<List<LinkCandidate>> propose(Stream<NamedColumn> columns, Predicate<LinkCandidate> promising) {
        List<LinkCandidate> proposed = columns.filter(LinkCandidates::mayRefer)
                .flatMap(column -> keys.stream()
                        .filter(key -> column.profile().sameFamily(key.profile()))
                        .filter(key -> !key.equals(column) && schema.mayReach(column.table(), key.table()))
                        .map(key -> LinkCandidate.of(schema, column, key)))
                .filter(link -> isPossible(link) && promising.test(link))
                .toList();
        Set<Link> hits = probe.spotCheck(proposed.stream()
                .filter(LinkCandidates::needsSpotCheck)
                .map(LinkCandidate::link)
                .toList());
        return proposed.stream()
                .filter(link -> !needsSpotCheck(link) || hits.contains(link.link()))
                .collect(Collectors.groupingBy(LinkCandidate::column, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Empty when too much is missing from the key. */
    public Optional<LinkCandidate> check(LinkCandidate link) {
        return probe.include(link.link(), link.column().isNumber())
                .filter(Inclusion::mayBeReference)
                .map(link::with);
    }

    /** A column that holds only empty strings is unset, whichever key has one too. */
    static boolean mayRefer(NamedColumn column) {
        boolean blank = column.kind() == ColumnKind.TEXT
                && column.values() == 1
                && column.profile().textLength() == 0;
        return column.mayJoin() && !blank;
    }

    /** Orphans are looked for only where something other than the inclusion itself could show the reference. */
    private static boolean isPossible(LinkCandidate link) {
        NamedColumn column = link.column();
        NamedColumn key = link.key();
        // A second column with a value for every key, each once, is a copy of it or another numbering.
        if (column.isUnique() && column.values() == key.values() && (link.isWithinTable() || !link.isNamed())) {
            return false;
        }
        return link.isNamed()
                || (column.values() <= key.values() && column.profile().mayLieWithin(key.profile()))
                || (link.isCode() && column.values() <= 2 * key.values());
    }

    /** A few values can refute a link, unless every number in the range is a key. */
    private static boolean needsSpotCheck(LinkCandidate link) {
        return !link.key().isDense() && !link.match().isAtLeast(NameMatch.QUALIFIED);
    }

    private static boolean isDeclaredKey(NamedColumn column) {
        return column.table().declaredKeys().stream().anyMatch(key -> key.isOn(List.of(column.name())));
    }
}
