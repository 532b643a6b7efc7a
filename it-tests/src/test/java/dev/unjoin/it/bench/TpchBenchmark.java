package dev.unjoin.it.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.PlacementScore;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code bench/run tpch SCALE...}: flat TPC-H on PostgreSQL and DuckDB, against the cost of proving the known answer. */
public final class TpchBenchmark {
    private static final String TABLE = "flat_tpch";
    /** Above this, the baseline without a sample takes too long to wait for. */
    private static final double LARGEST_SCALE_WITHOUT_SAMPLE = 0.01;

    private static final int STUCK_SECONDS = 40;
    private static final String QUERY_CANCELLED = "57014";

    private TpchBenchmark() {}

    public static void main(String[] scales) throws Exception {
        TestDatabase postgres = Bench.postgres();
        Bench.header(
                "Engine",
                "Scale",
                "Rows",
                "Options",
                "Placement",
                "Statements",
                "Rows fetched",
                "Seconds",
                "Proof floor",
                "Ratio");
        for (String scale : scales) {
            Path folder = Files.createTempDirectory("unjoin-tpch");
            Path csv = folder.resolve("flat.csv");
            FlatTpch.write(Double.parseDouble(scale), csv);
            String create = "create table " + TABLE + " (" + FlatTpch.COLUMNS + ")";
            postgres.execute("drop table if exists " + TABLE, create);
            try (InputStream data = Files.newInputStream(csv)) {
                Bench.copy(postgres, TABLE, data);
            }
            TestDatabase duckDb =
                    TestDatabase.duckDb(folder).execute(create, "copy " + TABLE + " from '" + csv + "' (header)");
            Files.delete(csv);

            measure("PostgreSQL", postgres, scale);
            measure("DuckDB", duckDb, scale);
            Files.delete(Path.of(duckDb.url().substring("jdbc:duckdb:".length())));
            Files.delete(folder);
        }
    }

    private static void measure(String engine, TestDatabase database, String scale) throws Exception {
        // Both the floor and the run then find the table in the same caches.
        database.value("select count(l_comment) from " + TABLE);
        double floor = proofFloor(database);
        List<List<String>> variants = Double.parseDouble(scale) <= LARGEST_SCALE_WITHOUT_SAMPLE
                ? List.of(List.of(), List.of("--no-sample"))
                : List.of(List.of());
        for (List<String> options : variants) {
            Bench.Run run = Bench.analyze(database, TABLE, options.toArray(String[]::new));
            JsonNode result = run.result().json();
            Bench.row(
                    engine,
                    scale,
                    result.get("rows"),
                    String.join(" ", options),
                    Bench.decimals(PlacementScore.of(FlatTpch.TRUTH, PlacementScore.tables(result)), 3),
                    result.at("/cost/statements"),
                    result.at("/cost/rowsFetched"),
                    Bench.decimals(run.seconds(), 1),
                    Bench.decimals(floor, 1),
                    Bench.decimals(run.seconds() / floor, 2));
        }
    }

    /** One count for the row key and two for each other true table, one after another on one connection. */
    private static double proofFloor(TestDatabase database) throws SQLException {
        List<List<String>> counts =
                new ArrayList<>(List.of(FlatTpch.TRUTH.get(0).key()));
        for (TableDesign table : FlatTpch.TRUTH.subList(1, FlatTpch.TRUTH.size())) {
            counts.add(table.key());
            counts.add(Stream.concat(table.key().stream(), table.columns().stream())
                    .toList());
        }
        double seconds = 0;
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            for (List<String> columns : counts) {
                seconds += time(
                        statement,
                        "select count(*) from (select distinct " + String.join(", ", columns) + " from " + TABLE
                                + ") d");
            }
        }
        return seconds;
    }

    /**
     * PostgreSQL 15 can spin for many minutes in a hash aggregate whose groups it underestimates. That would flatter
     * us, so such a count is timed with a sort instead.
     */
    private static double time(Statement statement, String count) throws SQLException {
        long start = System.nanoTime();
        try {
            statement.setQueryTimeout(STUCK_SECONDS);
            statement.execute(count);
            return Bench.secondsSince(start);
        } catch (SQLException failure) {
            if (!QUERY_CANCELLED.equals(failure.getSQLState())) {
                throw failure;
            }
        }
        System.err.println("Timed with a sort: " + count);
        statement.setQueryTimeout(0);
        statement.execute("set enable_hashagg = off");
        start = System.nanoTime();
        statement.execute(count);
        double seconds = Bench.secondsSince(start);
        statement.execute("reset enable_hashagg");
        return seconds;
    }
}
