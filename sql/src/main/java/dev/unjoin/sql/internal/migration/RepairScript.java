package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.NearDependency;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Proposes the majority value for the rows that break a near dependency. Unjoin never runs it. */
record RepairScript(ColumnExpressions values, List<NearDependency> dependencies) {
    Script script() {
        MigrationDialect dialect = values.engine().migrations();
        ScriptBuilder script = new ScriptBuilder(dialect, values.sql());
        if (dialect.transactionalDdl()) {
            script.add("", values.sql().of("begin transaction"));
        }
        for (NearDependency near : dependencies) {
            script.addAsIs(
                    String.format(
                            Locale.ROOT,
                            "%s nearly determines %s. Rows that disagree: %,d. This lists them:",
                            String.join(", ", near.determinant()),
                            near.dependent(),
                            near.violatingRows()),
                    near.query());
            script.add(
                    "This gives them the majority value:",
                    dialect.updateFrom(
                            values.sql(), values.source().name(), near.dependent(), majorities(near), match(near)));
        }
        return script.end(
                "FOR REVIEW. This script changes values in " + values.source().name() + ", and no other script undoes"
                        + " that. Unjoin never runs it. The majority can be wrong: delete each update that you do not"
                        + " agree with.\n\nA value is proposed where more than half of the rows of a group have it. Ties,"
                        + " and groups with a NULL key, are left for you. After a repair, write the migration again.",
                false);
    }

    private QueryPart majorities(NearDependency near) {
        SqlText sql = values.sql();
        List<Field<?>> key = values.exact("r", near.determinant());
        List<QueryPart> labelled = IntStream.range(0, key.size())
                .mapToObj(index -> sql.of("{0} as {1}", key.get(index), DSL.unquotedName("k" + index)))
                .toList();
        if (!values.engine().supportsWindowFunctions()) {
            return majoritiesByGrouping(near, labelled);
        }
        return sql.of(
                """
                select * from (
                select {0}, {1} as proposed,
                  count(*) over (partition by {2}) as voters,
                  count(*) over (partition by {2}, {3}) as votes,
                  row_number() over (partition by {2}, {3} order by {2}) as copy_number
                from {4} r
                ) v
                where copy_number = 1 and votes * 2 > voters and votes < voters""",
                labelled,
                values.plain("r", near.dependent()),
                key,
                values.exact("r", near.dependent()),
                values.source().name());
    }

    private QueryPart majoritiesByGrouping(NearDependency near, List<QueryPart> labelled) {
        SqlText sql = values.sql();
        List<QueryPart> sameGroup = IntStream.range(0, labelled.size())
                .mapToObj(index -> sql.of("v.{0} = g.{0}", DSL.unquotedName("k" + index)))
                .toList();
        return sql.of(
                """
                select v.* from (
                select {0}, {1} as proposed, count(*) as votes from {2} r
                group by {3}, {1}, {4}
                ) v
                join (
                select {0}, count(*) as voters from {2} r group by {3}
                ) g on {5}
                where votes * 2 > voters and votes < voters""",
                labelled,
                values.plain("r", near.dependent()),
                values.source().name(),
                values.exact("r", near.determinant()),
                values.exact("r", near.dependent()),
                sql.join(" and ", sameGroup));
    }

    private QueryPart match(NearDependency near) {
        SqlText sql = values.sql();
        List<QueryPart> conditions = new ArrayList<>();
        for (Field<?> key : values.exact("s", near.determinant())) {
            conditions.add(sql.of("{0} = m.{1}", key, DSL.unquotedName("k" + conditions.size())));
        }
        Field<?> proposed = values.engine().exactValue(DSL.field("m.proposed"), values.column(near.dependent()));
        conditions.add(sql.of("not {0}", values.same(values.exact("s", near.dependent()), proposed)));
        return sql.join("\n  and ", conditions);
    }
}
