package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Closes the backup and its partitions to writes, and frees the tables that it refers to.
 *
 * @param outgoingKeys the source's foreign keys to other tables
 */
record PostgresBackup(MigrationContext context, List<SourceConstraint> outgoingKeys) {
    static PostgresBackup read(Connection connection, MigrationContext context) throws SQLException {
        return new PostgresBackup(
                context,
                SourceConstraint.read(connection, context.source()).stream()
                        .filter(constraint -> constraint.type().equals("f") && !constraint.selfReference())
                        .toList());
    }

    List<Step> close() {
        SqlText sql = context.sql();
        TableName backup = context.site().backup();
        List<Step> steps = new ArrayList<>(MigrationContext.commented(
                "The backup's rows must not keep others from being deleted.",
                outgoingKeys.stream()
                        .map(key -> sql.of("alter table {0} drop constraint {1}", backup, sql.name(key.name())))
                        .toList()));
        String body = sql.render(sql.of("""
                begin
                  if current_setting('unjoin.open_backup', true) = 'on' then return null; end if;
                  raise exception using errcode = 'read_only_sql_transaction',
                    message = format('Unjoin: %s is part of a backup, and a write to it would never show.', tg_relid::regclass),
                    hint = 'Write to the new tables. To prepare a rollback, SET unjoin.open_backup = on.';
                end"""));
        steps.add(new Step(
                "A write to the backup or to a partition of it would never show, so it fails.",
                sql.of("create function {0}() returns trigger language plpgsql as {1}", guard(), body)));
        steps.add(Step.of(sql.of(
                "execute format('alter function %s() owner to %s', {0}, {1})",
                guardText(), PostgresGrants.ownerOf(sql, backup))));
        // A statement trigger fires only for the table that is named. A row trigger passes to partitions made later.
        steps.add(Step.of(PlPgSql.executeEach(
                sql,
                sql.of(
                        """
                select format('create trigger %1$I %2$s on %3$s for each %4$s execute function %5$s(); alter table %3$s enable always trigger %1$I',
                  {0} || suffix, events, id::regclass, grain, {1})
                from (
                {2}
                ) family, (values
                ('', 'before insert or update or delete or truncate', 'statement'),
                ('_rows', 'after insert or update or delete', 'row')) triggers (suffix, events, grain)
                where grain = 'statement' or id = {3} and {4}""",
                        guard().name(),
                        guardText(),
                        PostgresOids.family(sql, backup),
                        PostgresOids.of(sql, backup),
                        context.site().source().entry().kind() == TableEntry.Kind.PARTITIONED_TABLE))));
        return steps;
    }

    List<Step> reopen(Validation validation) {
        SqlText sql = context.sql();
        List<Step> steps = new ArrayList<>(List.of(dropGuard()));
        outgoingKeys.forEach(key -> steps.addAll(key.addTo(
                sql,
                context.site().backup(),
                key.name(),
                validation.ofKeyOn(context.site().source(), sql, key))));
        return steps;
    }

    Step dropGuard() {
        return new Step(
                "The triggers that closed the backup go with their function.",
                context.sql().of("drop function if exists {0}() cascade", guard()));
    }

    private TableName guard() {
        return new TableName(
                null, context.source().schema(), context.marker().name().name() + "_read_only");
    }

    private String guardText() {
        return context.sql().render(context.sql().name(guard()));
    }
}
