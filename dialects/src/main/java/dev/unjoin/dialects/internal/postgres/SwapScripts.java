package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.online.SplitState;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/**
 * The scripts that swap the source for a writable view, and back. Under the lock they do only what takes the same time
 * for a table of any size.
 *
 * @param obstacles checks that nothing stands in the way of a cutover
 * @param selfReferences the source's foreign keys to itself
 */
record SwapScripts(
        OnlineSite site,
        ColumnRules rules,
        PostgresBackup backup,
        List<Step> obstacles,
        List<SourceConstraint> selfReferences) {
    /** The SQLSTATE for {@link OnlineDialect.Remedy#VERIFY_AGAIN}. */
    static final String UNVERIFIED = "UJ001";

    /** The rows that are applied under the lock, for each second that it may be waited for. They take less than that. */
    private static final int ROWS_PER_SECOND = 5000;

    Script check() {
        return OnlineScript.readCommitted(site)
                .block(site.block().add(obstacles))
                .commit("Fails for whatever would stop the cutover of " + site.source() + ". It changes nothing.");
    }

    Script cutOver() {
        SqlText sql = site.sql();
        Block block = begin(SplitState.FOLLOWING, new TablesMirror(site), site.source())
                .add(OnlineScript.drop(sql, BuildScripts.followingRoutines(site)))
                .add(obstacles)
                .add(swapper().swap(backup));
        selfReferences.forEach(
                key -> block.add("alter table {0} drop constraint {1}", site.backup(), sql.name(key.name())));
        block.add(new ViewWriter(site, rules).attach()).add(new ChangeLog(site).attachToTables());
        return OnlineScript.readCommitted(site)
                .alone()
                .create(cutOverRoutines())
                .block(end(block, SplitState.CUT_OVER))
                .commit("One attempt to keep " + site.source() + " as " + site.backup()
                        + ", and to put a writable view in its place.");
    }

    Script swapBack() {
        SqlText sql = site.sql();
        ChangeLog log = new ChangeLog(site);
        OnlineGuards guards = new OnlineGuards(site);
        Block block = begin(SplitState.CUT_OVER, BackupMirror.of(site, rules), site.backup())
                .add(sameColumnsAsPlanned())
                .add(OnlineScript.drop(sql, cutOverRoutines()))
                .add(swapper().undo(backup));
        selfReferences.forEach(key -> block.add(key.addTo(
                sql,
                site.source(),
                key.name(),
                Validation.LATER.ofKeyOn(site.context().site().source(), sql, key))));
        block.add(log.attachToSource())
                .add(List.of(guards.checkSnapshotsOfWriters(log.sourceLogger().name())))
                .add(guards.closeTables());
        return OnlineScript.readCommitted(site)
                .alone()
                .create(BuildScripts.followingRoutines(site))
                .block(end(block, SplitState.FOLLOWING))
                .commit("One attempt to give " + site.backup()
                        + " its old name back. The new tables then follow it again.");
    }

    /** A column that was added to a new table has no place in the old one. */
    List<Step> sameColumnsAsPlanned() {
        MigrationContext context = site.context();
        return context.tables().stream()
                .flatMap(table -> context
                        .failIf(
                                "",
                                site.sql()
                                        .of(
                                                "(select count(*) from (\n{0}\n) c) <> {1}",
                                                context.dialect().columnsOf(site.sql(), table.name()),
                                                table.columns().size()),
                                "The columns of " + table.name()
                                        + " have changed, and a rollback would lose what is new."
                                        + " Save those columns and drop them, then run this again.")
                        .stream())
                .toList();
    }

    Script settle() {
        SqlText sql = site.sql();
        TableName state = site.names().state();
        Block block = site.block()
                .note(
                        "The keys have held for every write since the swap. This checks the older rows, and keeps nobody out.")
                .add(PlPgSql.executeEach(
                        sql,
                        sql.of(
                                "select format('alter table %s validate constraint %I', conrelid::regclass, conname)\n{0}\nand {1}",
                                unvalidatedKeys(), isListed())))
                .open("if {0} = {1}\nthen", state().get(SplitState.STAGE), SplitState.FOLLOWING)
                .add(new UnreferencedRows(site).moveOut())
                .add("end if")
                .add(
                        "delete from {0} where fact = {1} or starts_with(fact, {2})",
                        state, SplitState.UNSETTLED, OnlineState.VALIDATE);
        return OnlineScript.readCommitted(site)
                .alone()
                .block(block)
                .commit("Does what the last swap left, because it takes a scan.");
    }

    /** Locks, and brings the copy up to the last write. */
    private Block begin(String stage, Mirror mirror, TableName old) {
        SqlText sql = site.sql();
        PostgresLocks locks = OnlineSettings.locks(sql);
        CatchUp catchUp = new CatchUp(site, mirror);
        List<TableName> others = Stream.concat(Stream.of(site.source()), site.context().site().tables().stream())
                .toList();
        QueryPart relations =
                sql.of("(\n{0})\nunion all\n{1}", PostgresOids.family(sql, old), PostgresOids.ofAll(sql, others));
        return site.block()
                .declare(List.of(
                        sql.of(
                                "most bigint := {0} * extract(epoch from {1})",
                                ROWS_PER_SECOND, SqlText.verbatim(locks.attempt())),
                        sql.of("begun timestamptz"),
                        sql.of(
                                "never_valid name[] := array(\nselect conname {0}\nand not {1})",
                                unvalidatedKeys(), isListed())))
                .add(state().requireStage(stage))
                .note(
                        "Waiting for a vacuum takes a while, so the log is applied again after it, and then what came meanwhile.")
                .add(List.of(locks.outwaitVacuum(sql.of("array(\n{0})", relations))))
                .add(catchUp.call("10 * most"))
                .add("begun := clock_timestamp()")
                .add(catchUp.call("most"))
                .failIf(
                        sql.of("clock_timestamp() - begun > {0}", SqlText.verbatim(locks.attempt())),
                        "lock_not_available",
                        "Unjoin: A catch-up takes too long to run it under the lock. Try again.")
                .add(List.of(locks.exclusive(relations, sql.of("true"))))
                .failIf(
                        sql.of(
                                "{0} is distinct from {1}",
                                state().get(OnlineState.VERIFIED),
                                new ChangeLog(site).continuity(mirror.loggedTables())),
                        UNVERIFIED,
                        "Unjoin: Rows may have changed without being logged. Verify again.")
                .failIf(
                        catchUp.exceeds("own.most"),
                        "lock_not_available",
                        "Unjoin: Too much was written to apply it under the lock. Catch up, and try again.")
                .add(catchUp.call("null"))
                .failIf(
                        sql.of("{0} > 0", KeyQueue.out(site).count("1")),
                        UNVERIFIED,
                        "Unjoin: Some rows do not fit. Verify again.");
    }

    private Block end(Block block, String stage) {
        SqlText sql = site.sql();
        List<TableName> working = Stream.concat(
                        new ChangeLog(site).tables().stream(),
                        Stream.of(site.names().touched(), site.names().state()))
                .toList();
        return block.note("The foreign keys that are to be validated once the lock is gone.")
                .add(
                        "insert into {0} select distinct {1} || conname, ''\n{2}\nand conname <> all (never_valid)\non conflict do nothing",
                        site.names().state(), OnlineState.VALIDATE, unvalidatedKeys())
                .add(PostgresGrants.giveToOwnerOf(sql, site.source(), working))
                .add("delete from {0} where fact = {1}", site.names().state(), OnlineState.VERIFIED)
                .add(state().set(SplitState.STAGE, stage))
                .add(state().set(SplitState.UNSETTLED, ""))
                .add(state().set(OnlineState.SWAPPED, sql.of("now()")))
                .add("end");
    }

    /** The rest of a query for the foreign keys that are NOT VALID, from or to either copy. They keep their names in a swap. */
    private QueryPart unvalidatedKeys() {
        SqlText sql = site.sql();
        List<TableName> tables = Stream.concat(Stream.of(site.source()), site.context().site().tables().stream())
                .toList();
        return sql.of(
                "from pg_catalog.pg_constraint where contype = 'f' and not convalidated and conparentid = 0\nand array[conrelid, confrelid] && array(\n{0})",
                PostgresOids.ofAll(sql, tables));
    }

    private QueryPart isListed() {
        return site.sql()
                .of(
                        "exists (select from {0} where fact = {1} || conname)",
                        site.names().state(), OnlineState.VALIDATE);
    }

    /** The functions that exist only while a view has the source's name. */
    private List<Routine> cutOverRoutines() {
        return Stream.of(
                        List.of(new ViewWriter(site, rules).routine()),
                        new ViewStatementCheck(site).routines(),
                        new ChangeLog(site).tableLoggers())
                .flatMap(List::stream)
                .toList();
    }

    private PostgresCutover swapper() {
        return new PostgresCutover(site.context(), Validation.LATER);
    }

    private OnlineState state() {
        return new OnlineState(site.sql(), site.names().state());
    }
}
