package dev.unjoin.dialects.internal.trino;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.catalog.MetadataScope;
import dev.unjoin.sql.internal.catalog.Nullability;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RuleFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jooq.QueryPart;

/** DDL and migration scripts for Trino, with nothing that only some connectors have: no NOT NULL, locks or renames. */
final class TrinoMigrations implements MigrationDialect, MigrationExtension {
    /** The driver's metadata gives no table a comment. */
    private static final String COMMENT = """
            select comment from system.metadata.table_comments
            where catalog_name = ? and schema_name = ? and table_name = ? and comment <> ''""";

    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        MetadataScope scope = MetadataScope.of(connection, source.name());
        List<Rule> rules = new ArrayList<>();
        List<String> notNull = Nullability.fromMetadata(connection, source.name()).stream()
                .sorted()
                .toList();
        if (!notNull.isEmpty()) {
            rules.add(Rule.immovable("NOT NULL of " + Words.columns(notNull), "only some connectors can declare it"));
        }
        rules.addAll(Rows.query(
                connection,
                COMMENT,
                row -> RuleFactory.comment(row.getString(1)),
                scope.catalog(),
                scope.schema(),
                scope.table()));
        return rules;
    }

    @Override
    public Keys keys() {
        return Keys.NOT_ENFORCED;
    }

    @Override
    public QueryPart column(SqlText sql, SourceColumn column, boolean notNull) {
        QueryPart declared = MigrationDialect.super.column(sql, column, false);
        String comment = column.comment();
        return comment == null ? declared : sql.of("{0} comment {1}", declared, comment);
    }

    @Override
    public List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        return List.of();
    }

    @Override
    public QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of(
                "select ordinal_position as place, column_name as label, data_type as kind\nfrom {0}",
                rowsAbout(sql, "columns", table));
    }

    @Override
    public QueryPart exists(SqlText sql, TableName table) {
        return sql.of("exists (\nselect 1 from {0})", rowsAbout(sql, "tables", table));
    }

    @Override
    public QueryPart isView(SqlText sql, TableName table) {
        return sql.of("exists (\nselect 1 from {0} and table_type = 'VIEW')", rowsAbout(sql, "tables", table));
    }

    /** Trino keeps every name in lower case, quoted or not. */
    private static QueryPart rowsAbout(SqlText sql, String listing, TableName table) {
        return sql.of(
                "{0}\nwhere table_schema = {1} and table_name = {2}",
                new TableName(table.catalog(), "information_schema", listing),
                String.valueOf(table.schema()).toLowerCase(Locale.ROOT),
                table.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(sql.of("select case when {0}\nthen fail({1})\nelse 'ok' end as checked", condition, message));
    }
}
