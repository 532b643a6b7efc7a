package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Swaps the source for a view in one RENAME. No lock outlasts a DDL statement, so the rows are compared once more after
 * the swap, when no writer can reach them. Grants and other views go by name, and so pass to the view.
 */
record MariaDbCutover(Dialect engine, MigrationSite site) {
    Cutover read(Connection connection) throws SQLException {
        SqlText sql = site.sql();
        List<String> today =
                Rows.query(connection, sql.render(sql.of("{0}\norder by 1", dependents())), row -> row.getString(1));
        List<Step> refuse = engine
                .migrations()
                .failIf(
                        sql,
                        sql.of("exists (\n{0})", dependents()),
                        "Unjoin: Triggers or foreign keys depend on "
                                + site.source().name()
                                + ", and would stay with the backup. Drop them, and run this again.")
                .stream()
                .map(Step::of)
                .toList();
        return new Cutover(today, refuse, swap(), undo());
    }

    private QueryPart dependents() {
        TableName source = site.source().name();
        return site.sql().of("""
                select concat('trigger ', trigger_name) from information_schema.triggers
                where event_object_schema = {0} and event_object_table = {1}
                union all
                select concat('foreign key ', constraint_name, ' on ', table_name)
                from information_schema.referential_constraints
                where unique_constraint_schema = {0} and referenced_table_name = {1}""", DSL.inline(source.schema()), source.name());
    }

    private List<Step> swap() {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        return List.of(
                new Step(
                        "TEMPTABLE makes the view read-only. An update through it would change many rows at once.",
                        sql.of("create or replace algorithm = temptable view {0} as\n{1}", spare(), site.rejoin())),
                new Step("The swap.", sql.of("rename table {0} to {1}, {2} to {0}", source, site.backup(), spare())),
                new Step(
                        "A write may have slipped in between the check and the swap.",
                        MariaDbMigrations.when(
                                sql,
                                backupDiffers(),
                                List.of(
                                        swapBack(),
                                        dropSpare(),
                                        MariaDbMigrations.signal(
                                                sql,
                                                "Unjoin: " + source
                                                        + " was written to during the cutover, which was undone."
                                                        + " Stop its writers, roll back and migrate again.")))));
    }

    private QueryPart backupDiffers() {
        SqlText sql = site.sql();
        List<QueryPart> values = new ArrayList<>();
        List<QueryPart> labels = new ArrayList<>();
        for (SourceColumn column : site.source().columns()) {
            QueryPart label = DSL.unquotedName("c" + (labels.size() + 1));
            labels.add(label);
            values.add(sql.of("{0} as {1}", engine.exactValue(DSL.field(sql.name(column.name())), column), label));
        }
        return sql.of("""
                exists (
                select 1 from (
                select 1 as side, {0} from {1}
                union all
                select -1, {0} from {2}
                ) sides
                group by {3} having sum(side) <> 0)""", values, site.view(), site.backup(), labels);
    }

    private List<Step> undo() {
        SqlText sql = site.sql();
        MigrationDialect catalog = engine.migrations();
        return List.of(
                new Step(
                        "If the cutover has run, give the source its name back.",
                        sql.of(
                                "if {0} and {1} then\n  {2};\nend if",
                                catalog.isView(sql, site.source().name()),
                                catalog.exists(sql, site.backup()),
                                swapBack())),
                Step.of(dropSpare()));
    }

    private QueryPart swapBack() {
        return site.sql()
                .of("rename table {0} to {1}, {2} to {0}", site.source().name(), spare(), site.backup());
    }

    private QueryPart dropSpare() {
        return site.sql().of("drop view if exists {0}", spare());
    }

    /** The view's name just before and after it stands in for the source. */
    private TableName spare() {
        String name = "unjoin_swap_" + HexFormat.of().toHexDigits(site.mark().hashCode());
        return new TableName(null, site.source().name().schema(), name);
    }
}
