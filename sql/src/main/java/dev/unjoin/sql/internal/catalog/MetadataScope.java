package dev.unjoin.sql.internal.catalog;

import dev.unjoin.model.TableName;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table as {@link DatabaseMetaData} wants it named. On an engine without schemas, the catalog serves as one. */
public record MetadataScope(
        @Nullable String catalog, @Nullable String schema, String table, boolean hasSchemas) {
    public static MetadataScope of(Connection connection, TableName name) throws SQLException {
        if (!connection.getMetaData().supportsSchemasInDataManipulation()) {
            return new MetadataScope(name.schema(), null, name.name(), false);
        }
        String catalog = name.catalog() == null ? connection.getCatalog() : name.catalog();
        return new MetadataScope(catalog, name.schema(), name.name(), true);
    }

    /** Maps each of the table's rows in {@link DatabaseMetaData#getColumns}. */
    public <T> List<T> columns(Connection connection, Session.JdbcFunction<ResultSet, T> mapper) throws SQLException {
        return own(connection.getMetaData().getColumns(catalog, pattern(schema), pattern(table), "%"), mapper);
    }

    public Optional<String> remarks(Connection connection) throws SQLException {
        ResultSet tables = connection.getMetaData().getTables(catalog, pattern(schema), pattern(table), null);
        return own(tables, row -> Objects.requireNonNullElse(row.getString("REMARKS"), "")).stream()
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private <T> List<T> own(ResultSet matches, Session.JdbcFunction<ResultSet, T> mapper) throws SQLException {
        List<T> mapped = new ArrayList<>();
        try (ResultSet row = matches) {
            while (row.next()) {
                if (table.equals(row.getString("TABLE_NAME"))
                        && (schema == null || schema.equals(row.getString("TABLE_SCHEM")))) {
                    mapped.add(mapper.apply(row));
                }
            }
        }
        return mapped;
    }

    /** Drivers disagree on the escape character, so match loosely here and exactly on the rows that come back. */
    private static @Nullable String pattern(@Nullable String name) {
        return name == null ? null : name.replace('\\', '%');
    }
}
