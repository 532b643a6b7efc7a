package dev.unjoin.sql.internal.ddl;

import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;

/** The statements that declare a planned table. */
public record TableDdl(MigrationDialect dialect, SqlText sql) {
    public static TableDdl of(Session session) {
        MigrationDialect dialect = session.dialect().migrations();
        return new TableDdl(dialect, new SqlText(session.renderer(), session.withConnection(dialect::needsQuotes)));
    }

    /** What follows the table's name in CREATE TABLE. */
    public QueryPart definition(PhysicalTable table, boolean withKeys) {
        List<QueryPart> lines = new ArrayList<>();
        table.columns()
                .forEach(column ->
                        lines.add(dialect.column(sql, column, table.notNull().contains(column.name()))));
        if (withKeys) {
            lines.addAll(keys(table));
        }
        return sql.of("(\n{0}\n)", sql.join(",\n", lines));
    }

    /** The primary key first. */
    public List<QueryPart> keys(PhysicalTable table) {
        List<QueryPart> keys = new ArrayList<>(List.of(sql.of("primary key ({0})", sql.names(table.primaryKey()))));
        if (!table.unique().isEmpty()) {
            keys.add(sql.of("unique ({0})", sql.names(table.unique())));
        }
        for (PhysicalTable target : table.references()) {
            keys.add(sql.of(
                    "foreign key ({0}) references {1} ({0})",
                    sql.names(target.primaryKey()), dialect.referenced(sql, target.name())));
        }
        return keys;
    }
}
