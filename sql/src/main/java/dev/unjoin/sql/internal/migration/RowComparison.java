package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ChildTable;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.CommonType;
import dev.unjoin.sql.internal.ddl.PhysicalDesign;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Conditions that compare the new tables with the source or a copy of it. They group, so that NULLs agree. */
public record RowComparison(ColumnExpressions values, MigrationSite site, PhysicalDesign design) {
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
        Optional<ChildTable> child = design.asChild(table);
        if (child.isPresent()) {
            QueryPart shown = exceeds(child.get().parent(), original);
            return child.get().isList()
                    ? shown
                    : sql().of("({0}\nor {1})", shown, new ChildValues(values, child.get(), "").hasHiddenRows());
        }
        Rejoin rows = Rejoin.ofKeys(values, design, table);
        List<String> columns = table.sourceColumns();
        List<List<?>> originals = new ArrayList<>();
        for (PhysicalTable role : design.roles(table)) {
            originals.add(columns.stream()
                    .map(column -> inRole(table, role, column)
                            .<QueryPart>map(source -> values.engine()
                                    .exactValue(
                                            values.stored(
                                                    "s",
                                                    CommonType.retyped(values.column(source), rows.stored(column))),
                                            rows.stored(column)))
                            .orElse(sql().of("null")))
                    .toList());
        }
        return anyGroup(columns.stream().map(rows::exact).toList(), rows.from(), originals, original, "sum(side) > 0");
    }

    private Optional<String> inRole(PhysicalTable table, PhysicalTable role, String column) {
        return design.shared(table)
                .map(shared -> shared.counterpart(
                        column, table.design().name(), role.design().name()))
                .orElse(Optional.of(column));
    }

    private QueryPart differs(QueryPart from, TableName original) {
        return anyGroup(
                values.exact("v", values.names()),
                from,
                List.of(values.exact("s", values.names())),
                original,
                "sum(side) <> 0");
    }

    /** Each of {@code originals} is a select list on {@code original}, which is called {@code s}. */
    private QueryPart anyGroup(
            List<?> columns, QueryPart from, List<List<?>> originals, TableName original, String having) {
        List<Name> labels = new ArrayList<>();
        List<QueryPart> fresh = new ArrayList<>();
        for (Object column : columns) {
            Name label = DSL.unquotedName("c" + (labels.size() + 1));
            labels.add(label);
            fresh.add(sql().of("{0} as {1}", column, label));
        }
        List<QueryPart> old = originals.stream()
                .map(list -> sql().of("union all\nselect -1, {0}\nfrom {1} s", list, original))
                .toList();
        return sql().of("""
                exists (
                select 1 from (
                select 1 as side, {0}
                {1}
                {2}
                ) sides
                group by {3}
                having {4})""", fresh, from, sql().join("\n", old), labels, SqlText.verbatim(having));
    }

    private SqlText sql() {
        return values.sql();
    }
}
