package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Conditions that compare the new tables with the source or a copy of it. They group, so that NULLs agree. */
public record RowComparison(ColumnExpressions values, MigrationSite site) {
    /** True unless each row is as often in the view as in {@code original}. */
    public QueryPart viewDiffers(TableName original) {
        return differs(sql().of("from {0} v", site.view()), original);
    }

    /** As {@link #viewDiffers}, whatever has become of the view. */
    QueryPart tablesDiffer(TableName original) {
        return differs(sql().of("from (\n{0}\n) v", site.rejoin()), original);
    }

    /** What to say where the view and the source differ. */
    public String differenceMessage() {
        return site.view() + " and " + site.source().name()
                + " hold different rows. If the source has changed, roll back and migrate again.";
    }

    /** True if the table holds a row that {@code original} lacks. The view would hide one that no other row refers to. */
    QueryPart exceeds(PhysicalTable table, TableName original) {
        Rejoin rows = Rejoin.ofKeys(values, table);
        return anyGroup(table.sourceColumns(), rows::exact, rows.from(), original, "sum(side) > 0");
    }

    private QueryPart differs(QueryPart from, TableName original) {
        return anyGroup(values.names(), column -> values.exact("v", column), from, original, "sum(side) <> 0");
    }

    private QueryPart anyGroup(
            List<String> columns, Function<String, Field<?>> exact, QueryPart from, TableName original, String having) {
        List<Name> labels = new ArrayList<>();
        List<QueryPart> fresh = new ArrayList<>();
        for (String column : columns) {
            Name label = DSL.unquotedName("c" + (labels.size() + 1));
            labels.add(label);
            fresh.add(sql().of("{0} as {1}", exact.apply(column), label));
        }
        return sql().of("""
                exists (
                select 1 from (
                select 1 as side, {0}
                {1}
                union all
                select -1, {2}
                from {3} s
                ) sides
                group by {4}
                having {5})""", fresh, from, values.exact("s", columns), original, labels, SqlText.verbatim(having));
    }

    private SqlText sql() {
        return values.sql();
    }
}
