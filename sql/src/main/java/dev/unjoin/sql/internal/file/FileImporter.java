package dev.unjoin.sql.internal.file;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;

/** Implemented by the adapter of the embedded engine that holds files as tables. */
public interface FileImporter {
    /** The URL of the database in a folder. */
    String url(Path folder);

    /** Creates that database, and connects to it. */
    Connection create(Path folder) throws SQLException;

    /**
     * A statement that creates a table from the lines that {@link CsvLine} wrote, after a header.
     *
     * @param types SQL types by column name, in order
     * @param longestLine in characters
     */
    String loadCsv(String table, Path file, Map<String, String> types, long longestLine);

    /** A query for the number of a Parquet file's columns, which reads none of its rows. */
    String countParquetColumns(Path file);

    /** A statement that creates a table from a Parquet file. */
    String loadParquet(String table, Path file);
}
