package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * The INSERT that fills a new table. It keeps one row for each different exact value of all the columns, never one for
 * each key: where the data no longer fits the design, the primary key fails and no value is chosen over another.
 *
 * <p>A generated key is the rank of the key that it stands for. Every statement computes the same rank from the source,
 * so none needs a join in which NULL equals NULL.
 *
 * @param computed the columns that the engine fills
 */
record InsertStatement(ColumnExpressions values, PhysicalTable table, boolean rowLevel, Set<String> computed) {
    private static final String SOURCE = "s";

    QueryPart insert() {
        QueryPart select;
        if (rowLevel) {
            select = sql().of("select {0}\n{1}", selectList(), from());
        } else if (!values.engine().supportsWindowFunctions()) {
            select = numberedDistinct();
        } else if (table.surrogate().isEmpty() && generatedReferences().isEmpty() && comparesExactly()) {
            select = distinct(selectList());
        } else {
            select = firstOfEachDistinctRow();
        }
        return sql().of("insert into {0} ({1})\n{2}", table.name(), sql().names(table.namesOf(filled())), select);
    }

    private List<String> filled() {
        return table.columnNames().stream()
                .filter(column -> !computed.contains(column))
                .toList();
    }

    private QueryPart distinct(List<QueryPart> columns) {
        return table.isOptional()
                ? sql().of("select distinct {0}\n{1}\nwhere {2}", columns, from(), hasValue())
                : sql().of("select distinct {0}\n{1}", columns, from());
    }

    private QueryPart firstOfEachDistinctRow() {
        Name copy = sql().name(UniqueNames.besides(table.columnNames()).take("copy_number"));
        QueryPart number = sql().of(
                        "row_number() over (partition by {0} order by {1})",
                        variant(), values.exact(SOURCE, table.design().key()));
        // A WHERE clause here would change the ranks.
        QueryPart kept = table.isOptional() ? sql().of("case when {0}\nthen {1} end", hasValue(), number) : number;
        return sql().of(
                        "select {0}\nfrom (\nselect {1},\n{2} as {3}\n{4}\n) d\nwhere {3} = 1",
                        sql().names(filled()), selectList(), kept, copy, from());
    }

    /** PARTITION BY counts against the limit of the select list, so a very wide table is partitioned by one row value. */
    private QueryPart variant() {
        List<Field<?>> exact = values.exact(SOURCE, table.sourceColumns());
        boolean fits = exact.size() + table.columns().size() < values.engine().maxSelectList();
        return sql().of(fits ? "{0}" : "row({0})", exact);
    }

    /** Without window functions the rows are numbered as they come, and those who refer to them look the number up. */
    private QueryPart numberedDistinct() {
        int numbered = table.surrogate().isPresent() ? 1 : 0;
        List<String> names = filled().stream().skip(numbered).toList();
        List<QueryPart> columns =
                new ArrayList<>(selectList().stream().skip(numbered).toList());
        for (SourceColumn column : table.columns()) {
            if (column.equality() != Equality.EXACT) {
                Name label = sql().name(UniqueNames.besides(names).take("exact_" + columns.size()));
                columns.add(sql().of("{0} as {1}", values.exact(SOURCE, column.name()), label));
            }
        }
        return sql().of(
                        numbered > 0
                                ? "select row_number() over (), {0}\nfrom (\n{1}\n) d"
                                : "select {0}\nfrom (\n{1}\n) d",
                        sql().names(names),
                        distinct(columns));
    }

    private List<QueryPart> selectList() {
        Map<String, QueryPart> generated = new HashMap<>();
        table.surrogate()
                .ifPresent(column -> generated.put(column, rowLevel ? sql().of("row_number() over ()") : rank(table)));
        List<PhysicalTable> targets = generatedReferences();
        for (int index = 0; index < targets.size(); index++) {
            String column = targets.get(index).primaryKey().get(0);
            generated.put(
                    column,
                    values.engine().supportsWindowFunctions()
                            ? reference(targets.get(index))
                            : values.plain("t" + index, column));
        }
        return filled().stream()
                .map(column -> generated.containsKey(column)
                        ? sql().of("{0} as {1}", generated.get(column), sql().name(column))
                        : values.plain(SOURCE, column))
                .toList();
    }

    private QueryPart reference(PhysicalTable target) {
        return target.isOptional()
                ? sql().of(
                                "case when {0} then {1} end",
                                values.isPresent(SOURCE, target.design().key().get(0)), rank(target))
                : rank(target);
    }

    private QueryPart rank(PhysicalTable target) {
        return sql().of(
                        "dense_rank() over (order by {0})",
                        values.exact(SOURCE, target.design().key()));
    }

    private QueryPart from() {
        List<QueryPart> clauses =
                new ArrayList<>(List.of(sql().of("from {0} s", values.source().name())));
        List<PhysicalTable> lookedUp = values.engine().supportsWindowFunctions() ? List.of() : generatedReferences();
        for (int index = 0; index < lookedUp.size(); index++) {
            String alias = "t" + index;
            PhysicalTable target = lookedUp.get(index);
            List<QueryPart> same = target.design().key().stream()
                    .map(key -> values.same(values.exact(alias, target, key), values.exact(SOURCE, key)))
                    .toList();
            clauses.add(sql().of(
                            "left join {0} {1} on {2}",
                            target.name(), DSL.unquotedName(alias), sql().join(" and ", same)));
        }
        return sql().join("\n", clauses);
    }

    /** More than "the key is not NULL", so that a value that has since appeared under a NULL key fails the insert. */
    private QueryPart hasValue() {
        return sql().join(
                        " or ",
                        table.reach().stream()
                                .flatMap(reached -> reached.sourceColumns().stream())
                                .distinct()
                                .map(column -> values.isPresent(SOURCE, column))
                                .toList());
    }

    private List<PhysicalTable> generatedReferences() {
        return table.references().stream()
                .filter(target -> target.surrogate().isPresent())
                .toList();
    }

    private boolean comparesExactly() {
        return table.columns().stream().allMatch(column -> column.equality() == Equality.EXACT);
    }

    private SqlText sql() {
        return values.sql();
    }
}
