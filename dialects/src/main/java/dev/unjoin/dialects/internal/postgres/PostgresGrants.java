package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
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
