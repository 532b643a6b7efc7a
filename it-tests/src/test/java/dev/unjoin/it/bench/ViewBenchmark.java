package dev.unjoin.it.bench;

import dev.unjoin.Design;
import dev.unjoin.Migration;
import dev.unjoin.MigrationOptions;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** {@code bench/run view}: queries on a flat table of a million rows and on each form of its view, and the cutover's lock. */
public final class ViewBenchmark {
    private static final int RUNS = 5;

    private static final String SOURCE = """
            create table sales as
            select n as sale_id, c as customer_id, md5(c::text) as customer_name, 'City ' || c % 300 as customer_city,
                   p as product_id, 'Product ' || p as product_name, n * 7 % 31 as quantity
            from generate_series(1, 1000000) n, mod(abs(hashint4(n)), 50000) c, mod(abs(hashint4(-n)), 2000) p""";

    private static final List<TableDesign> DESIGN = List.of(
            new TableDesign("sale", List.of("sale_id"), List.of("customer_id", "product_id", "quantity")),
            new TableDesign("customer", List.of("customer_id"), List.of("customer_name", "customer_city")),
            new TableDesign("product", List.of("product_id"), List.of("product_name")));

    private static final List<Map.Entry<String, String>> QUERIES = List.of(
            Map.entry("Top 10 by the indexed `customer_name`", "select * from %s order by customer_name limit 10"),
            Map.entry(
                    "The same, `where customer_name is not null`",
                    "select * from %s where customer_name is not null order by customer_name limit 10"),
            Map.entry("One sale by its key", "select * from %s where sale_id = 777"),
            Map.entry("One customer's sales by name", "select * from %s where customer_name = md5('777')"),
            Map.entry("`sum(quantity)`, which needs no join", "select sum(quantity) from %s"),
            Map.entry("Sum by `customer_city`", "select customer_city, sum(quantity) from %s group by 1"));

    private ViewBenchmark() {}

    public static void main(String[] arguments) throws SQLException {
        TestDatabase database = Bench.postgres();
        // An index that the source lacked when the migration was written leaves the join a left one.
        migrate(database, "left_join", "alter table sales alter customer_id set not null");
        database.execute("create index on left_join.customer (customer_name)");
        Migration inner = migrate(
                database,
                "inner_join",
                "alter table sales alter customer_id set not null",
                "create index on sales (customer_name)");
        migrate(database, "null_safe", "create index on sales (customer_name)");
        database.execute("vacuum analyze", "checkpoint");

        Bench.header("Query, in ms", "Source", "Left join", "Inner join", "Inner join, nullable key");
        List<String> relations = List.of(
                "inner_join.sales", "left_join.sales_joined", "inner_join.sales_joined", "null_safe.sales_joined");
        for (Map.Entry<String, String> query : QUERIES) {
            List<String> cells = new ArrayList<>(List.of(query.getKey()));
            for (String relation : relations) {
                cells.add(Bench.decimals(medianMillis(database, query.getValue().formatted(relation)), 1));
            }
            Bench.row(cells.toArray());
        }

        Bench.header("Script", "Seconds", "Longest wait of a reader, in seconds");
        besideReader(database, "cutover", inner.cutoverSql().orElseThrow());
        besideReader(database, "rollback", inner.rollbackSql());
    }

    private static Migration migrate(TestDatabase database, String schema, String... declarations) {
        database.execute(
                "drop schema if exists " + schema + " cascade",
                "create schema " + schema,
                "set search_path = " + schema,
                SOURCE,
                "alter table sales add primary key (sale_id)",
                String.join(";", declarations));
        Unjoin unjoin = Unjoin.of(database.dataSource());
        Migration migration = unjoin.writeMigration(schema + ".sales", Design.of(DESIGN), MigrationOptions.defaults())
                .migration()
                .orElseThrow();
        unjoin.apply(migration);
        return migration;
    }

    private static double medianMillis(TestDatabase database, String query) throws SQLException {
        double[] millis = new double[RUNS];
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(query);
            for (int run = 0; run < RUNS; run++) {
                millis[run] = 1000 * seconds(statement, query);
            }
        }
        Arrays.sort(millis);
        return millis[RUNS / 2];
    }

    private static void besideReader(TestDatabase database, String name, String script) throws SQLException {
        double longest = 0;
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            long start = System.nanoTime();
            CompletableFuture<?> running = CompletableFuture.runAsync(() -> database.execute(script));
            while (!running.isDone()) {
                longest = Math.max(
                        longest, seconds(statement, "select pg_sleep(0.01) from inner_join.sales where sale_id = 1"));
            }
            running.join();
            Bench.row(name, Bench.decimals(Bench.secondsSince(start), 1), Bench.decimals(longest, 1));
        }
    }

    private static double seconds(Statement statement, String query) throws SQLException {
        long start = System.nanoTime();
        statement.execute(query);
        return Bench.secondsSince(start);
    }
}
