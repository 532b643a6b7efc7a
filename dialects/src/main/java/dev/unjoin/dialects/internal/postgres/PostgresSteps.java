package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.Routines;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.MigrationSteps;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** The order of waiting, verifying and locking in PostgreSQL's scripts. */
record PostgresSteps(MigrationContext context, Optional<Cutover> cutover, List<Notice> notices)
        implements MigrationSteps {
    static PostgresSteps read(Connection connection, MigrationContext context) throws SQLException {
        List<Notice> notices = new ArrayList<>(new PostgresPublications(context).notice(connection));
        if (!context.sourceIsBaseTable()) {
            return new PostgresSteps(context, Optional.empty(), notices);
        }
        PostgresDependents dependents = new PostgresDependents(context);
        List<String> followers = Rows.lines(connection, context.sql(), dependents.followers());
        if (!followers.isEmpty()) {
            notices.add(Message.of("The cutover points these at the new tables, and the rollback points them back: "
                            + String.join("; ", followers) + ".")
                    .notice(Notice.Code.DEPENDENTS_FOLLOW));
        }
        notices.addAll(
                Routines.notice(context.source(), Rows.lines(connection, context.sql(), dependents.functions())));
        return new PostgresSteps(
                context, Optional.of(new PostgresCutover(context, Validation.AT_ONCE).read(connection)), notices);
    }

    @Override
    public List<Step> afterMarker() {
        return new PostgresPublications(context).refuseMigration();
    }

    /** A user who may only read the source can still copy it. */
    @Override
    public List<Step> finish() {
        SqlText sql = sql();
        MigrationSite site = context.site();
        List<TableName> created = Stream.concat(context.created().stream(), context.marker().tables().stream())
                .toList();
        return List.of(
                new Step(
                        "Statistics, so that the view's joins are planned well.", sql.of("analyze {0}", site.tables())),
                new Step(
                        "What was made belongs to the source's owner.",
                        sql.of(
                                "begin\n{0};\nexception when insufficient_privilege then\n  raise warning using message = {1} || sqlerrm;\nend",
                                sql.join(";\n", PostgresGrants.handOver(context, created)),
                                "Unjoin: The new tables stay this user's until the cutover, as they cannot be given to the source's owner: ")),
                PostgresGrants.revokeDefaults(sql, created));
    }

    @Override
    public List<Step> lockedForCutover(List<Step> steps) {
        SqlText sql = sql();
        List<Step> all = new ArrayList<>(readCommitted());
        all.add(awaitOldSnapshots());
        all.add(verifyUnlocked());
        QueryPart relations = sql.of(
                "(\n{0})\nunion all\n{1}",
                PostgresOids.family(sql, context.source()),
                PostgresOids.ofAll(sql, context.site().tables()));
        all.addAll(locked(relations, sql.of("true"), steps));
        return all;
    }

    /** Before a cutover the source is only read, and the tables that the new ones refer to are needed only at the end. */
    @Override
    public List<Step> lockedForRollback(List<Step> steps) {
        SqlText sql = sql();
        QueryPart relations = sql.of(
                "select id from (\nselect {0}::oid as id\nunion all (\n{1})\n) swapped where {2}\nunion all\n{3}",
                PostgresOids.of(sql, context.source()),
                PostgresOids.family(sql, context.site().backup()),
                context.isCutOver(),
                PostgresOids.ofAll(sql, context.created()));
        return Stream.concat(readCommitted().stream(), locked(relations, context.isCutOver(), steps).stream())
                .toList();
    }

    @Override
    public Optional<QueryPart> writtenSinceVerified() {
        return Optional.of(sql().of("current_setting('unjoin.verified') <> {0}", rowVersions()));
    }

    private List<Step> locked(QueryPart relations, QueryPart withReferenced, List<Step> steps) {
        PostgresLocks locks = new PostgresLocks(sql());
        return locks.retrying(
                context.source(),
                Stream.concat(Stream.of(locks.exclusive(relations, withReferenced)), steps.stream())
                        .toList());
    }

    /** A snapshot from before the locks would hide the last writes from the checks. */
    private List<Step> readCommitted() {
        return context.failIf(
                "",
                sql().of("current_setting('transaction_isolation') <> 'read committed'"),
                "Run this script at the isolation level READ COMMITTED.");
    }

    /** The marker's rows were written with the new tables'. */
    private Step awaitOldSnapshots() {
        return new Step(
                "A transaction that began before the migration would find the new tables empty, so wait until none is left.",
                PostgresSnapshots.awaitOlderThan(
                        sql(),
                        sql().name(context.marker().name()),
                        "These processes have a snapshot from before the migration, and would find " + context.source()
                                + " empty: ",
                        ". Let them finish and run this again, " + PostgresLocks.MORE_PATIENCE));
    }

    /** One statement, so that the versions are those of the rows that were compared. Where the columns differ, a later check says so. */
    private Step verifyUnlocked() {
        return new Step(
                "Verify before locking, so that under the lock it is enough to see that no row was written since. The"
                        + " exception gives up the read locks, which would otherwise be raised.",
                sql().of(
                                """
                        declare
                          versions_seen text := '';
                          rows_differ boolean;
                        begin
                          begin
                            select {0},
                            {1}
                            into versions_seen, rows_differ;
                            raise sqlstate 'UJ000';
                          exception when sqlstate 'UJ000' or syntax_error_or_access_rule_violation then
                            null;
                          end;
                          if rows_differ then
                            raise exception using message = {2};
                          end if;
                          perform set_config('unjoin.verified', versions_seen, true);
                        end""",
                                rowVersions(),
                                context.rows().viewDiffers(context.source()),
                                "Unjoin: " + context.rows().differenceMessage()));
    }

    /** Every write changes a row's ctid or xmin, and they are far cheaper to read than its values are to compare. */
    private QueryPart rowVersions() {
        List<QueryPart> tables = Stream.concat(Stream.of(context.source()), context.site().tables().stream())
                .map(table -> sql().of("select tableoid, ctid, xmin from {0}", table))
                .toList();
        return sql().of(
                        "(\nselect concat(count(*), ' ', sum(hashtextextended(concat(relation, place, writer), 0))) from (\n{0}\n) versions (relation, place, writer))",
                        sql().join("\nunion all\n", tables));
    }

    private SqlText sql() {
        return context.sql();
    }
}
