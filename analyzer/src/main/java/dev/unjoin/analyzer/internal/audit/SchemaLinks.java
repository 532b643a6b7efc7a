package dev.unjoin.analyzer.internal.audit;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** What each column would refer to if it were judged alone, which is the evidence for judging them together. */
public final class SchemaLinks {
    private final Map<NamedColumn, Map<NamedColumn, Double>> outgoing = new HashMap<>();
    private final Map<NamedColumn, Map<NamedColumn, Double>> incoming = new HashMap<>();
    private final Map<NamedColumn, Double> primary = new HashMap<>();

    /** Notes the chance that the column refers to the key. */
    public void addLink(NamedColumn column, NamedColumn key, double chance) {
        outgoing.computeIfAbsent(column, unseen -> new LinkedHashMap<>()).put(key, chance);
        incoming.computeIfAbsent(key, unseen -> new LinkedHashMap<>()).put(column, chance);
    }

    /** Notes the chance that the column is its table's primary key. */
    public void addPrimaryKey(NamedColumn column, double chance) {
        primary.put(column, chance);
    }

    public static SchemaLinks of(
            Collection<List<Ranked<KeyCandidate>>> keys, Collection<List<Ranked<LinkCandidate>>> links) {
        SchemaLinks all = new SchemaLinks();
        keys.stream()
                .flatMap(List::stream)
                .filter(key -> key.choice().isSingle())
                .forEach(key -> all.addPrimaryKey(key.choice().first(), key.chance()));
        links.stream()
                .flatMap(List::stream)
                .forEach(link ->
                        all.addLink(link.choice().column(), link.choice().key(), link.chance()));
        return all;
    }

    public List<LinkInSchema> place(List<Ranked<LinkCandidate>> rivals) {
        return rivals.stream()
                .map(link -> new LinkInSchema(link.choice(), link.score(), this))
                .toList();
    }

    /** The chance that the column refers to a key that passes the test. */
    public double refers(NamedColumn column, Predicate<NamedColumn> keys) {
        return chances(outgoing.getOrDefault(column, Map.of()), keys).sum();
    }

    /** How many of the columns that pass the test can be expected to refer to the key. */
    public double referrers(NamedColumn key, Predicate<NamedColumn> columns) {
        return chances(incoming.getOrDefault(key, Map.of()), columns).sum();
    }

    /** The highest chance that one of the columns that pass the test refers to the key. */
    public double surestReferrer(NamedColumn key, Predicate<NamedColumn> columns) {
        return chances(incoming.getOrDefault(key, Map.of()), columns).max().orElse(0);
    }

    public double isPrimaryKey(NamedColumn column) {
        return primary.getOrDefault(column, 0.0);
    }

    private static DoubleStream chances(Map<NamedColumn, Double> chances, Predicate<NamedColumn> among) {
        return chances.entrySet().stream()
                .filter(entry -> among.test(entry.getKey()))
                .mapToDouble(Map.Entry::getValue);
    }
}
