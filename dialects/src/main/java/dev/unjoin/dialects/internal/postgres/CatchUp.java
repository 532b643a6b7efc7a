package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.online.OnlineDialect;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Field;
import org.jooq.QueryPart;

/**
 * The functions that apply the log to a copy. The log holds only keys. A logged row is first taken out of the copy, and is
 * put back as it is now only once the log is empty. All other rows of the copy are current then, so a row that does not fit
 * truly breaks the design, however the batches fell.
 */
record CatchUp(OnlineSite site, Mirror mirror) {
    /** A batch is small beside its tables, whatever their statistics say while they fill. */
    static final String BY_INDEX =
            "set enable_seqscan = off set enable_hashjoin = off set enable_mergejoin = off set jit = off";

    List<Routine> routines() {
        return List.of(place(), catchUp());
    }

    /** Takes SQL for the most entries to apply, or for NULL. */
    QueryPart call(String limit) {
        return sql().of("perform {0}({1})", catchUpName(), SqlText.verbatim(limit));
    }

    /** Takes an array of keys. */
    QueryPart callPlace(QueryPart keys) {
        return sql().of("perform {0}({1})", placeName(), keys);
    }

    /** True if a catch-up would touch more rows than the SQL says. It looks at no more than that. */
    QueryPart exceeds(String most) {
        String limit = most + " + 1";
        List<QueryPart> queries = new ArrayList<>(List.of(
                sql().of("select from ({0}) l", KeyQueue.log(site, site.root()).first("1", limit)),
                sql().of("select from ({0}) l", KeyQueue.out(site).first("1", limit)),
                sql().of(
                                "select from ({0}) t where exists (select from {1})",
                                mirror.keys(), site.names().truncations())));
        for (PhysicalTable entity : mirror.loggedEntities()) {
            queries.add(sql().of(
                            "select from ({0}) l\n{1}",
                            KeyQueue.log(site, entity).first("*", limit), site.joinsToRoot("l", entity)));
        }
        return sql().of("exists (\n{0}\noffset {1})", sql().join("\nunion all\n", queries), SqlText.verbatim(most));
    }

    private Routine catchUp() {
        OnlineNames names = site.names();
        TableName log = names.log(0);
        List<Field<?>> key = site.keyInLog("l");
        KeyQueue entries = KeyQueue.log(site, site.root());
        Block block = site.block()
                .open("<<catching>>\ndeclare\nkeys {0}[];\ntaken bigint;\nbegin", log)
                .add("perform set_config({0}, 'on', true)", mirror.opener())
                .add("delete from {0}", names.truncations())
                .when(sql().of("found"), "insert into {0} {1}", log, mirror.keys());
        for (PhysicalTable entity : mirror.loggedEntities()) {
            block.add(
                    "with taken as ({0})\ninsert into {1} select {2} from (select distinct * from taken) l\n{3}",
                    KeyQueue.log(site, entity).take("null"), log, site.keyInRoot("t0"), site.joinsToRoot("l", entity));
        }
        block.add(
                        "with l as ({0})\nselect array_agg(row({1})::{2}), count(*) into keys, taken from l",
                        entries.take("$1"), key, log)
                .add(mirror.takeOut())
                .add("insert into {0} select distinct * from unnest(keys)", names.pending())
                .open("if taken < $1 or {0} = 0\nthen", entries.count("1"))
                .add(
                        """
                        with retried as ({0}),
                        fresh as ({1})
                        select array(select row({2})::{3} from (table retried union all table fresh) l group by {2}) into keys""",
                        KeyQueue.conflicts(site).take("null"),
                        KeyQueue.pending(site).take("$1"),
                        key,
                        log)
                .add(callPlace(sql().of("keys")))
                .add("end if")
                .add("end");
        return new Routine(
                "Applies at most so many entries of the log to the " + mirror.suffix() + ".",
                catchUpName(),
                List.of(sql().of("bigint")),
                traits(),
                block.steps());
    }

    private Routine place() {
        TableName log = site.names().log(0);
        TableName pending = site.names().pending();
        Block block = site.block()
                .open(
                        "<<catching>>\ndeclare\nkeys {0}[] := array(select row(k.*)::{0} from unnest($1) k where not {1});\nbegin",
                        log, mirror.holds("k"))
                .add(mirror.put())
                .open("exception when integrity_constraint_violation or data_exception or program_limit_exceeded then")
                .when(sql().of("cardinality(keys) = 0"), "raise")
                .open("if {0} >= {1}\nthen", KeyQueue.conflicts(site).count("null"), OnlineDialect.MOST_CONFLICTS)
                .add("insert into {0} select * from unnest(keys)", pending)
                .add("return")
                .add("end if")
                .open("if cardinality(keys) = 1 then")
                .add("insert into {0} select *, sqlerrm from unnest(keys)", pending)
                .open("else")
                .add(callPlace(sql().of("keys[:cardinality(keys) / 2]")))
                .add(callPlace(sql().of("keys[cardinality(keys) / 2 + 1:]")))
                .add("end if")
                .add("end");
        return new Routine(
                "Puts rows into the " + mirror.suffix()
                        + ". Those that do not fit are found by halving, and set aside.",
                placeName(),
                List.of(sql().of("{0}[]", log)),
                traits(),
                block.steps());
    }

    private QueryPart traits() {
        return sql().of("returns void\n{0}", SqlText.verbatim(BY_INDEX));
    }

    private TableName catchUpName() {
        return site.names().working("catch_up_" + mirror.suffix());
    }

    private TableName placeName() {
        return site.names().working("place_" + mirror.suffix());
    }

    private SqlText sql() {
        return site.sql();
    }
}
