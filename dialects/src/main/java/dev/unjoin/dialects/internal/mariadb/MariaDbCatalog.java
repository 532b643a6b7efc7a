package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.dialects.internal.DeclaredKeys;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.catalog.DocumentationReader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads information_schema, in which MariaDB and MySQL call a database a schema. */
final class MariaDbCatalog implements CatalogReader, DocumentationReader {
    /** Sorting and grouping read only max_sort_length bytes of a value, and temporary tables are slow past 512. */
    private static final int LONGEST_SORTED = 500;

    private static final int SORT_KEY_OVERHEAD = 8;
    private static final String TABLES = """
            select table_schema, table_name, table_type from information_schema.tables
            where table_type not in ('SEQUENCE', 'TEMPORARY')
            order by table_schema in ('information_schema', 'performance_schema', 'mysql', 'sys'), 1, 2
            """;
    /** The catalog compares names without regard to case, where the file system may not. */
    private static final String WHERE_TABLE = """
             where table_schema = ? and table_name = ?
               and cast(convert(table_name using utf8mb4) as binary) = cast(convert(? using utf8mb4) as binary)
            """;

    private static final String COLUMNS = """
            select column_name, data_type, column_type, numeric_scale, character_octet_length, character_set_name,
                   collation_name, column_comment, @@max_sort_length as sorted
            from information_schema.columns
            """ + WHERE_TABLE + " order by ordinal_position";
    private static final String CONSTRAINTS =
            """
            select constraint_name, column_name, referenced_table_schema, referenced_table_name, referenced_column_name
            from information_schema.key_column_usage
            """ + WHERE_TABLE + " order by constraint_name <> 'PRIMARY', constraint_name, ordinal_position";

    /** A view has no comment, and shows the word VIEW in its place. */
    private static final String COMMENT = "select table_comment from information_schema.tables " + WHERE_TABLE
            + " and table_type <> 'VIEW' and table_comment <> ''";

    @Override
    public List<TableEntry> tables(Connection connection, @Nullable String catalog) throws SQLException {
        if (catalog != null) {
            return List.of();
        }
        return Rows.query(
                connection,
                TABLES,
                row -> new TableEntry(
                        new TableName(null, row.getString(1), row.getString(2)),
                        row.getString(3).endsWith("VIEW") ? TableEntry.Kind.VIEW : TableEntry.Kind.TABLE));
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return Rows.query(
                connection, "select database() from dual where database() is not null", row -> row.getString(1));
    }

    @Override
    public SourceTable describe(Connection connection, TableEntry table) throws SQLException {
        @Nullable
        String[] name = {
            table.name().schema(), table.name().name(), table.name().name()
        };
        return DeclaredKeys.table(
                table,
                Rows.query(connection, COLUMNS, MariaDbCatalog::column, name),
                Rows.query(connection, CONSTRAINTS, MariaDbCatalog::member, name));
    }

    @Override
    public Optional<String> comment(Connection connection, TableName table) throws SQLException {
        return Rows.query(connection, COMMENT, row -> row.getString(1), table.schema(), table.name(), table.name())
                .stream()
                .findFirst();
    }

    private static DeclaredKeys.Member member(ResultSet row) throws SQLException {
        return row.getString(4) == null
                ? DeclaredKeys.Member.ofKey(row.getString(1), row.getString(2))
                : new DeclaredKeys.Member(
                        row.getString(1),
                        row.getString(2),
                        Optional.of(new TableName(null, row.getString(3), row.getString(4))),
                        row.getString(5));
    }

    private static SourceColumn column(ResultSet row) throws SQLException {
        String type = row.getString("data_type");
        String declared = row.getString("column_type");
        String characters = row.getString("character_set_name");
        String comment = row.getString("column_comment");
        long bytes = row.getLong("character_octet_length");
        Equality equality = equality(type);
        return new SourceColumn(
                row.getString("column_name"),
                characters == null ? declared : declared + " character set " + characters,
                declared.equals("tinyint(1)") ? ColumnKind.BOOLEAN : kind(type, row.getInt("numeric_scale")),
                equality,
                equality == Equality.NONE
                        || bytes > Math.min(LONGEST_SORTED, row.getLong("sorted") - SORT_KEY_OVERHEAD),
                row.getString("collation_name"),
                comment == null || comment.isEmpty() ? null : comment);
    }

    private static ColumnKind kind(String type, int scale) {
        return switch (type) {
            case "tinyint", "smallint", "mediumint", "int", "bigint", "year" -> ColumnKind.INTEGER;
            case "decimal" -> scale == 0 ? ColumnKind.INTEGER : ColumnKind.DECIMAL;
            case "float", "double" -> ColumnKind.DECIMAL;
            case "char", "varchar", "tinytext", "text", "mediumtext", "longtext", "enum" -> ColumnKind.TEXT;
            case "date" -> ColumnKind.DATE;
            case "datetime", "timestamp", "time" -> ColumnKind.TIMESTAMP;
            case "uuid" -> ColumnKind.UUID;
            default -> ColumnKind.OTHER;
        };
    }

    /** TEXT and BLOB have an {@code =}, but a key can hold only a prefix of them. */
    private static Equality equality(String type) {
        return switch (type) {
            case "tinyint",
                    "smallint",
                    "mediumint",
                    "int",
                    "bigint",
                    "year",
                    "decimal",
                    "bit",
                    "date",
                    "datetime",
                    "time",
                    "uuid",
                    "inet4",
                    "inet6",
                    "binary",
                    "varbinary" -> Equality.EXACT;
            case "char", "varchar", "enum", "set", "float", "double", "timestamp" -> Equality.LOOSE;
            default -> Equality.NONE;
        };
    }
}
