package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import java.util.List;

/** PL/pgSQL that sets privileges as the catalog has them when the script runs. */
final class PostgresGrants {
    private static final String GRANTEE = "case grantee when 0 then 'public' else grantee::regrole::text end";

    private PostgresGrants() {}

    static Step revokeDefaults(SqlText sql, List<TableName> objects) {
        return new Step(
                "Default privileges could show others what the source hid from them, so only the owner keeps access.",
                sql.of(
                        """
                        declare
                          command text;
                        begin
                          for command in
                            select distinct format('revoke all on %s from %s', oid::regclass, {0})
                            from pg_catalog.pg_class, aclexplode(relacl)
                            where grantee <> relowner and oid in ({1})
                          loop
                            execute command;
                          end loop;
                        end""",
                        SqlText.verbatim(GRANTEE),
                        objects.stream()
                                .map(name -> PostgresMigrations.oid(sql, name))
                                .toList()));
    }

    static Step copy(SqlText sql, TableName from, TableName to) {
        return new Step(
                "The view gets the source's grants, those on single columns and its owner's included.",
                sql.of(
                        """
                        declare
                          command text;
                        begin
                          for command in
                            select format('grant %s%s on %s to %s%s', privilege_type, place, {1}, {2},
                              case when is_grantable then ' with grant option' end)
                            from (
                              select '' as place, coalesce(relacl, acldefault('r', relowner)) as acl
                              from pg_catalog.pg_class where oid = {0}
                              union all
                              select format(' (%I)', attname), attacl from pg_catalog.pg_attribute
                              where attrelid = {0} and attnum > 0 and not attisdropped
                            ) granted, aclexplode(acl)
                          loop
                            execute command;
                          end loop;
                        end""",
                        PostgresMigrations.oid(sql, from), PostgresMigrations.oid(sql, to), SqlText.verbatim(GRANTEE)));
    }
}
