package dev.unjoin.dialects.internal.sqlite;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** DDL and migration scripts for SQLite. It has no statement that runs on a condition, so a cutover could not be undone. */
final class SqliteMigrations implements MigrationDialect, MigrationExtension {
    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        return new SqliteRules(connection, source, dialect).read();
    }

    @Override
    public Optional<String> refusal(MigrationSite site) {
        return Objects.equals(site.view().schema(), site.source().name().schema())
                ? Optional.empty()
                : Optional.of(
                        "SQLite has no schemas. Drop --target-schema, and the tables are built beside the source.");
    }

    @Override
    public List<String> otherNames(Connection connection, TableName beside) throws SQLException {
        return Rows.query(
                connection,
                "select i.name from pragma_table_list t, pragma_index_list(t.name, t.schema) i where t.schema = ?",
                row -> row.getString(1),
                schemaOf(beside));
    }

    @Override
    public String surrogateType() {
        return "integer";
    }

    /** A lone INTEGER key is the row id, and unlike other INTEGER columns holds nothing but integers. */
    @Override
    public Optional<Condition> tooLongForKey(List<SourceColumn> key, List<Field<?>> values) {
        return key.size() == 1 && key.get(0).declaredType().equalsIgnoreCase("integer")
                ? Optional.of(DSL.condition("typeof({0}) not in ('integer', 'null')", values.get(0)))
                : Optional.empty();
    }

    @Override
    public QueryPart referenced(SqlText sql, TableName table) {
        return sql.name(table.name());
    }

    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.of(sql.of(
                "create index {0} on {1} ({2})",
                new TableName(null, table.schema(), name), sql.name(table.name()), sql.names(columns)));
    }

    @Override
    public boolean transactionalDdl() {
        return true;
    }

    @Override
    public List<Step> opening(MigrationSite site, Script script, boolean managed) {
        SqlText sql = site.sql();
        Step failures = new Step(
                "A failed check leaves a row here that breaks a deferred key. The commit then fails too, even in a client"
                        + " that goes on after errors.",
                sql.of("""
                        create temp table if not exists unjoin_failure (
                        message text primary key,
                        absent text default '' references unjoin_failure deferrable initially deferred)"""));
        return managed
                ? List.of(failures)
                : List.of(
                        Step.of(sql.of("pragma foreign_keys = on")),
                        Step.of(sql.of(script == Script.VERIFY ? "begin" : "begin immediate")),
                        failures);
    }

    /** RAISE works only in triggers, so the error is that the message is no JSON path. */
    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(
                sql.of("insert or ignore into unjoin_failure (message)\nselect {1}\nwhere {0}", condition, message),
                sql.of("select json_extract('[]', message) from unjoin_failure"));
    }

    @Override
    public List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        return List.of();
    }

    /** A view shows a column of no type as BLOB. */
    @Override
    public QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of("""
                select row_number() over (order by cid) as place, name as label,
                  case when upper(type) in ('', 'ANY') then 'BLOB' else upper(type) end as kind
                from pragma_table_xinfo({0}, {1}) where hidden <> 1""", table.name(), schemaOf(table));
    }

    @Override
    public QueryPart exists(SqlText sql, TableName table) {
        return listed(sql, table, "");
    }

    @Override
    public QueryPart isView(SqlText sql, TableName table) {
        return listed(sql, table, " and type = 'view'");
    }

    private static QueryPart listed(SqlText sql, TableName table, String filter) {
        return sql.of(
                "exists (select 1 from {0} where name = {1} collate nocase" + filter + ")",
                new TableName(null, table.schema(), "sqlite_master"),
                table.name());
    }

    private static String schemaOf(TableName table) {
        return Objects.requireNonNullElse(table.schema(), SqliteCatalog.MAIN);
    }

    @Override
    public QueryPart updateFrom(SqlText sql, TableName table, String column, QueryPart proposals, QueryPart match) {
        return sql.of(
                "update {0} as s\nset {1} = m.proposed\nfrom (\n{2}\n) as m\nwhere {3}",
                table, sql.name(column), proposals, match);
    }
}
