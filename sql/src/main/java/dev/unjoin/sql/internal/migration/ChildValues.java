package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.shape.StackedColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ChildTable;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.ListSql;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Reads source columns back from a child table. Each is a subquery, so that a query pays only for those that it uses, and
 * no engine's limit on joins is met. Where the engine would make a join of each, a large group is pivoted at once.
 *
 * @param parent the alias of the parent table
 */
record ChildValues(ColumnExpressions values, ChildTable child, String parent) {
    private static final String CHILD = "c";
    private static final int MOST_SUBQUERIES = 50;

    /** In the source's type. */
    Field<?> value(String column) {
        if (child.isList()) {
            return DSL.field("{0}", list(column));
        }
        Field<?> value = isPivoted()
                ? values.plain(pivotAlias(), column)
                : DSL.field(
                        "{0}",
                        sql().of(
                                        "(select {0} from {1} c where {2})",
                                        inSlot(column, CHILD), child.table().name(), isSlot(column, CHILD)));
        return values.converted(value, child.table().column(field(column).firstSource()), values.column(column));
    }

    /** The join that {@link #value} reads from, if it needs one. */
    Optional<QueryPart> joinPivot() {
        if (!isPivoted()) {
            return Optional.empty();
        }
        List<QueryPart> key = child.parent().primaryKey().stream()
                .map(column -> plain(CHILD, column))
                .toList();
        List<QueryPart> columns = child.nested().columns().stream()
                .map(column -> sql().of("{0} as {1}", anyValue(column).orElseThrow(), sql().name(column)))
                .toList();
        return Optional.of(sql().of(
                        "left join (\nselect {0},\n{1}\nfrom {2} c\ngroup by {0}\n) {3} on {4}",
                        key, columns, child.table().name(), DSL.unquotedName(pivotAlias()), isChild(pivotAlias())));
    }

    private boolean isPivoted() {
        List<String> columns = child.nested().columns();
        return columns.size() > MOST_SUBQUERIES && anyValue(columns.get(0)).isPresent();
    }

    private Optional<QueryPart> anyValue(String column) {
        return values.nesting()
                .anyValue(
                        sql(), sql().of("case when {0} then {1} end", hasLabel(column, CHILD), inSlot(column, CHILD)));
    }

    private String pivotAlias() {
        return parent + "_g" + values.names().indexOf(child.nested().columns().get(0));
    }

    /** For a column that another table is joined to. */
    QueryPart joinSlot(String column, String alias) {
        return sql().of(
                        "left join {0} {1} on {2}",
                        child.table().name(), DSL.unquotedName(alias), isSlot(column, alias));
    }

    QueryPart inSlot(String column, String alias) {
        return plain(alias, field(column).firstSource());
    }

    /** True if the child of a group has a value that the view has no column for. */
    QueryPart hasHiddenRows() {
        List<QueryPart> hidden = new ArrayList<>();
        for (StackedColumn field : child.nested().fields()) {
            hidden.add(sql().of(
                            "{0} is not null and {1} not in ({2})",
                            values.engine()
                                    .exactValue(
                                            DSL.field("{0}", plain(CHILD, field.firstSource())),
                                            child.table().column(field.firstSource())),
                            plain(CHILD, child.index()),
                            field.sources().keySet().stream().map(child::value).toList()));
        }
        return sql().of(
                        "exists (\nselect 1 from {0} c\nwhere {1})",
                        child.table().name(), sql().join("\nor ", hidden));
    }

    /** A cell that was kept as written counts only while the child's rows are still its elements. */
    private QueryPart list(String column) {
        ListSql list = ListSql.of(values, child.nested());
        QueryPart gathered = sql().of(
                        "(\nselect {0}\nfrom {1} c where {2})",
                        list.gather(plain(CHILD, column), plain(CHILD, child.index())),
                        child.table().name(),
                        isChild(CHILD));
        if (!child.keepsIrregular()) {
            return gathered;
        }
        QueryPart kept = values.plain(parent, child.parent().nameOf(column));
        return values.nesting()
                .cast(
                        sql(),
                        sql().of(
                                        "case when {0} is not null and {1}\nthen {0}\nelse {2} end",
                                        kept, list.same(list.rewritten(kept), gathered), gathered),
                        list.column());
    }

    private QueryPart isSlot(String column, String alias) {
        return sql().of("{0} and {1}", isChild(alias), hasLabel(column, alias));
    }

    private QueryPart hasLabel(String column, String alias) {
        String label = field(column).sources().entrySet().stream()
                .filter(source -> source.getValue().equals(column))
                .findFirst()
                .orElseThrow()
                .getKey();
        return sql().of("{0} = {1}", plain(alias, child.index()), child.value(label));
    }

    private QueryPart isChild(String alias) {
        return sql().join(
                        " and ",
                        child.parent().primaryKey().stream()
                                .map(key -> sql().of(
                                                "{0} = {1}",
                                                plain(alias, key),
                                                values.plain(
                                                        parent, child.parent().nameOf(key))))
                                .toList());
    }

    private StackedColumn field(String column) {
        return child.nested().fields().stream()
                .filter(field -> field.sources().containsValue(column))
                .findFirst()
                .orElseThrow();
    }

    private QueryPart plain(String alias, String column) {
        return values.plain(alias, child.table().nameOf(column));
    }

    private SqlText sql() {
        return values.sql();
    }
}
