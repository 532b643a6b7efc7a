package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SqlText;
import org.jooq.QueryPart;

/** Waits for old transactions. A standby shows its snapshots only with hot_standby_feedback. */
final class PostgresSnapshots {
    private PostgresSnapshots() {}

    /**
     * Waits until every snapshot sees some rows, and otherwise fails with the processes listed between two texts.
     *
     * @param rows what follows FROM in a query for them. Where there are none, nothing is waited for
     */
    static QueryPart awaitOlderThan(SqlText sql, QueryPart rows, String before, String after) {
        return sql.of("""
                        declare
                          give_up_at timestamptz := clock_timestamp() + {0};
                          fill_age integer := (select max(age(xmin)) from {1});
                          older text;
                        begin
                          loop
                            perform pg_stat_clear_snapshot();
                            older := (
                        select string_agg(pid::text, ', ') from (
                        select pid, backend_xmin from pg_catalog.pg_stat_activity
                        where usesysid is not null and coalesce(datname, current_database()) = current_database() and pid <> pg_backend_pid()
                        union all
                        select active_pid, xmin from pg_catalog.pg_replication_slots where active
                        ) snapshots
                        where fill_age >= 0 and age(backend_xmin) >= fill_age);
                            exit when older is null;
                            if clock_timestamp() > give_up_at then
                              raise exception using message = {2} || older || {3};
                            end if;
                            perform pg_sleep(0.1);
                          end loop;
                        end""", SqlText.verbatim(PostgresLocks.PATIENCE), rows, "Unjoin: " + before, after);
    }
}
