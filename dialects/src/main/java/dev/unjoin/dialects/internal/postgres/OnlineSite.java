package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * The tables of an online split, how they refer to each other, and the key by which a row is found on either side.
 *
 * @param rowKey a unique key of the source that is never NULL, and that the row-level table holds too
 * @param rejoin the SELECT of the source's rows from the new tables. Unlike the context's, it accepts any snapshot
 * @param functionPath the search path of the functions, some of which run with their owner's rights
 */
record OnlineSite(
        MigrationContext context, OnlineNames names, List<String> rowKey, QueryPart rejoin, List<String> functionPath) {
    SqlText sql() {
        return context.sql();
    }

    ColumnExpressions values() {
        return context.values();
    }

    TableName source() {
        return context.source();
    }

    TableName backup() {
        return context.site().backup();
    }

    Block block() {
        return new Block(sql());
    }

    PhysicalTable root() {
        return context.tables().get(0);
    }

    /** Each before those that it refers to. */
    List<PhysicalTable> entities() {
        return context.tables().subList(1, context.tables().size());
    }

    /** The order in which to create and fill. */
    List<PhysicalTable> entitiesReferencedFirst() {
        List<PhysicalTable> reversed = new ArrayList<>(entities());
        Collections.reverse(reversed);
        return reversed;
    }

    /** 0 for the row-level table. */
    int number(PhysicalTable table) {
        return context.site().tables().indexOf(table.name());
    }

    /** The first is the one through which the view reaches the entity. */
    List<PhysicalTable> referrers(PhysicalTable entity) {
        return referrersAmong(root().reach(), entity);
    }

    static List<PhysicalTable> referrersAmong(List<PhysicalTable> tables, PhysicalTable entity) {
        return tables.stream()
                .filter(table -> table.references().stream()
                        .anyMatch(target -> target.name().equals(entity.name())))
                .toList();
    }

    /** Columns, given by their names in the source, where a new table holds them. */
    List<Field<?>> held(String alias, PhysicalTable table, List<String> columns) {
        return fields(alias, table.namesOf(columns));
    }

    List<Field<?>> fields(String alias, List<String> columns) {
        return columns.stream()
                .<Field<?>>map(column -> values().plain(alias, column))
                .toList();
    }

    /** The row key in the source, the backup or the view. */
    List<Field<?>> key(String alias) {
        return fields(alias, rowKey);
    }

    List<Field<?>> keyInRoot(String alias) {
        return held(alias, root(), rowKey);
    }

    List<Field<?>> keyInLog(String alias) {
        return fields(alias, logColumns());
    }

    /** Numbered, so that they can stand beside columns of Unjoin's own. */
    List<String> logColumns() {
        return IntStream.rangeClosed(1, rowKey.size())
                .mapToObj(place -> "key_" + place)
                .toList();
    }

    QueryPart equal(List<? extends QueryPart> left, List<? extends QueryPart> right) {
        return sql().join(
                        " and ",
                        IntStream.range(0, left.size())
                                .mapToObj(index -> sql().of("{0} = {1}", left.get(index), right.get(index)))
                                .toList());
    }

    /** In parentheses. False for none. */
    QueryPart anyOf(List<QueryPart> conditions) {
        return conditions.isEmpty() ? sql().of("false") : sql().of("({0})", sql().join(" or ", conditions));
    }

    QueryPart refers(String from, PhysicalTable referrer, String to, PhysicalTable entity) {
        return equal(held(from, referrer, entity.primaryKey()), held(to, entity, entity.primaryKey()));
    }

    /** True if no row refers to the entity's row. */
    QueryPart isUnreferenced(String alias, PhysicalTable entity) {
        return sql().join(
                        "\nand ",
                        referrers(entity).stream()
                                .map(referrer -> sql().of(
                                                "not exists (select from {0} r where {1})",
                                                referrer.name(), refers("r", referrer, alias, entity)))
                                .toList());
    }

    /** Joins that lead from an entity's row to the rows that show it, which they call {@code t0}. */
    QueryPart joinsToRoot(String alias, PhysicalTable entity) {
        PhysicalTable referrer = referrers(entity).get(0);
        String next = "t" + number(referrer);
        QueryPart join = sql().of(
                        "join {0} {1} on {2}",
                        referrer.name(), DSL.unquotedName(next), refers(next, referrer, alias, entity));
        return number(referrer) == 0 ? join : sql().of("{0}\n{1}", join, joinsToRoot(next, referrer));
    }
}
