package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Relates a wide row to the rows that it has in the new tables. The catch-up and the writable view both write through
 * this, so they accept the same rows. They call the row of the entity numbered 1 {@code e1}, and so on.
 */
record EntityRows(OnlineSite site) {
    String alias(PhysicalTable entity) {
        return "e" + site.number(entity);
    }

    Name variable(PhysicalTable entity) {
        return DSL.unquotedName(alias(entity));
    }

    /** True if the wide row has a row in the entity. */
    QueryPart isPresent(PhysicalTable entity, String row) {
        if (mayBeAbsent(entity)) {
            return anyPresent(row, entity.design().key());
        }
        List<PhysicalTable> referrers = site.referrers(entity);
        return site.number(referrers.get(0)) == 0
                ? sql().of("true")
                : site.anyOf(referrers.stream()
                        .map(referrer -> isPresent(referrer, row))
                        .toList());
    }

    /** True where the wide row has values that no row of the entity could hold, since its key is NULL. */
    Optional<QueryPart> hasValuesWithoutKey(PhysicalTable entity, String row) {
        List<String> behind = entity.reach().stream()
                .flatMap(reached -> reached.sourceColumns().stream())
                .filter(column -> !entity.design().key().contains(column))
                .distinct()
                .toList();
        return mayBeAbsent(entity)
                ? Optional.of(sql().of("not {0} and {1}", isPresent(entity, row), anyPresent(row, behind)))
                : Optional.empty();
    }

    String valuesWithoutKey(PhysicalTable entity) {
        return "it has values for " + entity.name().name() + ", but "
                + Words.columns(entity.design().key()) + " is NULL";
    }

    /** Finds the wide row's entity by its key, through an index. */
    QueryPart matches(PhysicalTable entity, String stored, String row) {
        List<String> key = entity.design().key();
        return site.equal(indexed(entity, site.held(stored, entity, key)), indexed(entity, site.fields(row, key)));
    }

    /** True if two wide rows have the same row in the entity. Never NULL. */
    QueryPart isSame(PhysicalTable entity, String one, String other) {
        List<String> key = entity.design().key();
        return entity.surrogate().isEmpty()
                ? sql().of("coalesce({0}, false)", site.equal(site.fields(one, key), site.fields(other, key)))
                : sql().of(
                                "({0} and {1} and not {2})",
                                isPresent(entity, one), isPresent(entity, other), differ(one, other, key));
    }

    /** True if two wide rows differ in the exact value of any of the columns. */
    QueryPart differ(String one, String other, List<String> columns) {
        return columns.isEmpty()
                ? sql().of("false")
                : distinct(site.values().exact(one, columns), site.values().exact(other, columns));
    }

    /** True if a stored row is not what the wide row says. */
    QueryPart contradicts(PhysicalTable entity, String stored, String row) {
        List<String> columns = given(entity);
        return distinct(
                columns.stream()
                        .map(column -> exactHeld(entity, column, stored))
                        .toList(),
                columns.stream().map(column -> exactWanted(entity, column, row)).toList());
    }

    /** An expression for a clause on a contradiction. Stored values are only for those who may read them. */
    QueryPart contradiction(PhysicalTable entity, String stored, String row, boolean withValues) {
        List<QueryPart> differences = new ArrayList<>();
        for (String column : given(entity)) {
            QueryPart text = target(entity, column)
                    .map(target -> sql().of("{0}", Words.columns(target.design().key())))
                    .orElseGet(() -> withValues
                            ? sql().of(
                                            "format('%s (%L here, %L in other rows)', {0}, {1}, {2})",
                                            column,
                                            shortened(site.values().plain(row, column)),
                                            shortened(site.values().plain(stored, entity.nameOf(column))))
                            : sql().of("{0}", column));
            differences.add(sql().of(
                            "case when {0} is distinct from {1} then {2} end",
                            exactHeld(entity, column, stored), exactWanted(entity, column, row), text));
        }
        return sql().of(
                        "concat('it contradicts ', {0}, ' in ', array_to_string(array[\n{1}], ', '))",
                        label(entity, row), sql().join(",\n", differences));
    }

    /** An expression such as {@code customer (customer_id)=(5)}. */
    QueryPart label(PhysicalTable entity, String row) {
        List<String> key = entity.design().key();
        return sql().of(
                        "concat({0}, left(row({1})::text, 200))",
                        entity.name().name() + " (" + String.join(", ", key) + ")=", site.fields(row, key));
    }

    /** The head of an INSERT of {@link #written}, which calls the table {@code t}. */
    QueryPart insertInto(PhysicalTable table) {
        return sql().of(
                        "insert into {0} as t ({1}) overriding system value",
                        table.name(), sql().names(table.namesOf(written(table))));
    }

    /** The columns that neither the engine nor a sequence fills. */
    List<String> written(PhysicalTable table) {
        Set<String> computed = site.context().rules().inline(table.name()).computed();
        return given(table).stream()
                .filter(column -> !computed.contains(column))
                .toList();
    }

    List<Field<?>> values(PhysicalTable table, String row) {
        return written(table).stream()
                .<Field<?>>map(column -> value(table, column, row))
                .toList();
    }

    Field<?> value(PhysicalTable table, String column, String row) {
        return target(table, column)
                .<Field<?>>map(target -> site.values().plain(alias(target), target.nameOf(column)))
                .orElseGet(() -> site.values().plain(row, column));
    }

    /** The entity whose generated key the column holds. */
    Optional<PhysicalTable> target(PhysicalTable table, String column) {
        return table.references().stream()
                .filter(target -> target.surrogate().filter(column::equals).isPresent())
                .findFirst();
    }

    /** For an entity with a generated key: one row for each exact value of the key that it stands for, NULL included. */
    QueryPart createLookupIndex(PhysicalTable entity) {
        List<QueryPart> parts = indexed(
                        entity, sql().names(entity.namesOf(entity.design().key())))
                .stream()
                .map(part -> sql().of("({0})", part))
                .toList();
        return sql().of("create unique index on {0} ({1})", entity.name(), parts);
    }

    /** What indexes a value of any type and length. */
    Routine digest() {
        return new Routine(
                "Stands for a value in an index, where its type has no exact equality or it can be long.",
                site.names().digest(),
                List.of(sql().of("anyelement")),
                sql().of("returns bytea immutable parallel safe\n{0}", PostgresSettings.VALUES.clauses(sql())),
                site.block()
                        .add("return sha256(convert_to(row($1)::text, 'UTF8'))")
                        .steps());
    }

    /** A value that can be indexed as it is gets no digest: an enum's would change when a label is renamed. */
    private List<QueryPart> indexed(PhysicalTable entity, List<? extends QueryPart> key) {
        List<QueryPart> parts = new ArrayList<>(key);
        for (int index = 0; entity.surrogate().isPresent() && index < key.size(); index++) {
            SourceColumn column = site.values().column(entity.design().key().get(index));
            boolean plain = column.equality() == Equality.EXACT
                    && !column.mayBeLong()
                    && !column.declaredType().startsWith("character");
            parts.set(
                    index,
                    plain
                            ? new PostgresNullSafeJoin().key(sql(), key.get(index))
                            : sql().of("{0}({1})", site.names().digest(), key.get(index)));
        }
        return parts;
    }

    /** A natural key cannot be NULL, so a wide row without one has no row there, whatever today's rows are like. */
    private static boolean mayBeAbsent(PhysicalTable entity) {
        return entity.surrogate().isEmpty() || entity.isOptional();
    }

    /** All columns but the table's own generated key. */
    private static List<String> given(PhysicalTable table) {
        return table.columnNames().stream()
                .skip(table.surrogate().isPresent() ? 1 : 0)
                .toList();
    }

    private QueryPart exactHeld(PhysicalTable entity, String column, String stored) {
        return target(entity, column).isPresent()
                ? site.values().plain(stored, entity.nameOf(column))
                : site.values().exact(stored, entity, column);
    }

    private QueryPart exactWanted(PhysicalTable entity, String column, String row) {
        return target(entity, column).isPresent()
                ? value(entity, column, row)
                : site.values().exact(row, column);
    }

    private QueryPart shortened(Field<?> value) {
        return sql().of("(case when num_nulls({0}) = 0 then left(concat({0}), 60) end)", value);
    }

    private QueryPart anyPresent(String row, List<String> columns) {
        return site.anyOf(columns.stream()
                .map(column -> site.values().isPresent(row, column))
                .toList());
    }

    private QueryPart distinct(List<?> left, List<?> right) {
        return sql().of("(row({0}) is distinct from row({1}))", left, right);
    }

    private SqlText sql() {
        return site.sql();
    }
}
