package dev.unjoin.dialects.internal.generic;

import dev.unjoin.dialects.internal.WitnessTexts;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Any engine that has a JDBC driver but no adapter, by JDBC metadata and standard SQL. */
public final class GenericDialect implements Dialect {
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?is)(N?CLOB|LONG VARCHAR|CHARACTER LARGE OBJECT|N?TEXT|XML|JSON|GEOMETRY|GEOGRAPHY|STRUCT|ARRAY(?=<))\\b.*");
    private static final Pattern LARGE_BINARY =
            Pattern.compile("(?i)(BLOB|BINARY LARGE OBJECT|IMAGE|LONG VARCHAR FOR BIT DATA)\\b.*");

    @Override
    public String name() {
        return "Generic JDBC";
    }

    @Override
    public boolean handles(Connection connection) {
        return true;
    }

    @Override
    public int priority() {
        return Integer.MIN_VALUE;
    }

    @Override
    public DSLContext renderer(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return GenericRenderer.of(
                metadata.getDatabaseProductName(),
                metadata.getDatabaseMajorVersion(),
                Objects.requireNonNullElse(metadata.getIdentifierQuoteString(), ""));
    }

    @Override
    public MigrationDialect migrations() {
        return new GenericMigrations();
    }

    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        return GenericRenderer.byFlavor(flavor -> {
            String template = template(flavor, column);
            // On some engines NULL || '.' is '.'.
            return template.equals("{0}") && !flavor.trustsDeclaredKeys()
                    ? value
                    : DSL.field("case when {0} is not null then " + template + " end", value);
        });
    }

    private static String template(Flavor flavor, SourceColumn column) {
        String type = column.declaredType();
        if (LARGE_BINARY.matcher(type).matches()) {
            return flavor.binary;
        }
        // Only SQL Server's TEXT is a large object.
        boolean plainText = type.equalsIgnoreCase("text") && flavor != Flavor.SQL_SERVER;
        if (DOCUMENT.matcher(type).matches() && !plainText) {
            return flavor.document;
        }
        return column.kind() == ColumnKind.TEXT ? flavor.text : "{0}";
    }

    @Override
    public @Nullable String witnessText(ResultSet row, int position) throws SQLException {
        return WitnessTexts.read(row, position);
    }
}
