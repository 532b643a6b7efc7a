package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Joins a new table with those it leads to, until the wanted source columns are in reach. */
final class Rejoin {
    private final ColumnExpressions values;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Join> joins = new HashMap<>();

    private enum Join {
        LEFT,
        INNER,
        NULL_SAFE
    }

    /** A table in the FROM clause, and the one that it is joined to. */
    private static final class Node {
        final String alias;
        final PhysicalTable table;
        final @Nullable Node parent;

        Node(String alias, PhysicalTable table, @Nullable Node parent) {
            this.alias = alias;
            this.table = table;
            this.parent = parent;
        }

        Node parent() {
            return Objects.requireNonNull(parent);
        }
    }

    private Rejoin(ColumnExpressions values, PhysicalTable start, boolean whole) {
        this.values = values;
        Set<TableName> seen = new HashSet<>();
        nodes.add(new Node("t0", start, null));
        for (int index = 0; index < nodes.size(); index++) {
            for (PhysicalTable target : nodes.get(index).table.references()) {
                if ((whole || (index == 0 && target.surrogate().isPresent())) && seen.add(target.name())) {
                    nodes.add(new Node("t" + nodes.size(), target, nodes.get(index)));
                }
            }
        }
    }

    /** Follows only generated keys, back to the columns that they stand for. */
    static Rejoin ofKeys(ColumnExpressions values, PhysicalTable start) {
        return new Rejoin(values, start, false);
    }

    /**
     * Follows every reference. An engine skips a left join whose columns are unused, but cannot start from its right
     * side to read rows in the order of an index there. So only the joins that lead to such an index are inner.
     */
    static Rejoin ofAll(ColumnExpressions values, PhysicalTable rowLevel, Predicate<PhysicalTable> hasSortedIndex) {
        Rejoin rejoin = new Rejoin(values, rowLevel, true);
        if (values.engine().migrations().keys() != MigrationDialect.Keys.NOT_ENFORCED) {
            rejoin.nodes.stream()
                    .filter(node -> hasSortedIndex.test(node.table))
                    .forEach(node -> rejoin.innerJoinsTo(node).ifPresent(rejoin.joins::putAll));
        }
        return rejoin;
    }

    /** Empty if one of them could lose a row with a NULL reference. */
    private Optional<Map<Node, Join>> innerJoinsTo(Node node) {
        if (node.parent == null) {
            return Optional.of(new HashMap<>());
        }
        List<String> key = node.table.primaryKey();
        return innerJoinsTo(node.parent()).flatMap(path -> {
            boolean neverNull = node.parent().table.notNull().containsAll(key) && !path.containsValue(Join.NULL_SAFE);
            if (!neverNull && (key.size() > 1 || nullSafeJoin().isEmpty())) {
                return Optional.empty();
            }
            path.put(node, neverNull ? Join.INNER : Join.NULL_SAFE);
            return Optional.of(path);
        });
    }

    QueryPart from() {
        List<QueryPart> clauses = new ArrayList<>(
                List.of(sql().of("from {0} t0", nodes.get(0).table.name())));
        nodes.stream().skip(1).map(this::join).forEach(clauses::add);
        return sql().join("\n", clauses);
    }

    private QueryPart join(Node node) {
        Join join = joins.getOrDefault(node, Join.LEFT);
        Optional<MigrationExtension.NullSafeJoin> nullSafe = nullSafeJoin().filter(present -> join == Join.NULL_SAFE);
        UnaryOperator<QueryPart> compared =
                column -> nullSafe.map(way -> way.key(sql(), column)).orElse(column);
        List<QueryPart> equal = node.table.primaryKey().stream()
                .map(key -> sql().of(
                                "{0} = {1}",
                                compared.apply(plain(node, key)), compared.apply(plain(node.parent(), key))))
                .toList();
        return sql().of(
                        join == Join.LEFT ? "left join {0} {1} on {2}" : "join {0} {1} on {2}",
                        nullSafe.map(way -> way.withNullRow(sql(), node.table.name()))
                                .orElse(sql().name(node.table.name())),
                        DSL.unquotedName(node.alias),
                        sql().join(" and ", equal));
    }

    /** Those that the null-safe joins need. */
    List<QueryPart> indexes() {
        return nodes.stream()
                .filter(node -> joins.get(node) == Join.NULL_SAFE)
                .flatMap(node -> Stream.of(node.table, node.parent().table)
                        .map(table -> nullSafeJoin()
                                .orElseThrow()
                                .createIndex(
                                        sql(),
                                        table.name(),
                                        sql().name(table.nameOf(
                                                node.table.primaryKey().get(0))))))
                .toList();
    }

    /** The tables that are joined whether or not a query uses them. */
    List<String> alwaysJoined() {
        return nodes.stream()
                .filter(joins::containsKey)
                .map(node -> node.table.name().name())
                .toList();
    }

    Field<?> exact(String column) {
        Node holder = holder(column);
        return values.exact(holder.alias, holder.table, column);
    }

    /** The source's columns, in its order and under its names. */
    QueryPart select() {
        List<QueryPart> columns = new ArrayList<>();
        for (String column : values.names()) {
            Node holder = holder(column);
            boolean renamed = !holder.table.nameOf(column).equals(column);
            columns.add(
                    renamed
                            ? sql().of("{0} as {1}", plain(holder, column), sql().name(column))
                            : plain(holder, column));
        }
        return sql().of("select {0}\n{1}", columns, from());
    }

    private Node holder(String column) {
        return nodes.stream()
                .filter(node -> node.table.columns().stream()
                        .anyMatch(held -> held.name().equals(column)))
                .findFirst()
                .orElseThrow();
    }

    private Field<?> plain(Node node, String column) {
        return values.plain(node.alias, node.table.nameOf(column));
    }

    private Optional<MigrationExtension.NullSafeJoin> nullSafeJoin() {
        return MigrationExtension.of(values.engine().migrations()).nullSafeJoin();
    }

    private SqlText sql() {
        return values.sql();
    }
}
