package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Routines;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jooq.QueryPart;

/**
 * What depends on the source. It would follow the table through a rename, and be left on the backup. All of it is looked
 * up again when a script runs.
 */
record PostgresDependents(MigrationContext context) {
    /** Partitions count as the source, and so does the sequence of an identity, which is replaced. */
    private static final String BLOCKERS = """
            with family as (
            {1}
            ), parts (class, id) as (
            select 'pg_class'::regclass, id from family
            union all
            select 'pg_type'::regclass, unnest(array[t.oid, typarray]) from pg_catalog.pg_type t, family where typrelid = id
            union all
            select 'pg_constraint'::regclass, oid from pg_catalog.pg_constraint, family where conrelid = id
            union all
            select classid, objid from pg_catalog.pg_depend, pg_catalog.pg_sequence
            where classid = 'pg_class'::regclass and objid = seqrelid and deptype = 'i' and refobjid = {0}
            )
            select replace(dependent, 'rule _RETURN on ', '') || ' (' || advice || ')' from (
            select pg_describe_object(classid, objid, objsubid),
              case when classid = 'pg_policy'::regclass then 'create it on the new tables, and drop it here'
              when classid = 'pg_publication_rel'::regclass then 'publish the new tables instead'
              when classid = 'pg_class'::regclass and objsubid = 0 then 'move its rows into the source, and drop it'
              else 'drop it, and create it again after the cutover' end
            from pg_catalog.pg_depend, parts
            where (refclassid, refobjid) = (class, id) and classid not in ('pg_constraint'::regclass, 'pg_trigger'::regclass)
              and (deptype = 'n' or classid in ('pg_policy'::regclass, 'pg_rewrite'::regclass, 'pg_publication_rel'::regclass))
              and not (classid = 'pg_attrdef'::regclass and id in (select id from family))
              and not (classid = 'pg_rewrite'::regclass and id = {0} and refobjsubid >= 0 and objid in (
            select r.oid from pg_catalog.pg_rewrite r, pg_catalog.pg_class v
            where v.oid = ev_class and relkind = 'v' and relpersistence <> 't' and rulename = '_RETURN'))
            union
            select pg_describe_object('pg_constraint'::regclass, oid, 0), 'its columns are no key of a new table, so drop it'
            from pg_catalog.pg_constraint
            where contype = 'f' and conparentid = 0 and confrelid in (select id from family)
              and conrelid not in (select id from family) and oid not in (select constraint_id from (
            {2}
            ) following)
            union
            select pg_describe_object('pg_trigger'::regclass, oid, 0), 'create it on the new tables, and drop it here'
            from pg_catalog.pg_trigger where tgrelid in (select id from family) and not tgisinternal and not starts_with(tgname, {3})
            union
            select 'row security on ' || oid::regclass, 'protect the new tables, and disable it here'
            from pg_catalog.pg_class where oid = {0} and relrowsecurity
            union
            select 'foreign partition ' || oid::regclass, 'its rows can change elsewhere, so detach it'
            from pg_catalog.pg_class where oid in (select id from family) and relkind = 'f'
            union
            select 'parent table ' || inhparent::regclass, 'leave it with NO INHERIT'
            from pg_catalog.pg_inherits where inhrelid = {0}
            union
            select 'the subscription that fills ' || srrelid::regclass, 'split the table on the publisher'
            from pg_catalog.pg_subscription_rel where srrelid in (select id from family)
            ) blockers (dependent, advice)""";

    /** Foreign keys from other tables to one of the listed keys, each with the table and columns that replace it. */
    private static final String REFERENCES = """
            select k.oid as constraint_id, conname, conrelid, confrelid, new_table, old_list, new_list
            from pg_catalog.pg_constraint k,
              (values {0}) moved (old_table, old_columns, new_table, new_columns),
              lateral (
            select array_agg(attname::text) as names, string_agg(quote_ident(attname), ', ' order by place) as old_list,
              string_agg(quote_ident(new_columns[array_position(old_columns, attname::text)]), ', ' order by place) as new_list
            from unnest(confkey) with ordinality u (number, place), pg_catalog.pg_attribute
            where attrelid = confrelid and attnum = number) referenced
            where contype = 'f' and conparentid = 0 and confrelid = old_table and names @> old_columns and names <@ old_columns
              and conrelid not in (
            {1})""";

    /** A partitioned table takes no such key. */
    private static final String NOT_VALID =
            "\n|| (select case relkind when 'p' then '' else ' not valid' end from pg_catalog.pg_class where oid = conrelid)";

    /** What a cutover cannot carry over, each with what to do about it. The migration's own triggers do not count. */
    QueryPart blockers() {
        SqlText sql = context.sql();
        TableName source = context.source();
        return sql.of(
                BLOCKERS,
                PostgresOids.of(sql, source),
                PostgresOids.family(sql, source),
                references(source, true),
                context.marker().name().name());
    }

    /** The views and foreign keys that a cutover carries over. */
    QueryPart followers() {
        return context.sql().of("""
                select pg_describe_object('pg_class'::regclass, oid, 0) from (
                {0}
                ) views
                union
                select 'foreign key ' || conname || ' of ' || conrelid::regclass from (
                {1}
                ) following""", views(), references(context.source(), true));
    }

    /** PostgreSQL does not track what the body of most functions uses, so this goes by the name. */
    QueryPart functions() {
        return context.sql().of("""
                select pg_describe_object('pg_proc'::regclass, p.oid, 0)
                from pg_catalog.pg_proc p, pg_catalog.pg_language l
                where l.oid = prolang and lanname not in ('c', 'internal') and prosrc ~ {0}
                  and pronamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)""", Routines.pattern(context.source()));
    }

    /** Runs steps that give the source's name to another relation, and points the views that used the old one at it. */
    List<Step> withViewsFollowing(List<Step> swap) {
        SqlText sql = context.sql();
        List<Step> steps = new ArrayList<>(List.of(new Step(
                "Note the views on " + context.source() + " while they still print that name.", sql.of("""
                        declare
                          view_ids oid[];
                          definitions text[];
                        begin
                          select array_agg(oid), array_agg(format('create or replace view %s %s as %s', oid::regclass,
                            'with (' || array_to_string(reloptions, ', ') || ')', pg_get_viewdef(oid)))
                          into view_ids, definitions from (
                        {0}
                        ) views""", views()))));
        steps.addAll(swap);
        steps.add(new Step(
                "The views now read what has the name. They keep their owners, grants and comments.",
                sql.of("""
                  for place in 1 .. coalesce(cardinality(view_ids), 0) loop
                    begin
                      execute definitions[place];
                    exception when syntax_error_or_access_rule_violation or feature_not_supported then
                      raise exception using message = format({0}, view_ids[place]::regclass, sqlerrm);
                    end;
                  end loop;
                end""", "Unjoin: The view %s cannot follow: %s. Drop it, run this again, and then create it.")));
        return steps;
    }

    Step pointReferencesAtNewTables(Validation validation) {
        return repoint("Foreign keys to the source now refer to the new tables.", true, validation);
    }

    Step pointReferencesAtBackup(Validation validation) {
        return repoint("Foreign keys refer to the source again.", false, validation);
    }

    private Step repoint(String comment, boolean forward, Validation validation) {
        SqlText sql = context.sql();
        return new Step(
                comment,
                PlPgSql.executeEach(
                        sql,
                        sql.of(
                                """
                select format('alter table %1$s drop constraint %2$I, add constraint %2$I %3$s; comment on constraint %2$I on %1$s is %4$L',
                  conrelid::regclass, conname,
                  replace(pg_get_constraintdef(constraint_id), format('REFERENCES %s(%s)', confrelid::regclass, old_list),
                format('REFERENCES %s(%s)', new_table, new_list)){1},
                  obj_description(constraint_id, 'pg_constraint'))
                from (
                {0}
                ) following""",
                                references(context.site().backup(), forward),
                                SqlText.verbatim(validation == Validation.LATER ? NOT_VALID : ""))));
    }

    private QueryPart views() {
        return context.sql().of("""
                select oid, reloptions from pg_catalog.pg_class where relkind = 'v' and oid <> {0} and oid in (
                select ev_class from pg_catalog.pg_depend, pg_catalog.pg_rewrite r
                where classid = 'pg_rewrite'::regclass and objid = r.oid and rulename = '_RETURN'
                  and refclassid = 'pg_class'::regclass and refobjid = {0})""", PostgresOids.of(context.sql(), context.source()));
    }

    /** From the keys of {@code original} to those of the new tables, or back. */
    private QueryPart references(TableName original, boolean forward) {
        SqlText sql = context.sql();
        List<QueryPart> keys = new ArrayList<>();
        Set<Set<String>> seen = new HashSet<>();
        for (List<String> key : context.site().source().declaredKeys()) {
            context.placement()
                    .keyedBy(key)
                    .filter(table -> seen.add(Set.copyOf(key)))
                    .ifPresent(table -> {
                        QueryPart old = sql.of("{0}, array[{1}]", PostgresOids.of(sql, original), key);
                        QueryPart fresh =
                                sql.of("{0}, array[{1}]", PostgresOids.of(sql, table.name()), table.namesOf(key));
                        keys.add(sql.of(forward ? "({0}, {1})" : "({1}, {0})", old, fresh));
                    });
        }
        if (keys.isEmpty()) {
            keys.add(sql.of("(null::regclass, null::text[], null::regclass, null::text[])"));
        }
        return sql.of(
                REFERENCES,
                keys,
                forward
                        ? PostgresOids.family(sql, original)
                        : PostgresOids.ofAll(sql, context.site().tables()));
    }
}
