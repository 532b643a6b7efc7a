package dev.unjoin.sql.internal.catalog;

import dev.unjoin.analyzer.internal.audit.Index;
import dev.unjoin.analyzer.internal.audit.TableDocumentation;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads a table's comment and indexes. A {@link CatalogReader} implements it where JDBC metadata will not do. */
public interface DocumentationReader {
    default Optional<String> comment(Connection connection, TableName table) throws SQLException {
        return MetadataScope.of(connection, table).remarks(connection);
    }

    default List<Index> indexes(Connection connection, TableName table) throws SQLException {
        return JdbcIndex.read(connection, MetadataScope.of(connection, table)).stream()
                .map(index -> new Index(
                        index.name(),
                        index.columns(),
                        index.unique(),
                        Objects.requireNonNullElse(index.condition(), ""),
                        true))
                .toList();
    }

    static TableDocumentation read(Session session, SourceTable table) {
        DocumentationReader reader =
                session.dialect().catalog() instanceof DocumentationReader own ? own : new DocumentationReader() {};
        Map<String, String> comments = new HashMap<>();
        for (SourceColumn column : table.columns()) {
            if (column.comment() != null && !column.comment().isEmpty()) {
                comments.put(column.name(), column.comment());
            }
        }
        return session.withConnection(connection -> new TableDocumentation(
                reader.comment(connection, table.name()).orElse(""),
                Map.copyOf(comments),
                reader.indexes(connection, table.name())));
    }
}
