package dev.unjoin.dialects.internal.h2;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.JdbcCatalog;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;

/** Reads INFORMATION_SCHEMA, in capitals because a database can be set not to fold names. */
final class H2Catalog extends JdbcCatalog {
    private static final int LONG_VALUE = 1000;
    private static final String COLUMNS = """
            SELECT COLUMN_NAME, DATA_TYPE, DATA_TYPE_SQL(TABLE_SCHEMA, TABLE_NAME, 'TABLE', DTD_IDENTIFIER),
                   NUMERIC_SCALE, CHARACTER_MAXIMUM_LENGTH, COLLATION_NAME, REMARKS
            FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION
            """;

    @Override
    public SourceTable describe(Connection connection, TableEntry table) throws SQLException {
        SourceTable constraints = super.describe(connection, table);
        return new SourceTable(
                table,
                Rows.query(
                        connection,
                        COLUMNS,
                        H2Catalog::typed,
                        table.name().schema(),
                        table.name().name()),
                constraints.declaredKeys(),
                constraints.declaredReferences());
    }

    private static SourceColumn typed(ResultSet row) throws SQLException {
        String type = row.getString(2).toUpperCase(Locale.ROOT);
        ColumnKind kind = kindOf(type, row.getInt(4));
        // A collation belongs to the whole database, so a new column needs none declared.
        boolean collated = kind == ColumnKind.TEXT && !type.equals("ENUM") && !"OFF".equalsIgnoreCase(row.getString(6));
        Equality equality = equality(type);
        return new SourceColumn(
                row.getString(1),
                row.getString(3),
                kind,
                collated && equality == Equality.EXACT ? Equality.LOOSE : equality,
                equality == Equality.NONE || row.getLong(5) > LONG_VALUE,
                null,
                row.getString(7));
    }

    private static ColumnKind kindOf(String type, int scale) {
        return switch (type) {
            case "TINYINT", "SMALLINT", "INTEGER", "BIGINT" -> ColumnKind.INTEGER;
            case "NUMERIC" -> scale == 0 ? ColumnKind.INTEGER : ColumnKind.DECIMAL;
            case "REAL", "DOUBLE PRECISION", "DECFLOAT" -> ColumnKind.DECIMAL;
            case "CHARACTER", "CHARACTER VARYING", "CHARACTER LARGE OBJECT", "VARCHAR_IGNORECASE", "ENUM" ->
                ColumnKind.TEXT;
            case "BOOLEAN" -> ColumnKind.BOOLEAN;
            case "DATE" -> ColumnKind.DATE;
            case "TIME", "TIMESTAMP", "TIME WITH TIME ZONE", "TIMESTAMP WITH TIME ZONE" -> ColumnKind.TIMESTAMP;
            case "UUID" -> ColumnKind.UUID;
            default -> ColumnKind.OTHER;
        };
    }

    /** H2 stores -0 as 0 and drops a DECFLOAT's trailing zeros, so its floats are exact. */
    private static Equality equality(String type) {
        return switch (type) {
            case "VARCHAR_IGNORECASE", "TIME WITH TIME ZONE", "TIMESTAMP WITH TIME ZONE" -> Equality.LOOSE;
            case "CHARACTER LARGE OBJECT", "BINARY LARGE OBJECT", "JAVA_OBJECT", "JSON", "GEOMETRY", "ARRAY", "ROW" ->
                Equality.NONE;
            default -> Equality.EXACT;
        };
    }
}
