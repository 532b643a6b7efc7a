package dev.unjoin.sql.internal.catalog;

import dev.unjoin.model.TableName;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells which columns are declared NOT NULL. A {@link CatalogReader} implements it where JDBC metadata will not do. */
public interface Nullability {
    Set<String> notNull(Connection connection, TableName table) throws SQLException;

    static Set<String> declaredNotNull(Session session, TableName table) {
        Nullability reader = session.dialect().catalog() instanceof Nullability own ? own : Nullability::fromMetadata;
        return session.withConnection(connection -> reader.notNull(connection, table));
    }

    static Set<String> fromMetadata(Connection connection, TableName table) throws SQLException {
        return MetadataScope.of(connection, table)
                .columns(connection, row -> Map.entry(row.getString("COLUMN_NAME"), row.getInt("NULLABLE")))
                .stream()
                .filter(column -> column.getValue() == DatabaseMetaData.columnNoNulls)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
