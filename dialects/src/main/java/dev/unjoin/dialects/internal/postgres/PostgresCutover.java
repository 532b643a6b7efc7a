package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.dialects.internal.ViewSwap;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Swaps the source for a view. What depends on a table follows it through a rename, and would be left on the backup. */
record PostgresCutover(MigrationSite site) {
    /** Partitions count as the source. A constraint or generated column of its own is no dependent. */
    private static final String DEPENDENTS = """
            with recursive family (id) as (
            select {0}::oid
            union
            select inhrelid from pg_catalog.pg_inherits, family where inhparent = id
            )
            select pg_describe_object(d.classid, d.objid, d.objsubid) as dependent
            from pg_catalog.pg_depend d, pg_catalog.pg_class c
            where c.oid in (select id from family) and d.deptype = 'n'
              and (d.refclassid, d.refobjid) in (('pg_class'::regclass, c.oid), ('pg_type'::regclass, c.reltype))
              and d.classid not in ('pg_constraint'::regclass, 'pg_attrdef'::regclass)
            union
            select pg_describe_object('pg_constraint'::regclass, oid, 0) from pg_catalog.pg_constraint
            where contype = 'f' and confrelid in (select id from family)
            union
            select pg_describe_object(classid, objid, 0) from pg_catalog.pg_depend
            where refclassid = 'pg_class'::regclass and refobjid in (select id from family)
              and classid in ('pg_policy'::regclass, 'pg_rewrite'::regclass, 'pg_publication_rel'::regclass)
            union
            select pg_describe_object('pg_trigger'::regclass, oid, 0) from pg_catalog.pg_trigger
            where tgrelid in (select id from family) and not tgisinternal
            union
            select 'row security on ' || oid::regclass from pg_catalog.pg_class
            where oid = {0} and relrowsecurity
            union
            select 'parent table ' || inhparent::regclass from pg_catalog.pg_inherits
            where inhrelid = {0}""";

    static boolean canBeLocked(SourceTable source) {
        return switch (source.entry().kind()) {
            case TABLE, PARTITIONED_TABLE, PARTITION -> true;
            case VIEW, MATERIALIZED_VIEW, FOREIGN_TABLE -> false;
        };
    }

    /** A snapshot from before the locks would hide the last writes from the checks. */
    static List<Step> lock(MigrationSite site, String tablesMode, String sourceMode) {
        SqlText sql = site.sql();
        List<Step> steps = new ArrayList<>();
        new PostgresMigrations()
                .failIf(
                        sql,
                        sql.of("current_setting('transaction_isolation') <> 'read committed'"),
                        "Unjoin: Run this script at the isolation level READ COMMITTED.")
                .forEach(check -> steps.add(new Step("Keep writers out until the commit.", check)));
        if (canBeLocked(site.source())) {
            // LOCK TABLE needs a write privilege, and a user who may only read the source must be able to roll back.
            steps.add(Step.of(sql.of(
                    "if has_table_privilege({0}, 'update, delete, truncate') then\n  lock table {1} in {2} mode;\nend if",
                    PostgresMigrations.oid(sql, site.source().name()),
                    site.source().name(),
                    DSL.keyword(sourceMode))));
        }
        steps.add(Step.of(sql.of("lock table {0} in {1} mode", site.tables(), DSL.keyword(tablesMode))));
        return steps;
    }

    Cutover read(Connection connection) throws SQLException {
        String listing = site.sql().render(site.sql().of("{0}\norder by 1", dependents()));
        List<String> today = Rows.query(connection, listing, row -> row.getString(1)).stream()
                .map(name -> name.replaceFirst("^rule _RETURN on ", ""))
                .toList();
        return new Cutover(today, prepare(), swap(), undo());
    }

    private QueryPart dependents() {
        return site.sql()
                .of(DEPENDENTS, PostgresMigrations.oid(site.sql(), site.source().name()));
    }

    private List<Step> prepare() {
        List<Step> steps = new ArrayList<>(lock(site, "share", "exclusive"));
        steps.add(new Step(
                "Whatever depends on the source would stay with the backup, and miss all later changes.",
                site.sql()
                        .of(
                                """
                        declare
                          dependents text := (
                        select string_agg(replace(dependent, 'rule _RETURN on ', ''), '; ' order by dependent) from (
                        {0}
                        ) listed);
                        begin
                          if dependents is not null then
                            raise exception using message = {1} || dependents || {2};
                          end if;
                        end""",
                                dependents(),
                                "Unjoin: A cutover would break or bypass these: ",
                                ". Drop them, or move them to the new tables, and run this again.")));
        return steps;
    }

    private List<Step> swap() {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        List<Step> steps = new ArrayList<>(ViewSwap.steps(site));
        steps.add(PostgresGrants.revokeDefaults(sql, List.of(source)));
        steps.add(PostgresGrants.copy(sql, site.backup(), source));
        steps.add(Step.of(sql.of(
                "raise notice using message = {0}",
                source + " is now a read-only view. The old table is " + site.backup() + ".")));
        return steps;
    }

    private List<Step> undo() {
        SqlText sql = site.sql();
        TableName source = site.source().name();
        return List.of(new Step(
                "If the cutover has run, give the source its name back.",
                sql.of(
                        """
                        if {0} is not null and ({1} is null or {2})
                        then
                          drop view if exists {3};
                          alter table {4} rename to {5};
                        end if""",
                        PostgresMigrations.oid(sql, site.backup()),
                        PostgresMigrations.oid(sql, source),
                        PostgresMigrations.isMarked(site, source),
                        source,
                        site.backup(),
                        sql.name(source.name()))));
    }
}
