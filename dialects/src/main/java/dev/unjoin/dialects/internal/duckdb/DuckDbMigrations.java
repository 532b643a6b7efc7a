package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.dialects.internal.Comments;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.migration.MigrationSteps;
import dev.unjoin.sql.internal.migration.NestingDialect;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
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
final class DuckDbMigrations implements MigrationDialect, MigrationExtension {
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
    public List<String> otherNames(Connection connection, TableName beside) throws SQLException {
        return Rows.query(
                connection,
                "select index_name from duckdb_indexes() where schema_name = ?",
                row -> row.getString(1),
                beside.schema());
    }

    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        return new DuckDbRules(source, dialect).read(connection);
    }

    @Override
    public Optional<NestingDialect> nesting() {
        return Optional.of(new DuckDbNesting());
    }

    @Override
    public MigrationSteps steps(Connection connection, MigrationContext context) throws SQLException {
        Optional<Cutover> cutover = context.sourceIsBaseTable()
                ? Optional.of(new DuckDbCutover(context).read(connection))
                : Optional.empty();
        return MigrationSteps.of(cutover, List.of());
    }

    /** Only where a type needs it, as the setting comes with an extension. */
    @Override
    public List<Step> withFixedFormats(MigrationSite site, List<Step> steps) {
        if (site.source().columns().stream()
                .noneMatch(column -> column.declaredType().contains("TIMESTAMP WITH TIME ZONE"))) {
            return steps;
        }
        SqlText sql = site.sql();
        List<Step> all = new ArrayList<>(List.of(
                new Step(
                        "A checksum must not depend on the time zone.",
                        sql.of("set variable unjoin_zone = current_setting('TimeZone')")),
                Step.of(sql.of("set TimeZone = 'UTC'"))));
        all.addAll(steps);
        all.add(Step.of(sql.of("set TimeZone = getvariable('unjoin_zone')")));
        return all;
    }

    /** Each variable starts at its worst, so that a statement that does not compile fails the check. */
    @Override
    public Optional<GuardedCheck> guardedCheck() {
        return Optional.of((sql, guard, condition, message) -> {
            List<QueryPart> statements = new ArrayList<>(List.of(
                    sql.of("set variable unjoin_found = true"),
                    sql.of("set variable unjoin_check = 'select true'"),
                    sql.of(
                            "set variable unjoin_check = (\nselect case when {0}\nthen {1}\nelse 'select false' end)",
                            guard, SqlFormatter.format(sql.render(sql.of("select {0}", condition)), 0)),
                    sql.of("set variable unjoin_found = (from query(getvariable('unjoin_check')))")));
            statements.addAll(failIf(sql, sql.of("getvariable('unjoin_found')"), message));
            return statements;
        });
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
        return Comments.onColumns(site.sql(), created, columns);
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
