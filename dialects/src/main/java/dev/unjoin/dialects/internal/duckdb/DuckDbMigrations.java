package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.dialects.internal.Comments;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * DDL and migration scripts for DuckDB. Its transactions survive an unknown or duplicate name but not {@code error()},
 * so the checks on the catalog stop even a client that goes on after errors.
 */
final class DuckDbMigrations implements MigrationDialect {
    /** Picks an object's rows from a catalog function, whose column for the name is given. Names ignore case. */
    static QueryPart named(SqlText sql, String nameColumn, TableName table) {
        return sql.of(
                "database_name = {0} and lower(schema_name) = lower({1}) and lower({2}) = lower({3})",
                table.catalog() == null ? sql.of("current_database()") : table.catalog(),
                DSL.inline(table.schema()),
                DSL.unquotedName(nameColumn),
                table.name());
    }

    @Override
    public Optional<String> schemaRefusal(Connection connection, String schema) throws SQLException {
        return Rows.query(connection, "select database_name from duckdb_databases()", row -> row.getString(1)).stream()
                .filter(schema::equalsIgnoreCase)
                .findFirst()
                .map(database -> "DuckDB could not tell the schema " + schema
                        + " from the database of that name. Choose another --target-schema.");
    }

    @Override
    public int maxNameBytes(Connection connection) {
        return 255;
    }

    @Override
    public Predicate<String> needsQuotes(Connection connection) throws SQLException {
        Set<String> keywords = Set.copyOf(Rows.query(
                connection,
                "select keyword_name from duckdb_keywords() where keyword_category <> 'unreserved'",
                row -> row.getString(1)));
        return name -> !name.matches("[A-Za-z_]\\w*") || keywords.contains(name.toLowerCase(Locale.ROOT));
    }

    @Override
    public Optional<Cutover> cutover(Connection connection, MigrationSite site) throws SQLException {
        return Optional.of(new DuckDbCutover(this, site).read(connection));
    }

    /** A reference cannot name a catalog. */
    @Override
    public QueryPart referenced(SqlText sql, TableName table) {
        return sql.name(new TableName(null, table.schema(), table.name()));
    }

    /** DuckDB indexes a foreign key itself. */
    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.empty();
    }

    @Override
    public boolean transactionalDdl() {
        return true;
    }

    @Override
    public List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        return Comments.on(site, created, site.tables().contains(created) ? "table" : "view", columns);
    }

    @Override
    public Optional<QueryPart> isUnmarked(MigrationSite site, TableName table) {
        SqlText sql = site.sql();
        return Optional.of(sql.of("""
                exists (
                select 1 from (
                select database_name, schema_name, table_name, comment from duckdb_tables()
                union all
                select database_name, schema_name, view_name, comment from duckdb_views())
                where {0} and not contains(concat(comment), {1}))""", named(sql, "table_name", table), site.mark()));
    }

    @Override
    public QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of(
                "select column_index as place, column_name as label, data_type as kind\nfrom duckdb_columns() where {0}",
                named(sql, "table_name", table));
    }

    @Override
    public QueryPart exists(SqlText sql, TableName table) {
        return sql.of("exists (from duckdb_columns() where {0})", named(sql, "table_name", table));
    }

    @Override
    public QueryPart isView(SqlText sql, TableName table) {
        return sql.of("exists (from duckdb_views() where {0})", named(sql, "view_name", table));
    }

    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(sql.of("select case when {0}\nthen error({1})\nelse 'ok' end as checked", condition, message));
    }

    @Override
    public QueryPart updateFrom(SqlText sql, TableName table, String column, QueryPart proposals, QueryPart match) {
        return sql.of(
                "update {0} s\nset {1} = m.proposed\nfrom (\n{2}\n) m\nwhere {3}",
                table, sql.name(column), proposals, match);
    }
}
