package dev.unjoin.analyzer.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes references to keys of several columns, by matching each part of the key with a column. */
final class CompositeLinks {
    private static final int MOST_COMBINATIONS = 4;
    private static final int MOST_PARTS = 6;

    private final Map<String, List<NamedColumn>> fields;
    private final Map<Endpoint, Endpoint> parents = new HashMap<>();
    private final Map<Endpoint, Boolean> unique = new HashMap<>();
    private final SchemaProbe probe;

    CompositeLinks(Map<String, List<NamedColumn>> fields, List<Reference> references, SchemaProbe probe) {
        this.fields = fields;
        this.probe = probe;
        references.forEach(reference ->
                parents.put(reference.link().from(), reference.link().to()));
    }

    List<Link> propose(String table, List<Key> keys) {
        List<NamedColumn> columns = fieldsOf(table);
        List<List<NamedColumn>> composite = keys.stream()
                .filter(key -> key.columns().size() > 1)
                .map(key -> columns.stream()
                        .filter(field -> key.columns().contains(field.name()))
                        .sorted(Comparator.comparingInt(field -> key.columns().indexOf(field.name())))
                        .toList())
                .toList();
        boolean hasIdentity = Target.among(columns).stream()
                .anyMatch(target -> target.field().parsed().points());
        List<Link> links = new ArrayList<>();
        fields.forEach((other, candidates) -> {
            List<Link> matched = composite.stream()
                    .flatMap(key -> links(candidates, key).stream())
                    .toList();
            links.addAll(matched);
            if (matched.isEmpty() && !hasIdentity && !other.equals(table)) {
                sharedKey(columns, candidates).ifPresent(key -> links.addAll(links(candidates, key)));
            }
        });
        return links;
    }

    /** False when the counts in hand show that too much would be missing from the key. */
    boolean fitsCounts(Link link, Map<String, List<Key>> keys) {
        TableProfile from = fieldsOf(link.from().table()).get(0).table();
        TableProfile to = fieldsOf(link.to().table()).get(0).table();
        boolean sameGrain = keys.getOrDefault(from.name(), List.of()).stream()
                .anyMatch(key -> key.primary() && link.from().columns().containsAll(key.columns()));
        return (!sameGrain || from.rows() < to.rows())
                && IntStream.range(0, link.from().columns().size()).allMatch(index -> {
                    ColumnProfile column = from.column(link.from().columns().get(index));
                    ColumnProfile part = to.column(link.to().columns().get(index));
                    return (part.values().isEmpty() || column.valueCount() <= 2 * part.valueCount())
                            && (!sameGrain || part.width() == 0 || column.mayLieWithin(part));
                });
    }

    /** Tables at the same grain, such as two kinds of yearly figures, overlap without one referring to the other. */
    boolean accepts(Link link, Inclusion found) {
        boolean sameGrain = found.values() == found.rows()
                && !link.from().table().equals(link.to().table());
        return Candidate.tolerable(found) && (!sameGrain || (found.orphanRows() == 0 && found.values() < found.keys()));
    }

    /** A table can have several keys. The one that matters here is among the columns that the other table has too. */
    private Optional<List<NamedColumn>> sharedKey(List<NamedColumn> columns, List<NamedColumn> candidates) {
        List<NamedColumn> shared = columns.stream()
                .filter(part ->
                        part.profile().mayJoin() && part.profile().column().nulls() == 0)
                .filter(part -> !matches(candidates, part).isEmpty())
                .toList();
        if (shared.size() > MOST_PARTS || shared.size() == columns.size() || !isUnique(shared)) {
            return Optional.empty();
        }
        List<NamedColumn> key = new ArrayList<>(shared);
        for (int index = shared.size() - 1; index >= 0; index--) {
            // A part that is constant today, such as a year, is still a part.
            if (shared.get(index).values() > 1) {
                NamedColumn part = key.remove(index);
                if (!isUnique(key)) {
                    key.add(index, part);
                }
            }
        }
        return key.stream().anyMatch(NamedColumn::isUnique) ? Optional.empty() : Optional.of(key);
    }

    private boolean isUnique(List<NamedColumn> parts) {
        double combinations = parts.stream().mapToDouble(NamedColumn::values).reduce(1, (one, two) -> one * two);
        return parts.size() > 1
                && combinations >= parts.get(0).table().rows()
                && unique.computeIfAbsent(endpoint(parts), probe::isUnique);
    }

    private List<Link> links(List<NamedColumn> candidates, List<NamedColumn> key) {
        List<List<NamedColumn>> combinations = List.of(List.of());
        for (NamedColumn part : key) {
            List<NamedColumn> matches = matches(candidates, part);
            combinations = combinations.stream()
                    .flatMap(start -> matches.stream()
                            .filter(match -> start.stream()
                                    .noneMatch(taken -> taken.name().equals(match.name())))
                            .map(match -> Stream.concat(start.stream(), Stream.of(match))
                                    .toList()))
                    .sorted(Comparator.comparingLong(columns -> roles(columns, key)))
                    .limit(MOST_COMBINATIONS)
                    .toList();
        }
        long fewest = combinations.stream()
                .mapToLong(columns -> roles(columns, key))
                .min()
                .orElse(0);
        return combinations.stream()
                .filter(columns -> roles(columns, key) == fewest)
                .map(columns -> new Link(endpoint(columns), endpoint(key)))
                .filter(link -> !link.from().table().equals(link.to().table())
                        || !Set.copyOf(link.from().columns())
                                .equals(Set.copyOf(link.to().columns())))
                .toList();
    }

    /** The different words before the parts' names. Few keeps {@code from_zone, from_slot} and {@code to_zone, to_slot} apart. */
    private static long roles(List<NamedColumn> columns, List<NamedColumn> key) {
        long roles = IntStream.range(0, columns.size())
                .mapToObj(index -> {
                    String name = String.join("", columns.get(index).parsed().subject());
                    String part = key.get(index).parsed().joined();
                    return name.endsWith(part) && !part.isEmpty()
                            ? name.substring(0, name.length() - part.length())
                            : "";
                })
                .filter(role -> !role.isEmpty())
                .distinct()
                .count();
        return Math.max(1, roles);
    }

    /** The columns that are named like the part, or that refer to the same key as it does. */
    private List<NamedColumn> matches(List<NamedColumn> candidates, NamedColumn part) {
        Endpoint parent = parents.get(part.endpoint());
        boolean ownPart = parent == null && NameMatch.ownership(part, part.tableName()) > 0;
        return candidates.stream()
                .filter(column -> column.profile().sameFamily(part.profile())
                        && column.table().present(column.profile()) > 0)
                .filter(column ->
                        (parent != null && !column.inTableOf(part) && parent.equals(parents.get(column.endpoint())))
                                || (column.inTableOf(part) && column.name().equals(part.name()))
                                || isNamedLike(column, part, ownPart))
                .toList();
    }

    /** Only the part that identifies the table's own rows can go by the table's name. */
    private static boolean isNamedLike(NamedColumn column, NamedColumn part, boolean ownPart) {
        NameMatch match = NameMatch.of(column, part);
        if (ownPart) {
            return match.isAtLeast(NameMatch.QUALIFIED) || match == NameMatch.HIERARCHY;
        }
        return match == NameMatch.SAME
                || (match.isAtLeast(NameMatch.QUALIFIED)
                        && !part.generic()
                        && column.parsed().joined().endsWith(part.parsed().joined()));
    }

    private List<NamedColumn> fieldsOf(String table) {
        return Objects.requireNonNull(fields.get(table));
    }

    private static Endpoint endpoint(List<NamedColumn> parts) {
        return new Endpoint(
                parts.get(0).table().name(),
                parts.stream().map(NamedColumn::name).toList());
    }
}
