package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.List;
import org.jooq.Name;
import org.jooq.QueryPart;

/** What stops a statement that would go to the wrong copy, or see it too early. */
record OnlineGuards(OnlineSite site) {
    private static final String SNAPSHOT = "snapshot_is_new";

    /** The SELECT of the view that takes the source's place, until the split is finished. */
    static QueryPart guarded(SqlText sql, OnlineNames names, QueryPart rejoin) {
        return sql.of("{0}\nwhere (select {1}())", rejoin, names.working(SNAPSHOT));
    }

    /** A name is resolved in today's catalog, but a query of the catalog sees it as the snapshot does. */
    Routine snapshotCheck() {
        SqlText sql = site.sql();
        TableName source = site.source();
        Block block = site.block()
                .failIf(
                        sql.of(
                                "not exists (select from pg_catalog.pg_class where oid = {0} and relname = {1})",
                                PostgresOids.of(sql, source), source.name()),
                        "serialization_failure",
                        "Unjoin: " + source + " was swapped after this transaction began. Run the transaction again.")
                .add("return true");
        return new Routine(
                "A snapshot from before a swap lacks the last changes that the swap copied, so its transaction must start again.",
                site.names().working(SNAPSHOT),
                List.of(),
                sql.of("returns boolean stable parallel safe security definer"),
                block.steps());
    }

    /** A table cannot guard its readers. The trigger goes with the function that it names, which it never gets to run. */
    Step checkSnapshotsOfWriters(TableName function) {
        SqlText sql = site.sql();
        return new Step(
                "A writer whose snapshot is older than this swap must start again.",
                sql.of(
                        "create trigger {0} before insert or update or delete on {1}\nwhen (not {2}()) execute function {3}()",
                        sql.name(site.names().working("snapshot").name()),
                        site.source(),
                        snapshotCheck().name(),
                        function));
    }

    Routine closer() {
        SqlText sql = site.sql();
        Block block = site.block()
                .failIf(
                        sql.of("current_setting({0}, true) is distinct from 'on'", TablesMirror.OPENER),
                        "read_only_sql_transaction",
                        sql.of(
                                "format('Unjoin: %s only follows %s until the cutover, and a write to it would be lost.', tg_relid::regclass, {0})",
                                site.source().toString()))
                .add("return null");
        return new Routine(
                "Keeps writers out of the new tables while they follow the source.",
                site.names().working("closed"),
                List.of(),
                sql.of("returns trigger"),
                block.steps());
    }

    List<Step> closeTables() {
        TableName function = closer().name();
        Name trigger = site.sql().name(function.name());
        Block block = site.block();
        for (TableName table : site.context().site().tables()) {
            block.add(
                            "create trigger {0} before insert or update or delete or truncate on {1} execute function {2}()",
                            trigger, table, function)
                    .add("alter table {0} enable always trigger {1}", table, trigger);
        }
        return block.steps();
    }
}
