package dev.unjoin.dialects.internal.trino;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import java.util.List;
import java.util.Locale;
import org.jooq.QueryPart;

/** DDL and migration scripts for Trino, with nothing that only some connectors have: no NOT NULL, locks or renames. */
final class TrinoMigrations implements MigrationDialect {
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
