package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds pairs such as {@code owner_type} and {@code owner_id}, in which the first says what the second refers to. */
final class PolymorphicFinder {
    private final NamedSchema schema;
    private final SchemaProbe probe;
    private final Map<String, List<NamedColumn>> keysByName = new TreeMap<>();

    /** The {@code keys} are the primary keys of one column. */
    PolymorphicFinder(NamedSchema schema, SchemaProbe probe, List<NamedColumn> keys) {
        this.schema = schema;
        this.probe = probe;
        keys.forEach(key -> spellings(key)
                .forEach(name -> keysByName
                        .computeIfAbsent(name, unseen -> new ArrayList<>())
                        .add(key)));
    }

    Optional<PolymorphicReference> find(NamedColumn id) {
        return typeColumn(id).flatMap(type -> byTableNames(id, type).or(() -> bySharedIds(id, type)));
    }

    /** Beside a table of payments, {@code payment_type} describes the payment. */
    private Optional<NamedColumn> typeColumn(NamedColumn id) {
        if (!id.points()
                || !id.mayJoin()
                || id.isGeneric()
                || id.isIdentity()
                || schema.otherTable(id) == NameMatch.WHOLE) {
            return Optional.empty();
        }
        return schema.columnsOf(id.table().name()).stream()
                .filter(type -> !type.equals(id) && type.values() > 0)
                .filter(type -> Stream.of(type.wholeName(), type.subject())
                        .flatMap(name -> RoleWords.DISCRIMINATORS.before(name.text()).stream())
                        .anyMatch(id.subject().text()::equals))
                .findFirst();
    }

    private Optional<PolymorphicReference> byTableNames(NamedColumn id, NamedColumn type) {
        if (type.kind() != ColumnKind.TEXT || keysByName.isEmpty()) {
            return Optional.empty();
        }
        List<Endpoint> targets = probe.namesIn(type.endpoint(), List.copyOf(keysByName.keySet())).stream()
                .sorted()
                .flatMap(name -> keysByName.getOrDefault(name, List.of()).stream())
                .distinct()
                .filter(key -> id.profile().sameFamily(key.profile()) && schema.mayReach(id.table(), key.table()))
                .filter(key -> probe.includeWhere(new Link(id.endpoint(), key.endpoint()), type.name(), spellings(key))
                        .filter(Inclusion::mayBeReference)
                        .isPresent())
                .map(NamedColumn::endpoint)
                .toList();
        String evidence = "The values of " + type.name() + " name " + Words.count(targets.size(), "table")
                + ", and the rows that name a table refer to its key.";
        return targets.isEmpty()
                ? Optional.empty()
                : Optional.of(new PolymorphicReference(id.endpoint(), type.name(), targets, evidence));
    }

    /** Were it one table's id, it would determine the type. */
    private Optional<PolymorphicReference> bySharedIds(NamedColumn id, NamedColumn type) {
        boolean shared = type.values() > 1
                && !id.isUnique()
                && !schema.otherTable(id).isAtLeast(NameMatch.SHORTENED)
                && probe.countValues(NamedColumn.endpoint(List.of(id, type))).orElse(0) > id.values();
        String evidence = "The same " + id.name() + " occurs with different values of " + type.name()
                + ", and no table has its name. Which tables are meant is not known.";
        return shared
                ? Optional.of(new PolymorphicReference(id.endpoint(), type.name(), List.of(), evidence))
                : Optional.empty();
    }

    /** A type names a table as it is, or in the singular as a class would. */
    private static List<String> spellings(NamedColumn key) {
        return Stream.of(
                        String.join("", NameReader.split(key.table().bareName())),
                        key.tableName().text())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }
}
