package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.RowComparison;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.online.SplitState;
import java.util.List;
import org.jooq.Field;
import org.jooq.QueryPart;

/** The scripts that copy, catch up and verify, and those that report on it. None keeps a writer out. */
record FollowScripts(OnlineSite site, Mirror tables, Mirror backup) {
    Script copy() {
        SqlText sql = site.sql();
        OnlineNames names = site.names();
        CatchUp catchUp = new CatchUp(site, tables);
        List<Field<?>> key = site.key("s");
        QueryPart next = sql.of(
                "select row({0})::{1} from {2} s\nwhere ({0}) <= ({3})",
                key, names.log(0), site.source(), site.keyInLog("goal"));
        QueryPart first = sql.of("order by {0} limit own.size", key);
        Block block = site.block()
                .declare(List.of(
                        sql.of("size bigint := {0}", SqlText.verbatim(OnlineSettings.BATCH_SIZE)),
                        sql.of("passed record"),
                        sql.of("goal record"),
                        sql.of("keys {0}[]", names.log(0))))
                .add(state().requireStage(SplitState.COPYING))
                .add(catchUp.call(OnlineSettings.LIMIT))
                .when(
                        sql.of(
                                "{0} + {1} > 0",
                                KeyQueue.log(site, site.root()).count("1"),
                                KeyQueue.pending(site).count("1")),
                        "return")
                .note("Later rows come through the log.")
                .when(
                        sql.of("not exists (select from {0} where is_end)", names.bounds()),
                        "insert into {0} select {1}, true from {2} s order by {3} limit 1",
                        names.bounds(),
                        key,
                        site.source(),
                        key.stream().map(column -> sql.of("{0} desc", column)).toList())
                .add("select * into goal from {0} where is_end", names.bounds())
                .add("select * into passed from {0} where not is_end", names.bounds())
                .open("if found then")
                .add("keys := array(\n{0} and ({1}) > ({2})\n{3})", next, key, site.keyInLog("passed"), first)
                .open("else")
                .add("keys := array(\n{0}\n{1})", next, first)
                .add("end if")
                .add(catchUp.callPlace(sql.of(
                        "array(\nselect row(k.*)::{0} from unnest(keys) k\nwhere not exists (select from {1} p where {2}))",
                        names.log(0), names.pending(), site.equal(site.keyInLog("p"), site.keyInLog("k")))))
                .open("if cardinality(keys) > 0 then")
                .add("delete from {0} where not is_end", names.bounds())
                .add("insert into {0} select (keys[cardinality(keys)]).*, false", names.bounds())
                .add("end if")
                .add(state().set(OnlineState.COPIED, sql.of("{0} + cardinality(keys)", copied())))
                .when(sql.of("cardinality(keys) < size"), "{0}", state().set(OnlineState.COPY_ENDED, ""))
                .add("end");
        return OnlineScript.inOneSnapshot(site)
                .alone()
                .block(block)
                .add("{0}", backlog("1"))
                .commit("Catches up, and copies the next batch of " + site.source() + ". Unjoin repeats it.");
    }

    Script endCopy() {
        return OnlineScript.readCommitted(site)
                .alone()
                .block(site.block()
                        .add(state().requireStage(SplitState.COPYING))
                        .add("analyze {0}", site.context().site().tables())
                        .add(state().set(SplitState.STAGE, SplitState.FOLLOWING)))
                .commit("Ends the copying, with statistics for the view's joins.");
    }

    Script catchUp(Mirror mirror) {
        return OnlineScript.inOneSnapshot(site)
                .alone()
                .block(requireFollowing(mirror).add(new CatchUp(site, mirror).call(OnlineSettings.LIMIT)))
                .add("{0}", backlog("1"))
                .commit("Applies a part of the log to the " + mirror.suffix() + ". Unjoin repeats it.");
    }

    /**
     * Applies the whole log and compares, in one snapshot. TRUNCATE does not respect that, and so is locked out.
     *
     * @param view shows the rows of the new tables
     * @param old the old table
     */
    Script verify(Mirror mirror, List<Step> sameColumns, TableName view, TableName old) {
        SqlText sql = site.sql();
        ChangeLog log = new ChangeLog(site);
        MigrationSite where = site.context().site();
        RowComparison rows = new RowComparison(
                site.values(),
                new MigrationSite(
                        sql,
                        where.source(),
                        where.tables(),
                        view,
                        where.rejoin(),
                        where.backup(),
                        where.mark(),
                        where.searchPath()),
                site.context().design());
        Block block = site.block()
                .declare(List.of(sql.of("differing bigint := 0")))
                .add(requireFollowing(mirror).steps())
                .add(sameColumns)
                .failIf(
                        log.isInterrupted(mirror.loggedTables()),
                        "object_not_in_prerequisite_state",
                        "Unjoin: Writes to " + site.source() + " are not being logged. Turn the trigger on again with"
                                + " ALTER TABLE ... ENABLE ALWAYS TRIGGER " + log.trigger() + ", and repeat this step.")
                .add(new CatchUp(site, mirror).call("null"))
                .add("delete from {0} where fact = {1}", site.names().state(), OnlineState.VERIFIED)
                .note("Each row must occur as often on either side. Values are compared exactly as stored.")
                .open("if {0} = 0\nthen", KeyQueue.out(site).count("1"))
                .open("if {0}\nthen", rows.viewDiffers(old))
                .add(logDifferences(view, old))
                .add("get diagnostics differing = row_count")
                .add("differing := greatest(differing, 1)")
                .open("else")
                .add(state().set(OnlineState.VERIFIED, log.continuity(mirror.loggedTables())))
                .add("end if")
                .add("end if")
                .add("perform set_config('unjoin.differing', differing::text, true)")
                .add("end");
        return OnlineScript.inOneSnapshot(site)
                .alone(site.source())
                .block(block)
                .add("select current_setting('unjoin.differing')")
                .commit("Applies the whole log to the " + mirror.suffix()
                        + ", and compares all rows in the same snapshot."
                        + " Any that differ are logged, to be copied again.");
    }

    private QueryPart logDifferences(TableName view, TableName old) {
        List<Field<?>> values = site.values().exact("s", site.values().names());
        return site.sql()
                .of("""
                insert into {0} select distinct {1} from (
                select {2}, sha256(textsend(row({3})::text)) from {4} s
                union all
                select {2}, sha256(textsend(row({3})::text)) from {5} s
                ) sides ({1}, content) group by {1}, content having count(*) <> 2""", site.names().log(0), site.sql().names(site.logColumns()), site.key("s"), values, view, old);
    }

    Script vacuum() {
        return OnlineScript.within(site)
                .add("vacuum {0}", new ChangeLog(site).tables())
                .withoutCommit(
                        "Clears what was applied out of the logs' indexes, so that a swap need not pass over it.");
    }

    Script readBacklog() {
        return OnlineScript.within(site).add("{0}", backlog("null")).withoutCommit("What is left to do.");
    }

    Script readConflicts() {
        return OnlineScript.within(site).add("{0}", conflicts()).withoutCommit("The rows that could not be placed.");
    }

    Script tryCatchUp() {
        return OnlineScript.inOneSnapshot(site)
                .alone()
                .block(site.block()
                        .open("if {0} = {1}\nthen", state().get(SplitState.STAGE), SplitState.CUT_OVER)
                        .add(new CatchUp(site, backup).call("null"))
                        .open("else")
                        .add(new CatchUp(site, tables).call("null"))
                        .add("end if"))
                .add("{0}", conflicts())
                .add("rollback")
                .withoutCommit("The rows that a catch-up could not place.");
    }

    private Block requireFollowing(Mirror mirror) {
        return site.block()
                .add(state().requireStage(mirror.equals(tables) ? SplitState.FOLLOWING : SplitState.CUT_OVER));
    }

    /** Counts each queue up to a limit. */
    private QueryPart backlog(String limit) {
        SqlText sql = site.sql();
        List<QueryPart> logged = site.context().tables().stream()
                .map(table -> KeyQueue.log(site, table).count(limit))
                .toList();
        return sql.of(
                "select {0}\n+ (select count(*) from {1}) as logged,\n{2} as pending,\n{3} as conflicts,\n{4} as copied,\n({5} is not null)::integer as copy_ended",
                sql.join("\n+ ", logged),
                site.names().truncations(),
                KeyQueue.pending(site).count(limit),
                KeyQueue.conflicts(site).count("null"),
                copied(),
                state().get(OnlineState.COPY_ENDED));
    }

    private QueryPart copied() {
        return site.sql().of("coalesce({0}::bigint, 0)", state().get(OnlineState.COPIED));
    }

    private QueryPart conflicts() {
        return site.sql()
                .of(
                        "select concat({0}, row({1}), ': ', problem) from {2} p where problem is not null order by {1}",
                        "(" + String.join(", ", site.rowKey()) + ")=",
                        site.keyInLog("p"),
                        site.names().pending());
    }

    private OnlineState state() {
        return new OnlineState(site.sql(), site.names().state());
    }
}
