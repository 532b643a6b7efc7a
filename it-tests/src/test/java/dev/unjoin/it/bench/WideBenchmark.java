package dev.unjoin.it.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.PlacementScore;
import dev.unjoin.it.support.Snowflake;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** {@code bench/run wide}: a generated snowflake of about 1,000 columns and 10,000 rows, and a table of 1 MB texts. */
public final class WideBenchmark {
    private static final int COLUMNS = 1000;
    private static final int ROWS = 10_000;

    private WideBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        TestDatabase database = Bench.postgres();
        Bench.header("Table", "Rows", "Columns", "Tables", "Placement", "Statements", "Seconds");
        int dimensions = COLUMNS / 5;
        while (new Snowflake(1, 600, dimensions, Snowflake.Style.SNAKE_CASE).columnCount() < COLUMNS) {
            dimensions += 5;
        }
        for (Snowflake.Style style : List.of(Snowflake.Style.SNAKE_CASE, Snowflake.Style.BLIND)) {
            Snowflake schema = new Snowflake(1, ROWS, dimensions, style);
            while (schema.columnCount() < COLUMNS) {
                dimensions += 2;
                schema = new Snowflake(1, ROWS, dimensions, style);
            }
            database.execute("drop table if exists wide", schema.createTable("wide"));
            Bench.copy(database, "wide", new ByteArrayInputStream(schema.csv().getBytes(StandardCharsets.UTF_8)));
            measure(
                    style == Snowflake.Style.BLIND ? "snowflake, names removed" : "snowflake",
                    database,
                    schema.truth());
        }
        database.execute(
                "drop table wide",
                "create table wide as select n as sale_id, n % 50 as document_id,"
                        + " repeat(md5((n % 50)::text), 32768) as document_text from generate_series(1, 1000) n");
        measure(
                "1 MB texts",
                database,
                List.of(
                        new TableDesign("sale", List.of("sale_id"), List.of("document_id")),
                        new TableDesign("document", List.of("document_id"), List.of("document_text"))));
    }

    private static void measure(String label, TestDatabase database, List<TableDesign> truth) throws Exception {
        Bench.Run run = Bench.analyze(database, "wide");
        JsonNode result = run.result().json();
        Bench.row(
                label,
                result.get("rows"),
                result.get("columns").size(),
                result.get("tables").size(),
                Bench.decimals(PlacementScore.of(truth, PlacementScore.tables(result)), 3),
                result.at("/cost/statements"),
                Bench.decimals(run.seconds(), 1));
    }
}
