package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Routines;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.dialects.internal.RuleDrift;
import dev.unjoin.dialects.internal.ViewSwap;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** Swaps the source for a view, and back. The caller holds the locks meanwhile. */
record PostgresCutover(MigrationContext context, Validation validation) {
    Cutover read(Connection connection) throws SQLException {
        PostgresBackup backup = PostgresBackup.read(connection, context);
        return new Cutover(
                Rows.lines(connection, context.sql(), dependents().blockers()),
                prepare(connection, new PostgresPublications(context).refuseCutover()),
                Stream.concat(swap(backup).stream(), announce().stream()).toList(),
                undo(backup));
    }

    /** The checks that nothing stands in the way, among them those given for publications. */
    List<Step> prepare(Connection connection, List<Step> publications) throws SQLException {
        SqlText sql = context.sql();
        List<Step> steps = new ArrayList<>(List.of(new Step(
                "These would stay with the backup, and miss all later changes.",
                PlPgSql.raiseList(
                        sql,
                        "exception",
                        "A cutover would break or bypass these: ",
                        dependents().blockers(),
                        ". Then run this again."))));
        steps.addAll(publications);
        steps.addAll(PostgresSettings.DEFINITIONS.around(
                sql,
                PostgresSettings.DEFINITIONS.reading(
                        connection, fixed -> RuleDrift.check(fixed, context, rulesDigest()))));
        return steps;
    }

    /** Without casts and parentheses, which can print otherwise once a dump is restored. */
    private QueryPart rulesDigest() {
        SqlText sql = context.sql();
        return sql.of("""
                select md5(string_agg(line, ', ' order by line collate "C")) from (
                select regexp_replace(definition, '::[a-z ]+|[][()]', '', 'g') from (
                select conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
                where conrelid = {0} and conparentid = 0 and contype in ('c', 'p', 'u', 'x', 'f')
                union all
                select pg_get_indexdef(indexrelid) from pg_index where indrelid = {0}
                union all
                select concat_ws(' ', attname, attnotnull, attidentity, pg_get_expr(adbin, adrelid), pg_get_serial_sequence(attrelid::regclass::text, attname))
                from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
                where attrelid = {0} and attnum > 0 and not attisdropped
                ) rules (definition)
                ) lines (line)""", PostgresOids.of(sql, context.source()));
    }

    List<Step> swap(PostgresBackup backup) {
        MigrationSite site = context.site();
        SqlText sql = site.sql();
        TableName source = context.source();
        List<Step> steps = new ArrayList<>(dependents().withViewsFollowing(ViewSwap.steps(site)));
        List<TableName> owned = Stream.of(
                        List.of(source), context.created(), context.marker().tables())
                .flatMap(List::stream)
                .toList();
        steps.add(new Step(
                "All of it belongs to the source's owner.", PostgresGrants.giveToOwnerOf(sql, site.backup(), owned)));
        steps.add(PostgresGrants.revokeDefaults(sql, List.of(source)));
        steps.add(new Step("The view gets the source's grants.", PostgresGrants.copy(sql, site.backup(), source)));
        steps.addAll(context.rules().steps(Phase.CUTOVER));
        steps.add(dependents().pointReferencesAtNewTables(validation));
        steps.addAll(backup.close());
        return steps;
    }

    private List<Step> announce() {
        SqlText sql = context.sql();
        TableName source = context.source();
        List<Step> steps = new ArrayList<>();
        steps.add(Step.of(PlPgSql.raiseList(
                sql, "warning", Routines.warning(source), dependents().functions(), ".")));
        steps.add(Step.of(sql.of(
                "raise notice using message = {0}",
                source + " is now a read-only view. The old table is "
                        + context.site().backup() + ".")));
        return steps;
    }

    List<Step> undo(PostgresBackup backup) {
        SqlText sql = context.sql();
        TableName source = context.source();
        TableName spare =
                new TableName(null, source.schema(), context.marker().name().name() + "_swap");
        List<Step> steps = new ArrayList<>(backup.reopen(validation));
        steps.add(dependents().pointReferencesAtBackup(validation));
        steps.addAll(context.rules().steps(Phase.UNDO));
        steps.addAll(dependents()
                .withViewsFollowing(List.of(
                        Step.of(sql.of("alter view if exists {0} rename to {1}", source, sql.name(spare.name()))),
                        Step.of(sql.of(
                                "alter table {0} rename to {1}", context.site().backup(), sql.name(source.name()))))));
        steps.add(Step.of(sql.of("drop view if exists {0}", spare)));
        return PlPgSql.when(sql, "If the cutover has run, undo it.", context.isCutOver(), steps);
    }

    private PostgresDependents dependents() {
        return new PostgresDependents(context);
    }
}
