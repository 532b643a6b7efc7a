package dev.unjoin.sql.internal.migration;

import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** The checks that stop a script. Rows are compared by grouping, which engines hash or sort and in which NULLs agree. */
record ScriptChecks(MigrationPlan plan) {
    List<Step> sourceExists() {
        return failIf(
                "",
                sql().of("not ({0})", plan.exists(plan.source())),
                "There is no " + plan.source() + ". Check that this is the right database.");
    }

    /** After a cutover the source's name is a view of the new tables, which would agree with them whatever they held. */
    List<Step> sourceIsNoView(String message) {
        return switch (plan.site().source().entry().kind()) {
            case VIEW, MATERIALIZED_VIEW -> List.of();
            case TABLE, PARTITIONED_TABLE, PARTITION, FOREIGN_TABLE ->
                failIf("", plan.dialect().isView(sql(), plan.source()), message);
        };
    }

    /** That the migration has run and the cutover has not. */
    List<Step> ready() {
        List<Step> steps = new ArrayList<>(sourceExists());
        steps.addAll(sourceIsNoView(plan.source() + " is a view now, so the cutover has run. The old rows were kept in "
                + plan.site().backup() + "."));
        List<QueryPart> missing = plan.created().stream()
                .map(name -> sql().of("not ({0})", plan.exists(name)))
                .toList();
        steps.addAll(failIf(
                "",
                sql().join("\n  or ", missing),
                plan.site().view() + " or one of its tables is missing. Run the migration first."));
        return steps;
    }

    List<Step> sameColumns() {
        QueryPart differ = sql().of(
                        """
                exists (
                select 1 from (
                select place, label, kind from (
                {0}
                ) a
                union all
                select place, label, kind from (
                {1}
                ) b
                ) c
                group by place, label, kind having count(*) <> 2)""",
                        plan.dialect().columnsOf(sql(), plan.source()),
                        plan.dialect().columnsOf(sql(), plan.site().view()));
        return failIf(
                "The view must have the source's columns, in its order and with its types.",
                differ,
                "The columns of " + plan.source() + " and " + plan.site().view()
                        + " differ. If the source was altered, write the migration again.");
    }

    /** The whole verification. */
    List<Step> sameContent() {
        List<Step> steps = new ArrayList<>(sameColumns());
        if (plan.dialect().keys() == MigrationDialect.Keys.NOT_ENFORCED) {
            plan.tables().forEach(table -> steps.addAll(keysHold(table)));
        }
        steps.addAll(failIf(
                "Each row must occur as often in the view as in the source. Values are compared exactly as stored.",
                anyGroup(
                        plan.values().names(),
                        column -> "v",
                        sql().of("from {0} v", plan.site().view()),
                        "sum(side) <> 0"),
                plan.site().view() + " and " + plan.source()
                        + " hold different rows. If the source has changed, roll back and migrate again."));
        return steps;
    }

    /** That dropping the table loses nothing. Each table is compared, since the view hides rows that none refers to. */
    List<Step> containedInSource(PhysicalTable table) {
        Rejoin rows = new Rejoin(plan.values(), table, false);
        QueryPart widened = sql().of(
                        "(select count(*) from (\n{0}\n) c) <> {1}",
                        plan.dialect().columnsOf(sql(), table.name()),
                        table.columns().size());
        List<Step> steps = new ArrayList<>(failIf(
                "All that " + table.name() + " holds must be in the source too.",
                widened,
                table.name()
                        + " is missing, or its columns have changed. Restore them, or drop the new tables by hand."));
        steps.addAll(
                failIf(
                        "",
                        anyGroup(table.sourceColumns(), rows::aliasOf, rows.from(), "sum(side) > 0"),
                        table.name() + " holds rows that " + plan.source()
                                + " lacks. Copy them over, or empty the new tables if they are not wanted, and run this again."));
        return steps;
    }

    private QueryPart anyGroup(List<String> columns, UnaryOperator<String> aliasOf, QueryPart from, String having) {
        List<Name> labels = new ArrayList<>();
        List<QueryPart> fresh = new ArrayList<>();
        for (String column : columns) {
            Name label = DSL.unquotedName("c" + (labels.size() + 1));
            labels.add(label);
            fresh.add(sql().of("{0} as {1}", plan.values().exact(aliasOf.apply(column), column), label));
        }
        return sql().of(
                        """
                exists (
                select 1 from (
                select 1 as side, {0}
                {1}
                union all
                select -1, {2}
                from {3} s
                ) sides
                group by {4}
                having {5})""",
                        fresh,
                        from,
                        plan.values().exact("s", columns),
                        plan.source(),
                        labels,
                        SqlText.verbatim(having));
    }

    private List<Step> keysHold(PhysicalTable table) {
        ColumnExpressions values = plan.values();
        List<?> key = table.primaryKey().stream()
                .map(column -> values.plain("t", column))
                .toList();
        List<QueryPart> hasNull =
                key.stream().map(column -> sql().of("{0} is null", column)).toList();
        List<Step> steps = new ArrayList<>(failIf(
                "The engine does not enforce the keys of " + table.name() + ", so they are checked here.",
                sql().of(
                                "exists (\nselect 1 from {0} t\ngroup by {1}\nhaving count(*) > 1 or {2})",
                                table.name(), key, sql().join(" or ", hasNull)),
                "The key of " + table.name() + " is repeated or NULL. Roll back and write the migration again."));
        for (PhysicalTable target : table.references()) {
            String first = target.primaryKey().get(0);
            List<QueryPart> equal = target.primaryKey().stream()
                    .map(column -> sql().of("{0} = {1}", values.plain("r", column), values.plain("t", column)))
                    .toList();
            steps.addAll(failIf(
                    "",
                    sql().of(
                                    "exists (\nselect 1 from {0} t\nleft join {1} r on {2}\nwhere {3} is not null and {4} is null)",
                                    table.name(),
                                    target.name(),
                                    sql().join(" and ", equal),
                                    values.plain("t", first),
                                    values.plain("r", first)),
                    table.name() + " refers to rows that " + target.name() + " lacks. Roll back and migrate again."));
        }
        return steps;
    }

    List<Step> failIf(String comment, QueryPart condition, String message) {
        List<Step> steps = new ArrayList<>();
        for (QueryPart statement : plan.dialect().failIf(sql(), condition, MigrationRunner.CHECK_PREFIX + message)) {
            steps.add(new Step(steps.isEmpty() ? comment : "", statement));
        }
        return steps;
    }

    private SqlText sql() {
        return plan.sql();
    }
}
