package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;

/**
 * PL/pgSQL that takes locks without holding up an application. A waiting lock request queues everyone behind it, so each
 * attempt is short. It is also shorter than deadlock_timeout, so that the script and not the application gives way.
 *
 * @param attempt SQL for the interval that one attempt may wait
 * @param variesOrder whether half of the attempts lock joined tables and sequences first. A busy application that always
 *     uses those first would otherwise win every time
 */
record PostgresLocks(SqlText sql, String attempt, boolean variesOrder) {
    /** How long a script goes on trying. */
    static final String PATIENCE = "coalesce(nullif(current_setting('unjoin.wait', true), ''), '30s')::interval";

    static final String MORE_PATIENCE = "or allow more time with SET unjoin.wait = '5min'.";

    private static final String ATTEMPT = "least(interval '300ms', current_setting('deadlock_timeout')::interval / 3)";

    PostgresLocks(SqlText sql) {
        this(sql, ATTEMPT, false);
    }

    /**
     * Runs the steps until none of them times out on a lock. After each failed attempt all their changes are undone and
     * their locks released.
     *
     * @param busy what to name as in use when the time is up
     */
    List<Step> retrying(TableName busy, List<Step> steps) {
        List<Step> all = new ArrayList<>(List.of(new Step(
                "From here to the matching END LOOP, a lock is only waited for briefly. Then all locks are given up,"
                        + " and the attempt starts again.",
                sql.of("""
                        declare
                          give_up_at timestamptz := clock_timestamp() + {0};
                          usual_timeout text := current_setting('lock_timeout');
                        begin
                        loop
                        begin
                          {1}""", SqlText.verbatim(PATIENCE), setTimeout(attempt)))));
        all.addAll(steps);
        all.add(Step.of(sql.of(
                """
                  perform set_config('lock_timeout', usual_timeout, true);
                  exit;
                exception when lock_not_available or deadlock_detected then
                  if clock_timestamp() > give_up_at then
                    raise exception using errcode = 'lock_not_available', message = {0};
                  end if;
                  perform pg_sleep(0.2 + random() / 2);
                end;
                end loop;
                end""",
                "Unjoin: " + busy + ", or something joined to it, was locked by others the whole time. Nothing was"
                        + " changed. Look for long transactions in pg_stat_activity and run this again, "
                        + MORE_PATIENCE)));
        return all;
    }

    /**
     * Takes ACCESS EXCLUSIVE on relations, and on what a change to them locks as well: the views on them, their
     * sequences, and the tables at the other end of their foreign keys. Only inside {@link #retrying}, or where the
     * caller tries again.
     *
     * @param relations a query for OIDs
     * @param withReferenced a condition for whether the tables that they refer to are locked now
     */
    Step exclusive(QueryPart relations, QueryPart withReferenced) {
        return new Step(
                "The strongest lock comes first, on all at once, so that none is raised later. Views go before tables, as"
                        + " they do for readers. LOCK TABLE does not take a view or sequence alone, so they get the owner that they have.",
                sql.of(
                        """
                        declare
                          own oid[] := array(
                        {0});
                          wanted oid[] := own || array(
                        select ev_class from pg_catalog.pg_depend d, pg_catalog.pg_rewrite r
                        where d.classid = 'pg_rewrite'::regclass and d.objid = r.oid
                          and d.refclassid = 'pg_class'::regclass and d.refobjid = any (own)
                        union
                        select objid from pg_catalog.pg_depend
                        where classid = 'pg_class'::regclass and deptype in ('a', 'i')
                          and refclassid = 'pg_class'::regclass and refobjid = any (own)
                        union
                        select unnest(array[conrelid, confrelid]) from pg_catalog.pg_constraint
                        where contype = 'f' and (confrelid = any (own) or conrelid = any (own) and {1}));
                          attempt_ends timestamptz;
                          command text;
                        begin
                          {2};
                          attempt_ends := clock_timestamp() + {3};
                          for command in
                            select case when relkind in ('r', 'p')
                              then format('lock table only %s in access exclusive mode', oid::regclass)
                              else format('alter table %s owner to %s', oid::regclass, relowner::regrole) end
                            from pg_catalog.pg_class
                            where oid = any (wanted) and case when relkind in ('r', 'p')
                              then has_table_privilege(oid, 'update, delete, truncate')
                              else relkind in ('v', 'S') and relpersistence <> 't' and pg_has_role(relowner, 'usage') end
                            order by {6}relkind <> 'v', array_position(wanted, oid)
                          loop
                            {4};
                            execute command;
                          end loop;
                          {5};
                        end""",
                        relations,
                        withReferenced,
                        outwaitVacuum(sql.of("wanted")).statement(),
                        SqlText.verbatim(attempt),
                        setTimeout("greatest(attempt_ends - clock_timestamp(), interval '10ms')"),
                        setTimeout(attempt),
                        SqlText.verbatim(
                                variesOrder
                                        ? "(select random() < 0.5) and (oid = any (own) or relkind = 'v'), "
                                        : "")));
    }

    /**
     * Autovacuum yields only to a request that has waited for deadlock_timeout. This one blocks no reader or writer, and
     * so may wait that long.
     *
     * @param tables an array of OIDs
     */
    Step outwaitVacuum(QueryPart tables) {
        return Step.of(sql.of(
                """
                declare
                  vacuumed regclass;
                begin
                  {1};
                  for vacuumed in
                    select c.oid from pg_catalog.pg_class c, pg_catalog.pg_locks l
                    where c.oid = any ({0}) and l.relation = c.oid and l.mode = 'ShareUpdateExclusiveLock'
                      and relkind = 'r' and has_table_privilege(c.oid, 'update, delete, truncate')
                  loop
                    execute format('lock table only %s in share update exclusive mode', vacuumed);
                  end loop;
                  {2};
                end""", tables, setTimeout("2 * current_setting('deadlock_timeout')::interval"), setTimeout(attempt)));
    }

    private QueryPart setTimeout(String interval) {
        return sql.of(
                "perform set_config('lock_timeout', ceil(1000 * extract(epoch from {0}))::text, true)",
                SqlText.verbatim(interval));
    }
}
