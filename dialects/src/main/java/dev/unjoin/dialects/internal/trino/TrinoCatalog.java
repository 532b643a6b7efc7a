package dev.unjoin.dialects.internal.trino;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads one catalog's information_schema. Names carry their catalog, so that scripts run from any session. */
final class TrinoCatalog implements CatalogReader {
    @Override
    public List<TableEntry> tables(Connection connection, @Nullable String catalog) throws SQLException {
        String searched = catalog == null ? connection.getCatalog() : catalog;
        if (searched == null) {
            throw Message.of(
                            "The URL names no catalog. Write catalog.schema.table, or end the URL with /catalog/schema.")
                    .failure(ErrorCode.INVALID_URL);
        }
        return Rows.query(
                connection,
                DSL.using(SQLDialect.TRINO),
                DSL.query(
                        "select table_catalog, table_schema, table_name, table_type from {0}"
                                + " order by table_schema = 'information_schema', 2, 3",
                        DSL.name(searched, "information_schema", "tables")),
                row -> new TableEntry(
                        new TableName(row.getString(1), row.getString(2), row.getString(3)),
                        row.getString(4).equals("VIEW") ? TableEntry.Kind.VIEW : TableEntry.Kind.TABLE));
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return Stream.ofNullable(connection.getSchema()).toList();
    }

    @Override
    public SourceTable describe(Connection connection, TableEntry table) throws SQLException {
        List<SourceColumn> columns = Rows.query(
                connection,
                DSL.using(SQLDialect.TRINO),
                DSL.query("show columns from {0}", DSL.name(table.name().parts())),
                TrinoCatalog::column);
        return new SourceTable(table, columns, List.of(), List.of());
    }

    private static SourceColumn column(ResultSet row) throws SQLException {
        String name = row.getString("Column");
        TrinoType type = TrinoType.parse(row.getString("Type"))
                .orElseThrow(() -> Message.of("Trino shows the type of the column " + name
                                + " ambiguously. Analyze a view that leaves it out, or that renames its fields.")
                        .failure(ErrorCode.UNSUPPORTED));
        String comment = row.getString("Comment");
        boolean bounded = type.spelling().matches("(var)?char\\(\\d{1,3}\\)");
        return new SourceColumn(
                name,
                type.spelling(),
                type.kind(),
                type.equality(),
                type.kind() == ColumnKind.OTHER || (type.kind() == ColumnKind.TEXT && !bounded),
                null,
                comment == null || comment.isEmpty() ? null : comment);
    }
}
