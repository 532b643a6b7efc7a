package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.file.FileImporter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** Loads files with DuckDB's own readers, told everything so that they guess nothing. */
public final class DuckDbFileImporter implements FileImporter {
    private static final DSLContext DUCKDB = DSL.using(SQLDialect.DUCKDB);
    private static final long DEFAULT_LINE_BYTES = 2_000_000;

    @Override
    public String url(Path folder) {
        return "jdbc:duckdb:" + folder.resolve("file.duckdb");
    }

    @Override
    public Connection create(Path folder) throws SQLException {
        if (DriverManager.drivers()
                .noneMatch(driver -> driver.getClass().getName().startsWith("org.duckdb."))) {
            throw Message.of("Files are loaded into DuckDB. Put org.duckdb:duckdb_jdbc on the class path.")
                    .failure(ErrorCode.MISSING_DRIVER);
        }
        return DriverManager.getConnection(url(folder) + ";autoinstall_known_extensions=false");
    }

    @Override
    public String loadCsv(String table, Path file, Map<String, String> types, long longestLine) {
        return DUCKDB.renderInlined(DSL.query(
                "create table {0} as select * from read_csv(\n  {1},\n  auto_detect = false, header = true, delim = ',', quote = '\"', escape = '\"',\n"
                        + "  new_line = '\\n', allow_quoted_nulls = false, hive_partitioning = false,\n  parallel = false, max_line_size = {2}, columns = {3})",
                DSL.name(table),
                path(file),
                DSL.inline(Math.max(DEFAULT_LINE_BYTES, 4 * longestLine)),
                columnTypes(types)));
    }

    @Override
    public String countParquetColumns(Path file) {
        return DUCKDB.renderInlined(DSL.query("select num_children from parquet_schema({0}) limit 1", path(file)));
    }

    @Override
    public String loadParquet(String table, Path file) {
        return DUCKDB.renderInlined(DSL.query(
                "create table {0} as select * from read_parquet({1}, hive_partitioning = false)",
                DSL.name(table), path(file)));
    }

    /** DuckDB reads some characters in a path as a pattern. */
    private static Field<String> path(Path file) {
        return DSL.inline(file.toAbsolutePath().normalize().toString().replaceAll("[*?\\[]", "[$0]"));
    }

    private static Field<?> columnTypes(Map<String, String> types) {
        return DSL.field(
                "struct_pack({0})",
                DSL.list(types.entrySet().stream()
                        .map(column ->
                                DSL.field("\n    {0} := {1}", DSL.name(column.getKey()), DSL.inline(column.getValue())))
                        .toList()));
    }
}
