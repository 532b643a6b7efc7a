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

    /** A query with a row for each row that a catch-up would touch. */
    QueryPart work() {
        OnlineNames names = site.names();
        List<QueryPart> queries = new ArrayList<>(List.of(
                sql().of("select from {0}", names.log(0)),
                sql().of("select from {0}", names.pending()),
                sql().of("select from ({0}) t where exists (select from {1})", mirror.keys(), names.truncations())));
        mirror.loggedEntities()
                .forEach(entity -> queries.add(sql().of(
                                "select from {0} l\n{1}",
                                names.log(site.number(entity)), site.joinsToRoot("l", entity))));
        return sql().join("\nunion all\n", queries);
    }

    private Routine catchUp() {
        OnlineNames names = site.names();
        TableName log = names.log(0);
        List<Field<?>> key = site.keyInLog("l");
        Block block = site.block()
                .open("<<catching>>\ndeclare\nkeys {0}[];\ntaken bigint;\nbegin", log)
                .add("perform set_config({0}, 'on', true)", mirror.opener())
                .add("delete from {0}", names.truncations())
                .when(sql().of("found"), "insert into {0} {1}", log, mirror.keys());
        for (PhysicalTable entity : mirror.loggedEntities()) {
            block.add(
                    "with taken as (delete from {0} returning *)\ninsert into {1} select {2} from (select distinct * from taken) l\n{3}",
                    names.log(site.number(entity)), log, site.keyInRoot("t0"), site.joinsToRoot("l", entity));
        }
        block.add("""
                        with l as (delete from {0} where ctid = any (array(select ctid from {0} limit $1)) returning *)
                        select array_agg(row({1})::{0}), count(*) into keys, taken from l""", log, key)
                .add(mirror.takeOut())
                .add("insert into {0} select distinct * from unnest(keys)", names.pending())
                .open("if taken < $1 or not exists (select from {0})\nthen", log)
                .add("""
                        with l as (
                        delete from {0} where ctid = any (
                        array(select ctid from {0} where problem is not null) || array(select ctid from {0} where problem is null limit $1))
                        returning *)
                        select array(select row({1})::{2} from l group by {1}) into keys""", names.pending(), key, log)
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
                .open("if (select count(problem) from {0}) >= {1}\nthen", pending, OnlineDialect.MOST_CONFLICTS)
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
