package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Comments;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.migration.MigrationSteps;
import dev.unjoin.sql.internal.migration.NestingDialect;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** DDL and migration scripts for PostgreSQL. Checks and what they guard share one PL/pgSQL block. */
final class PostgresMigrations implements MigrationDialect, MigrationExtension {
    private static final int MOST_KEY_COLUMNS = 32;
    /** A B-tree entry holds 2,704 bytes. The rest is room for the key's short columns. */
    private static final int MOST_KEY_BYTES = 2000;

    private static final int MOST_BYTES_IN_CHARACTER = 4;
    private static final Pattern BOUNDED_TEXT = Pattern.compile("character(?: varying)?\\((\\d+)\\)");
    private static final String OTHER_NAMES = """
            select name from (
              select relname as name, relnamespace as namespace from pg_catalog.pg_class
              union all select typname, typnamespace from pg_catalog.pg_type) o
            join pg_catalog.pg_namespace n on n.oid = o.namespace where n.nspname = ?
            """;

    /** Domains are unwrapped. An operator is in the schema of the extension that has its type. */
    private static final String TYPE_SCHEMAS = """
            with recursive used (id) as (
              select atttypid from pg_catalog.pg_attribute where attrelid = %s
              union select typbasetype from used, pg_catalog.pg_type t where t.oid = id)
            select distinct nspname from used, pg_catalog.pg_type t, pg_catalog.pg_namespace n
            where t.oid = id and n.oid = typnamespace and typtype = 'b' and typelem = 0 and nspname <> 'pg_catalog' order by 1
            """.formatted(PostgresCatalog.RELATION);

    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        return new PostgresRules(source, dialect).read(connection);
    }

    @Override
    public Optional<NestingDialect> nesting() {
        return Optional.of(new PostgresNesting());
    }

    @Override
    public MigrationSteps steps(Connection connection, MigrationContext context) throws SQLException {
        return PostgresSteps.read(connection, context);
    }

    @Override
    public Set<String> systemColumns() {
        return Set.of("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid");
    }

    @Override
    public List<String> operatorSchemas(Connection connection, SourceTable source) throws SQLException {
        return Rows.query(
                connection,
                TYPE_SCHEMAS,
                row -> row.getString(1),
                source.name().schema(),
                source.name().name());
    }

    @Override
    public Optional<NullSafeJoin> nullSafeJoin() {
        return Optional.of(new PostgresNullSafeJoin());
    }

    @Override
    public List<Step> withFixedFormats(MigrationSite site, List<Step> steps) {
        return PostgresSettings.VALUES.around(site.sql(), steps);
    }

    /** PL/pgSQL compiles a statement when it first reaches it. */
    @Override
    public Optional<GuardedCheck> guardedCheck() {
        return Optional.of((sql, guard, condition, message) -> List.of(sql.of(
                "if {0}\nthen\n{1};\nend if",
                guard, failIf(sql, condition, message).get(0))));
    }

    @Override
    public int maxNameBytes(Connection connection) throws SQLException {
        return Rows.query(connection, "show max_identifier_length", row -> row.getInt(1))
                .get(0);
    }

    @Override
    public Predicate<String> needsQuotes(Connection connection) throws SQLException {
        Set<String> keywords = Set.copyOf(Rows.query(
                connection,
                "select word from pg_catalog.pg_get_keywords() where catcode <> 'U'",
                row -> row.getString(1)));
        return name -> !name.matches("[a-z_][a-z0-9_]*") || keywords.contains(name);
    }

    @Override
    public List<String> otherNames(Connection connection, TableName beside) throws SQLException {
        return Rows.query(connection, OTHER_NAMES, row -> row.getString(1), beside.schema());
    }

    @Override
    public Keys keys() {
        return Keys.ADDED_AFTER_FILL;
    }

    @Override
    public boolean canBeKey(List<SourceColumn> key) {
        return key.size() <= MOST_KEY_COLUMNS;
    }

    @Override
    public Optional<Condition> tooLongForKey(List<SourceColumn> key, List<Field<?>> values) {
        if (key.stream().mapToLong(PostgresMigrations::mostBytes).sum() <= MOST_KEY_BYTES) {
            return Optional.empty();
        }
        return Optional.of(
                DSL.condition("octet_length(concat({0})) > {1}", DSL.list(values), DSL.inline(MOST_KEY_BYTES)));
    }

    private static long mostBytes(SourceColumn column) {
        Matcher bounded = BOUNDED_TEXT.matcher(column.declaredType());
        if (bounded.matches()) {
            return Long.parseLong(bounded.group(1)) * MOST_BYTES_IN_CHARACTER;
        }
        return column.mayBeLong() || column.kind() == ColumnKind.TEXT ? Integer.MAX_VALUE : 0;
    }

    /** PostgreSQL finds a free name itself. */
    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.of(sql.of("create index on {0} ({1})", table, sql.names(columns)));
    }

    @Override
    public boolean transactionalDdl() {
        return true;
    }

    @Override
    public List<Step> opening(MigrationSite site, Script script, boolean managed) {
        SqlText sql = site.sql();
        boolean locks = script == Script.CUTOVER || script == Script.ROLLBACK;
        List<Step> steps = new ArrayList<>();
        if (!managed) {
            steps.add(
                    locks
                            ? new Step(
                                    "Each check must see all that was committed before the locks were granted.",
                                    sql.of("begin isolation level read committed"))
                            : new Step(
                                    "One snapshot of the source, without blocking its writers.",
                                    sql.of("begin isolation level repeatable read")));
        }
        steps.add(new Step(
                "Read this file as it was written, print floats in full so that they compare exactly, and fail rather"
                        + " than let a row security policy hide rows.",
                sql.of("set local client_encoding = 'UTF8'")));
        Stream.of("standard_conforming_strings = on", "extra_float_digits = 3", "row_security = off", "jit = off")
                .forEach(setting -> steps.add(Step.of(sql.of("set local " + setting))));
        if (locks) {
            steps.add(Step.of(sql.of("set local lock_timeout = '30s'")));
        }
        steps.add(new Step(
                "Types and operators mean what they meant when this was written.",
                sql.of(
                        "set local search_path = {0}",
                        sql.names(site.searchPath().isEmpty() ? List.of("pg_catalog") : site.searchPath()))));
        if (script == Script.MIGRATE && managed && canBeLocked(site.source())) {
            steps.add(new Step(
                    "The tool has begun the transaction, so one state of the source takes a lock. Writers wait.",
                    sql.of("lock table {0} in share mode", site.source().name())));
        }
        return steps;
    }

    private static boolean canBeLocked(SourceTable source) {
        return switch (source.entry().kind()) {
            case TABLE, PARTITIONED_TABLE, PARTITION -> true;
            case VIEW, MATERIALIZED_VIEW, FOREIGN_TABLE -> false;
        };
    }

    /** True where the migration created the schema, and it still has its comment. */
    static QueryPart madeSchema(MigrationSite site, Name schema) {
        return site.sql()
                .of(
                        "obj_description(to_regnamespace({0}), 'pg_namespace') = {1}",
                        site.sql().render(schema), site.mark());
    }

    @Override
    public List<Step> createSchema(MigrationSite site, Name schema) {
        return List.of(Step.of(site.sql()
                .of(
                        "if to_regnamespace({0}) is null then\n  create schema {1};\n  comment on schema {1} is {2};\nend if",
                        site.sql().render(schema), schema, site.mark())));
    }

    @Override
    public List<Step> dropSchema(MigrationSite site, Name schema) {
        return List.of(new Step(
                "The schema goes too, if the migration created it and it is empty.",
                site.sql().of("""
                        begin
                          if {0} then
                            drop schema {1};
                          end if;
                        exception when dependent_objects_still_exist then
                          null;
                        end""", madeSchema(site, schema), schema)));
    }

    @Override
    public List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        return Comments.onColumns(site.sql(), created, columns);
    }

    @Override
    public QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of("""
                select row_number() over (order by attnum) as place, attname as label,
                  concat_ws(' ', atttypid, atttypmod, attcollation) as kind
                from pg_catalog.pg_attribute
                where attrelid = {0} and attnum > 0 and not attisdropped""", PostgresOids.of(sql, table));
    }

    @Override
    public QueryPart exists(SqlText sql, TableName table) {
        return sql.of("{0} is not null", PostgresOids.of(sql, table));
    }

    @Override
    public QueryPart isView(SqlText sql, TableName table) {
        return sql.of(
                "exists (\nselect from pg_catalog.pg_class\nwhere oid = {0} and relkind in ('v', 'm'))",
                PostgresOids.of(sql, table));
    }

    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(sql.of("if {0}\nthen\n  raise exception using message = {1};\nend if", condition, message));
    }

    @Override
    public Optional<QueryPart> stopIf(SqlText sql, QueryPart condition, String message) {
        return Optional.of(
                sql.of("if {0}\nthen\n  raise notice using message = {1};\n  return;\nend if", condition, message));
    }

    @Override
    public Optional<String> block(String body) {
        // A column may have the name of a variable, such as FOUND.
        return Optional.of(PlPgSql.doBlock("\n#variable_conflict use_column\nbegin\n" + body + "\nend "));
    }

    @Override
    public QueryPart updateFrom(SqlText sql, TableName table, String column, QueryPart proposals, QueryPart match) {
        return sql.of(
                "update {0} s\nset {1} = m.proposed\nfrom (\n{2}\n) m\nwhere {3}",
                table, sql.name(column), proposals, match);
    }
}
