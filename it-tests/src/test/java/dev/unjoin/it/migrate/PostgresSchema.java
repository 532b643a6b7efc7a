package dev.unjoin.it.migrate;

import dev.unjoin.it.support.TestDatabase;
import java.util.List;

/** What {@code pg_dump --schema-only} would show. The embedded server comes without that program. */
final class PostgresSchema {
    private static final String DEFINITIONS = """
            with spaces as (select oid as id, * from pg_namespace where nspname !~ '^pg_|^information_schema$'),
            relations as (select c.oid as id, c.* from pg_class c where relnamespace in (select id from spaces))
            select concat_ws(' ', 'schema', nspname, nspowner::regrole, nspacl) from spaces
            union all
            select concat_ws(' ', id::regclass, relkind, relowner::regrole, relacl, reloptions,
                             obj_description(id, 'pg_class'), pg_get_viewdef(id), pg_get_indexdef(id))
            from relations
            union all
            select concat_ws(' ', id::regclass, attnum, attname, format_type(atttypid, atttypmod), attcollation, attnotnull,
                             attidentity, to_jsonb(a) -> 'attgenerated', attacl, pg_get_expr(adbin, adrelid), col_description(id, attnum),
                             pg_get_serial_sequence(id::regclass::text, attname))
            from relations join pg_attribute a on attrelid = id left join pg_attrdef on (adrelid, adnum) = (id, attnum)
            where attnum > 0 and not attisdropped and relkind in ('r', 'p', 'v')
            union all
            select concat_ws(' ', id::regclass, conname, pg_get_constraintdef(k.oid), obj_description(k.oid, 'pg_constraint'))
            from relations join pg_constraint k on conrelid = id
            union all
            select concat_ws(' ', id::regclass, seqtypid::regtype, seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle)
            from relations join pg_sequence on seqrelid = id
            union all
            select pg_get_triggerdef(t.oid) from pg_trigger t where not tgisinternal
            union all
            select pg_get_functiondef(p.oid) from pg_proc p where pronamespace in (select id from spaces) and prokind = 'f'
            order by 1""";

    private PostgresSchema() {}

    static List<String> of(TestDatabase database) {
        return database.rows(DEFINITIONS).stream().map(row -> row.get(0)).toList();
    }
}
