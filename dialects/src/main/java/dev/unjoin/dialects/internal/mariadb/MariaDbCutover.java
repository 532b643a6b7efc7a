package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.dialects.internal.Routines;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.dialects.internal.RuleDrift;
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
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Swaps the source for a view in one RENAME. No lock outlasts a DDL statement, so the rows are compared once more after
 * the swap, when no writer can reach them. Grants and other views go by name, and so pass to the view.
 */
record MariaDbCutover(MigrationContext context) {
    Cutover read(Connection connection) throws SQLException {
        SqlText sql = context.sql();
        List<String> today = Rows.lines(connection, sql, dependents());
        List<Step> prepare = new ArrayList<>(
                context.failIf(
                        "",
                        sql.of("exists (\n{0})", dependents()),
                        "Triggers or foreign keys depend on " + context.source()
                                + ", and would stay with the backup. Create them on the new tables, drop them here, and run this again."));
        prepare.addAll(MariaDbSettings.reading(connection, fixed -> RuleDrift.check(fixed, context, rulesDigest())));
        MariaDbBackup backup = new MariaDbBackup(
                context, new MariaDbRules(site().source(), context.dialect(), false).outgoingKeys(connection));
        return new Cutover(today, prepare, swap(backup), undo(backup));
    }

    /** The routines, events and triggers whose code names the source, as far as this user may read it. */
    List<String> routines(Connection connection) throws SQLException {
        return Rows.query(connection, """
                select label from (
                  select concat(lower(routine_type), ' ', routine_schema, '.', routine_name) as label, routine_definition as code
                  from information_schema.routines where routine_schema not in ('sys', 'mysql')
                  union all
                  select concat('event ', event_schema, '.', event_name), event_definition from information_schema.events
                  union all
                  select concat('trigger ', trigger_schema, '.', trigger_name), action_statement from information_schema.triggers
                  where trigger_schema <> 'sys'
                ) stored_code where convert(code using utf8mb4) regexp ? order by 1""", row -> row.getString(1), Routines.pattern(context.source()));
    }

    private QueryPart dependents() {
        return context.sql()
                .of("""
                select concat('trigger ', trigger_name) from information_schema.triggers
                where event_object_schema = {0} and event_object_table = {1}
                union all
                select concat('foreign key ', constraint_name, ' on ', table_name)
                from information_schema.referential_constraints
                where unique_constraint_schema = {0} and referenced_table_name = {1}
                  and not (constraint_schema = {0} and table_name = {1})""", DSL.inline(context.source().schema()), context.source().name());
    }

    private QueryPart rulesDigest() {
        return context.sql()
                .of("""
                select concat(sum(rule_hash)) from (
                select crc32(concat_ws(' ', column_name, column_default, is_nullable, extra, generation_expression)) as rule_hash
                from information_schema.columns where table_schema = {0} and table_name = {1}
                union all
                select crc32(concat_ws(' ', index_name, non_unique, seq_in_index, column_name, sub_part))
                from information_schema.statistics where table_schema = {0} and table_name = {1}
                union all
                select crc32(concat_ws(' ', column_name, referenced_table_name, referenced_column_name))
                from information_schema.key_column_usage where table_schema = {0} and table_name = {1}
                union all
                select crc32(check_clause)
                from information_schema.check_constraints where constraint_schema = {0} and table_name = {1}
                ) rules""", DSL.inline(context.source().schema()), context.source().name());
    }

    private List<Step> swap(MariaDbBackup backup) {
        SqlText sql = context.sql();
        TableName source = context.source();
        // Before the swap, while no reader can queue behind a change to the new tables.
        List<Step> steps = new ArrayList<>(context.rules().steps(Phase.CUTOVER));
        steps.add(new Step(
                "The subquery makes the view read-only, as an update through it would change many rows at once. Unlike"
                        + " TEMPTABLE, it leaves the indexes in reach.",
                sql.of("create or replace view {0} as\nselect * from (\n{1}\n) joined", spare(), site().rejoin())));
        steps.add(new Step(
                "The swap. A RENAME that waited would queue new readers and deadlock writers, so it tries again instead.",
                rename(site().backup(), spare(), List.of(dropSpare()))));
        steps.add(new Step(
                "A write may have slipped in between the check and the swap.",
                MariaDbMigrations.when(
                        sql,
                        context.rows().viewDiffers(site().backup()),
                        List.of(
                                swapBack(),
                                dropSpare(),
                                MariaDbMigrations.signal(
                                        sql,
                                        "Unjoin: " + source + " was written to during the cutover, which was undone."
                                                + " Stop its writers, roll back and migrate again.")))));
        steps.addAll(backup.close());
        return steps;
    }

    private List<Step> undo(MariaDbBackup backup) {
        SqlText sql = context.sql();
        List<QueryPart> statements = new ArrayList<>();
        context.rules().steps(Phase.UNDO).forEach(step -> statements.add(step.statement()));
        statements.addAll(backup.reopen());
        statements.add(sql.of(
                "if {0} then\n  {1};\nelse\n  rename table {2} to {3};\nend if",
                context.exists(context.source()), swapBack(), site().backup(), context.source()));
        return List.of(
                new Step(
                        "If the cutover has run, give the source its name back.",
                        MariaDbMigrations.when(sql, context.isCutOver(), statements)),
                Step.of(dropSpare()));
    }

    private QueryPart swapBack() {
        return rename(spare(), site().backup(), List.of());
    }

    /** Moves what has the source's name {@code away}, and gives that name to the {@code replacement}. */
    private QueryPart rename(TableName away, TableName replacement, List<QueryPart> onGivingUp) {
        SqlText sql = context.sql();
        List<QueryPart> giveUp = new ArrayList<>(onGivingUp);
        giveUp.add(MariaDbMigrations.signal(
                sql,
                "Unjoin: " + context.source() + " was in use the whole time, and is as it was."
                        + " Run this again when it is quieter, or set @unjoin_wait to more seconds."));
        return sql.of("""
                begin
                  declare deadline datetime(6) default sysdate(6) + interval coalesce(@unjoin_wait, 30) second;
                  declare busy boolean;
                  declare continue handler for 1205, 1213 set busy = true;
                  repeat
                    set busy = false;
                    set statement lock_wait_timeout = 0 for rename table {0} to {1}, {2} to {0};
                    do sleep(busy * rand() / 50);
                  until not busy or sysdate(6) > deadline end repeat;
                  if busy then
                    {3};
                  end if;
                end""", context.source(), away, replacement, sql.join(";\n    ", giveUp));
    }

    private QueryPart dropSpare() {
        return context.sql().of("drop view if exists {0}", spare());
    }

    /** The view's name just before and after it stands in for the source. */
    private TableName spare() {
        return new TableName(
                null, context.source().schema(), context.marker().name().name() + "_swap");
    }

    private MigrationSite site() {
        return context.site();
    }
}
