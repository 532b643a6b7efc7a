package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.score.LinearModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Ranks the primary keys that each table may have. Until a table is searched, they are its single columns. */
final class KeyFinder {
    private static final int MOST_CHECKS = 16;

    private final NamedSchema schema;
    private final LinearModel<KeyCandidate> model;
    private final KeyCandidates candidates;
    private final Map<String, List<Ranked<KeyCandidate>>> ranked = new LinkedHashMap<>();

    KeyFinder(NamedSchema schema, SchemaProbe probe, LinearModel<KeyCandidate> model) {
        this.schema = schema;
        this.model = model;
        this.candidates = new KeyCandidates(schema, probe);
        for (List<NamedColumn> columns : schema.tables()) {
            TableProfile table = columns.get(0).table();
            ranked.put(
                    table.name(),
                    declaredPrimary(table)
                            .map(key -> List.of(new Ranked<>(key, 0, 1)))
                            .orElseGet(() -> Ranked.all(candidates.singles(columns), model::score)));
        }
    }

    /** Looks for keys of several columns too, the smallest table first. */
    void search() {
        schema.tables().stream()
                .filter(columns -> declaredPrimary(columns.get(0).table()).isEmpty())
                .sorted(Comparator.comparingLong(
                        columns -> columns.get(0).table().rows()))
                .forEach(columns -> ranked.put(
                        columns.get(0).table().name(),
                        Ranked.checked(candidates.propose(columns), model, candidates::check, MOST_CHECKS)));
    }

    /** Takes a minimal key that was proved elsewhere, in place of a search. */
    void consider(Endpoint key) {
        List<NamedColumn> columns = schema.columnsOf(key.table());
        List<NamedColumn> parts = columns.stream()
                .filter(column -> key.columns().contains(column.name()))
                .toList();
        if (parts.size() > 1 && declaredPrimary(columns.get(0).table()).isEmpty()) {
            List<KeyCandidate> all = new ArrayList<>(candidates.singles(columns));
            all.add(new KeyCandidate(schema, parts, List.of()));
            ranked.put(key.table(), Ranked.all(all, model::score));
        }
    }

    Map<String, List<Ranked<KeyCandidate>>> ranked() {
        return ranked;
    }

    /** Each table's best candidate, if it has a good one. */
    Stream<KeyCandidate> primaryKeys() {
        return ranked.values().stream()
                .flatMap(table -> TableKeys.best(table).stream())
                .map(Ranked::choice);
    }

    /** The declared keys of several columns, and those that a table may well have. */
    List<List<NamedColumn>> compositeKeys() {
        Stream<List<NamedColumn>> declared = schema.tables().stream()
                .map(columns -> columns.get(0).table())
                .flatMap(table -> table.declaredKeys().stream()
                        .map(key -> schema.columnsOf(new Endpoint(table.name(), key.columns()))));
        return Stream.concat(declared, primaryKeys().map(KeyCandidate::parts))
                .filter(parts -> parts.size() > 1)
                .distinct()
                .toList();
    }

    private Optional<KeyCandidate> declaredPrimary(TableProfile table) {
        return table.declaredKeys().stream()
                .filter(Key::primary)
                .findFirst()
                .map(key -> new KeyCandidate(
                        schema, schema.columnsOf(new Endpoint(table.name(), key.columns())), List.of()));
    }
}
