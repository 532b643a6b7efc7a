package dev.unjoin.spi;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an engine's catalog. {@link JdbcCatalog} does so from JDBC metadata. */
public interface CatalogReader {
    /**
     * Lists tables and views, whether or not the user may read them.
     *
     * @param catalog the first part of a three-part name as the user gave it, or null for the connection's own
     */
    List<TableEntry> tables(Connection connection, @Nullable String catalog) throws SQLException;

    /** The schemas in which an unqualified name is looked for, in order. */
    List<String> searchPath(Connection connection) throws SQLException;

    SourceTable describe(Connection connection, TableEntry table) throws SQLException;
}
