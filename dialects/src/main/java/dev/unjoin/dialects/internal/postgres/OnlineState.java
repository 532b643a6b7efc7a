package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.online.SplitState;
import java.util.List;
import org.jooq.QueryPart;

/** SQL on the table that holds a split's facts. */
record OnlineState(SqlText sql, TableName table) {
    /** What the last verification saw of {@link ChangeLog#continuity}. */
    static final String VERIFIED = "verified";

    static final String COPIED = "copied";
    static final String COPY_ENDED = "copy ended";

    /** Written by each swap, so that it shows which snapshots are older. */
    static final String SWAPPED = "swapped";

    /** Followed by the name of a foreign key that a swap has left NOT VALID. */
    static final String VALIDATE = "validate ";

    Step create() {
        return new Step(
                "The state of the split. Unjoin adds its format, its stage and the scripts of the later steps.",
                sql.of("create table {0} (fact text primary key, detail text not null)", table));
    }

    /** It comes before the snapshot, and so a script sees all that the one before it did. */
    Step lock() {
        return new Step("One script at a time.", sql.of("lock table {0} in share row exclusive mode", table));
    }

    QueryPart get(String fact) {
        return sql.of("(select detail from {0} where fact = {1})", table, fact);
    }

    /** Each is a string or an expression. */
    QueryPart set(Object fact, Object detail) {
        return sql.of(
                "insert into {0} values ({1}, {2})\non conflict (fact) do update set detail = excluded.detail",
                table, fact, detail);
    }

    /** For a script that someone runs by hand. */
    List<Step> requireStage(String... stages) {
        return new Block(sql)
                .failIf(
                        sql.of("{0} not in ({1})", get(SplitState.STAGE), List.of(stages)),
                        "object_not_in_prerequisite_state",
                        "Unjoin: This script does not fit the stage of the split. Look at its status.")
                .steps();
    }
}
