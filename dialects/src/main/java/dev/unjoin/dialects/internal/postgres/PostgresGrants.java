package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;

/** PL/pgSQL that sets owners and privileges as the catalog has them when the script runs. */
final class PostgresGrants {
    private static final String GRANTEE = "case grantee when 0 then 'public' else grantee::regrole::text end";

    private PostgresGrants() {}

    static QueryPart ownerOf(SqlText sql, TableName table) {
        return sql.of(
                "(select relowner::regrole from pg_catalog.pg_class where oid = {0})", PostgresOids.of(sql, table));
    }

    /** Gives tables and views to the owner of another. Their sequences and indexes go with them. */
    static QueryPart giveToOwnerOf(SqlText sql, TableName model, List<TableName> objects) {
        return PlPgSql.executeEach(
                sql,
                sql.of(
                        """
                select format('alter table %s owner to %s', oid::regclass, heir)
                from pg_catalog.pg_class, {0} source (heir)
                where relowner <> heir and oid in ({1})""",
                        ownerOf(sql, model),
                        objects.stream().map(name -> PostgresOids.of(sql, name)).toList()));
    }

    /** Gives what a migration has made to the source's owner, and its schema too if it made that. */
    static List<QueryPart> handOver(MigrationContext context, List<TableName> created) {
        SqlText sql = context.sql();
        MigrationSite site = context.site();
        List<QueryPart> statements = new ArrayList<>();
        site.targetSchema()
                .ifPresent(schema -> statements.add(sql.of(
                        "if {0} then\n  execute format('alter schema %s owner to %s', {1}, {2});\nend if",
                        PostgresMigrations.madeSchema(site, schema),
                        sql.render(schema),
                        ownerOf(sql, context.source()))));
        statements.add(giveToOwnerOf(sql, context.source(), created));
        return statements;
    }

    static Step revokeDefaults(SqlText sql, List<TableName> objects) {
        return new Step(
                "Default privileges could show others what the source hid from them, so only the owner keeps access.",
                PlPgSql.executeEach(
                        sql,
                        sql.of(
                                """
                        select distinct format('revoke all on %s from %s', oid::regclass, {0})
                        from pg_catalog.pg_class, aclexplode(relacl)
                        where grantee <> relowner and oid in ({1})""",
                                SqlText.verbatim(GRANTEE),
                                objects.stream()
                                        .map(name -> PostgresOids.of(sql, name))
                                        .toList())));
    }

    /** Gives functions to the owner of a table, and lets nobody else run them. Takes their signatures. */
    static QueryPart reserveForOwnerOf(SqlText sql, TableName model, List<String> functions) {
        return PlPgSql.executeEach(sql, sql.of("""
                select distinct format('alter function %1$s owner to %2$s; revoke all on function %1$s from %3$s', oid::regprocedure, heir,
                  case grantee when proowner then 'public' when heir then 'public' else {0} end)
                from pg_catalog.pg_proc, {1} source (heir), aclexplode(coalesce(proacl, acldefault('f', proowner)))
                where oid = any (array[{2}]::regprocedure[])""", SqlText.verbatim(GRANTEE), ownerOf(sql, model), functions));
    }

    /** From a table to a view, or from one sequence to another. Grants on single columns are included. */
    static QueryPart copy(SqlText sql, TableName from, TableName to) {
        return PlPgSql.executeEach(
                sql, sql.of("""
                select format('grant %s%s on %s to %s%s', privilege_type, place, {1}, {2},
                  case when is_grantable then ' with grant option' end)
                from (
                select '' as place, relacl as acl from pg_catalog.pg_class where oid = {0}
                union all
                select format(' (%I)', attname), attacl from pg_catalog.pg_attribute
                where attrelid = {0} and attnum > 0 and not attisdropped
                ) granted, aclexplode(acl)""", PostgresOids.of(sql, from), PostgresOids.of(sql, to), SqlText.verbatim(GRANTEE)));
    }
}
