package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.analyzer.internal.shape.StackedColumn;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.count.ShapeQueries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the roles of a shared table agree in their columns' names, types and NULLs. Single use. */
final class SharedPlanner {
    private final SharedTable shared;
    private final Shapes shapes;
    private final ShapeQueries types;
    private final UniqueNames columnNames;
    private final Map<List<String>, String> generatedNames = new HashMap<>();

    SharedPlanner(SharedTable shared, Shapes shapes, ShapeQueries types, UniqueNames columnNames) {
        this.shared = shared;
        this.shapes = shapes;
        this.types = types;
        this.columnNames = columnNames;
    }

    /** Takes each role as if it had a table of its own, the widest first. */
    List<PhysicalTable> merge(List<PhysicalTable> roles) {
        Map<String, String> columnNamesHere = names(roles);
        List<Map<String, String>> renames =
                roles.stream().map(role -> renames(role, columnNamesHere)).toList();
        Set<String> notNull = inEvery(roles, renames, PhysicalTable::notNull);
        Set<String> filled = inEvery(
                roles,
                renames,
                role -> Stream.concat(role.notNull().stream(), role.neverNull().stream())
                        .toList());
        List<PhysicalTable> merged = new ArrayList<>();
        for (PhysicalTable role : roles) {
            Map<String, String> names = renames.get(merged.size());
            Function<Predicate<String>, Set<String>> having = test -> role.columnNames().stream()
                    .filter(column -> test.test(Objects.requireNonNull(names.get(column))))
                    .collect(Collectors.toSet());
            merged.add(new PhysicalTable(
                    role.name(),
                    withSharedKeyOrder(role.design()),
                    role.surrogate(),
                    role.columns().stream().map(column -> typed(role, column)).toList(),
                    names,
                    having.apply(notNull::contains),
                    having.apply(name -> filled.contains(name) && !notNull.contains(name)),
                    role.unique(),
                    role.references(),
                    note(role, names)));
        }
        return merged;
    }

    /** By the design's name for a column, the one that it gets: that which the user gave it in some role, or its own. */
    private Map<String, String> names(List<PhysicalTable> roles) {
        int maxBytes = columnNames.maxBytes();
        UniqueNames taken = UniqueNames.besides(List.of(), maxBytes);
        Map<String, String> names = new HashMap<>();
        for (StackedColumn column : shared.columns()) {
            String wanted = roles.stream()
                    .flatMap(role -> column.source(role.design().name()).map(role.renames()::get).stream())
                    .findFirst()
                    .orElse(column.name());
            names.put(column.name(), taken.take(wanted));
        }
        names.values().forEach(columnNames::reserve);
        return names;
    }

    private Map<String, String> renames(PhysicalTable role, Map<String, String> names) {
        Map<String, String> renames = new HashMap<>();
        shared.namesIn(role.design().name())
                .forEach((source, name) -> renames.put(source, Objects.requireNonNull(names.get(name))));
        role.surrogate().ifPresent(column -> renames.put(column, generated(List.of(), shared.name())));
        for (PhysicalTable target : role.references()) {
            List<String> key = target.design().key().stream().map(renames::get).toList();
            target.surrogate()
                    .ifPresent(column -> renames.put(
                            column,
                            generated(key, shapes.storedName(target.design().name()))));
        }
        return renames;
    }

    /** The name of the generated column that stands for these, in every role. */
    private String generated(List<String> key, String table) {
        return generatedNames.computeIfAbsent(key, unseen -> columnNames.take(table, "_id", "_key"));
    }

    private static Set<String> inEvery(
            List<PhysicalTable> roles,
            List<Map<String, String>> renames,
            Function<PhysicalTable, Collection<String>> columns) {
        Set<String> common = new HashSet<>(renames.get(0).values());
        for (int role = 0; role < roles.size(); role++) {
            common.retainAll(columns.apply(roles.get(role)).stream()
                    .map(renames.get(role)::get)
                    .toList());
        }
        return common;
    }

    private SourceColumn typed(PhysicalTable role, SourceColumn column) {
        return shared.columns().stream()
                .filter(stacked ->
                        column.name().equals(stacked.sources().get(role.design().name())))
                .findFirst()
                .map(stacked -> CommonType.retyped(
                        column, types.commonType(stacked.sourceColumns()).orElseThrow()))
                .orElse(column);
    }

    /** A foreign key lists its columns in the order of the primary key. */
    private SuggestedTable withSharedKeyOrder(SuggestedTable role) {
        return new SuggestedTable(
                role.name(),
                shapes.key(role),
                role.columns(),
                role.rows(),
                role.exact(),
                role.nullKey(),
                role.alternateKeys(),
                role.references(),
                role.evidence(),
                role.repeatedValuesRemoved());
    }

    private String note(PhysicalTable role, Map<String, String> names) {
        String own = role.surrogate()
                .map(column -> role.note().replace(column + " is generated", names.get(column) + " is generated"))
                .orElse(role.note());
        List<String> partial = shared.columns().stream()
                .filter(column -> column.sources().size() < shared.roles().size())
                .map(column -> names.getOrDefault(column.firstSource(), column.name()))
                .toList();
        return ("It serves as " + String.join(", ", shared.roles()) + ". "
                        + (partial.isEmpty()
                                ? ""
                                : "Not every role has " + Words.some(partial, 6)
                                        + ", so a NULL there may mean unknown. ")
                        + own)
                .strip();
    }
}
