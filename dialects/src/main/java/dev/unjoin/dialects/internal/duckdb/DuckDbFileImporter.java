package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.file.CsvLayout;
import dev.unjoin.sql.internal.file.CsvTable;
import dev.unjoin.sql.internal.file.FileImporter;
import dev.unjoin.sql.internal.session.Failures;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.Query;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** Reads files with DuckDB's own readers, told everything so that they guess nothing. */
public final class DuckDbFileImporter implements FileImporter {
    /** The comment of a view that stands for a file. The catalog shows it as a table, whose {@code rowid} is no column. */
    static final String FILE_VIEW = "A file that Unjoin reads in place.";

    private static final long SHORTEST_LINE_LIMIT = 2_000_000;
    /** With DuckDB's own 16 each buffer is fresh memory, and a load takes half as long again. */
    private static final int LINES_IN_BUFFER = 2;
    /** Each thread holds a group of rows in memory. Groups of whole vectors, which a power of two gives, are written faster. */
    private static final int VALUES_IN_GROUP = 1_000_000;

    private static final Pattern DAMAGE = Pattern.compile("(?is)(Invalid|Invalid Input|IO) Error.*");

    @Override
    public String newUrl() {
        if (DuckDbFileImporter.class.getResource("/org/duckdb/DuckDBDriver.class") == null
                && Thread.currentThread().getContextClassLoader().getResource("org/duckdb/DuckDBDriver.class")
                        == null) {
            throw Message.of("Files are read by DuckDB. Put org.duckdb:duckdb_jdbc on the class path.")
                    .failure(ErrorCode.MISSING_DRIVER);
        }
        return "jdbc:duckdb::memory:" + UUID.randomUUID();
    }

    @Override
    public long convert(Connection connection, CsvTable rows, Path parquet) throws SQLException {
        String copy = render(DSL.query(
                "copy ({0}) to {1} (format parquet, compression uncompressed, write_bloom_filter false, row_group_size {2})",
                select(rows),
                DSL.inline(parquet.toString()),
                DSL.inline(Integer.highestOneBit(
                        Math.min(1 << 16, VALUES_IN_GROUP / rows.columns().size())))));
        return DuckDbMemory.whileLoading(connection, loading -> {
            try (Statement statement = loading.createStatement()) {
                return statement.executeLargeUpdate(copy);
            }
        });
    }

    @Override
    public List<String> columnsOf(Connection connection, Path parquet) throws SQLException {
        return Rows.query(
                connection,
                render(DSL.query("describe select * from {0}", readParquet(parquet))),
                row -> row.getString(1));
    }

    @Override
    public void attach(Connection connection, String table, Path parquet, List<String> columns) throws SQLException {
        Predicate<String> taken = name -> columns.stream().anyMatch(name::equalsIgnoreCase);
        String position =
                taken.test("file_row_number") ? ", row_number() over () as rowid" : ", file_row_number as rowid";
        Rows.execute(
                connection,
                render(DSL.query(
                        "create view {0} as select *{1} from {2}",
                        DSL.name(table), DSL.sql(taken.test("rowid") ? "" : position), readParquet(parquet))));
        Rows.execute(
                connection, render(DSL.query("comment on view {0} is {1}", DSL.name(table), DSL.inline(FILE_VIEW))));
        if (!taken.test("rowid")) {
            Rows.execute(
                    connection,
                    render(DSL.query("comment on column {0} is {1}", DSL.name(table, "rowid"), DSL.inline(FILE_VIEW))));
        }
        Rows.execute(connection, "set global parquet_metadata_cache = true");
    }

    @Override
    public boolean isDamage(SQLException failure) {
        return DAMAGE.matcher(Failures.summary(failure)).matches();
    }

    @Override
    public String loadCsv(String table, CsvTable rows) {
        return render(DSL.query("create table {0} as {1}", DSL.name(table), select(rows)));
    }

    @Override
    public String loadParquet(String table, Path file) {
        return render(DSL.query("create table {0} as select * from {1}", DSL.name(table), readParquet(file)));
    }

    private static QueryPart readParquet(Path file) {
        return DSL.sql("read_parquet({0}, hive_partitioning = false)", path(file));
    }

    /** DuckDB has one spelling of NULL for a whole file, so a column with its own is read as text first. */
    private static QueryPart select(CsvTable rows) {
        List<Field<?>> types = new ArrayList<>();
        List<Field<?>> replaced = new ArrayList<>();
        for (CsvTable.CsvColumn column : rows.columns()) {
            Name name = DSL.name(column.name());
            types.add(DSL.field(
                    "\n    {0} := {1}", name, DSL.inline(column.nulls().isEmpty() ? column.sqlType() : "VARCHAR")));
            if (!column.nulls().isEmpty()) {
                replaced.add(DSL.field(
                        "cast(case when {0} not in ({1}) then {0} end as {2}) as {0}",
                        name,
                        DSL.list(column.nulls().stream().map(DSL::inline).toList()),
                        SqlText.verbatim(column.sqlType())));
            }
        }
        CsvLayout layout = rows.layout();
        long lineLimit = Math.max(SHORTEST_LINE_LIMIT, layout.longestLine());
        return DSL.sql(
                """
      select *{0} from read_csv(
        {1},
        auto_detect = false, header = {2}, delim = {3}, quote = '"', escape = '"',
        new_line = {4}, allow_quoted_nulls = false, hive_partitioning = false,
        compression = {5}, parallel = {6}, max_line_size = {7}, buffer_size = {8},
        columns = struct_pack({9}))""",
                replaced.isEmpty() ? DSL.sql("") : DSL.sql(" replace ({0})", DSL.list(replaced)),
                path(rows.file()),
                DSL.inline(layout.named()),
                DSL.inline(String.valueOf(layout.delimiter())),
                DSL.inline(layout.lineEnd().replace("\r", "\\r").replace("\n", "\\n")),
                DSL.inline(layout.gzipped() ? "gzip" : "none"),
                DSL.inline(!layout.breaksInFields()),
                DSL.inline(lineLimit),
                DSL.inline(LINES_IN_BUFFER * lineLimit),
                DSL.list(types));
    }

    /** DuckDB reads some characters in a path as a pattern. */
    private static Field<String> path(Path file) {
        return DSL.inline(file.toAbsolutePath().normalize().toString().replaceAll("[*?\\[]", "[$0]"));
    }

    private static String render(Query query) {
        return DSL.using(SQLDialect.DUCKDB).renderInlined(query);
    }
}
