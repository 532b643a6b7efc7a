package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.dialects.internal.ViewSwap;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Swaps the source for a view. DuckDB has no grants, triggers or locks, and its views find their tables by name, so
 * they follow the swap. Indexes and foreign keys do not.
 */
record DuckDbCutover(MigrationDialect dialect, MigrationSite site) {
    Cutover read(Connection connection) throws SQLException {
        SqlText sql = site.sql();
        List<String> today =
                Rows.query(connection, sql.render(sql.of("{0}\norder by 1", dependents())), row -> row.getString(1));
        Step refuse = new Step(
                "DuckDB cannot rename a table that has an index or a foreign key.",
                sql.of(
                        "select case when count(*) > 0\nthen error({1} || string_agg(dependent, '; ') || {2})\n"
                                + "else 'ok' end as checked\nfrom (\n{0})",
                        dependents(), "Unjoin: A cutover would break these: ", ". Drop them, and run this again."));
        return new Cutover(today, List.of(refuse), ViewSwap.steps(site), undo());
    }

    private QueryPart dependents() {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        return sql.of(
                """
                select 'index ' || index_name as dependent from duckdb_indexes()
                where {0}
                union all
                select 'foreign key from ' || table_name || ' to ' || referenced_table from duckdb_constraints()
                where constraint_type = 'FOREIGN KEY' and ({0}
                  or {1})""",
                DuckDbMigrations.named(sql, "table_name", source),
                DuckDbMigrations.named(sql, "referenced_table", source));
    }

    private List<Step> undo() {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        List<Step> steps = new ArrayList<>();
        QueryPart foreign = sql.of(
                "{0}\n  and {1}",
                dialect.exists(sql, site.backup()),
                dialect.isUnmarked(site, source).orElseThrow());
        dialect.failIf(
                        sql,
                        foreign,
                        "Unjoin: " + site.backup() + " exists, but no cutover of this migration made it. Rename it.")
                .forEach(check -> steps.add(Step.of(check)));
        steps.add(new Step(
                "If the cutover has run, give the source its name back. DuckDB has no IF, so the view is dropped through"
                        + " a search path that leads to it only when the backup is there.",
                sql.of("set variable unjoin_path = current_setting('search_path')")));
        steps.add(Step.of(sql.of(
                """
                set variable unjoin_place = (
                select case when {0}
                then '"' || replace({1}, '"', '""') || '"."' || replace({2}, '"', '""') || '"'
                else 'temp.main' end)""",
                dialect.exists(sql, site.backup()),
                source.catalog() == null ? sql.of("current_database()") : source.catalog(),
                DSL.inline(source.schema()))));
        steps.add(Step.of(sql.of("set search_path = getvariable('unjoin_place')")));
        steps.add(Step.of(sql.of("drop view if exists {0}", sql.name(source.name()))));
        steps.add(Step.of(sql.of("set search_path = getvariable('unjoin_path')")));
        steps.add(Step.of(sql.of("alter table if exists {0} rename to {1}", site.backup(), sql.name(source.name()))));
        return steps;
    }
}
