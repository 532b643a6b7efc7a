package dev.unjoin.it.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Analysis of a table while other things happen to it and to the connection. */
@Tag("slow")
class LiveTableTest {
    private static final List<String> DESIGN =
            List.of("sale_id -> item_id,shop_id", "item_id -> item_name", "shop_id -> shop_name");
    private static final String SLEEPING =
            " from pg_stat_activity where application_name = 'unjoin' and datname = current_database() and wait_event = 'PgSleep'";
    /** Does not end by itself within a test. */
    private static final String ENDLESS = "pg_sleep(600) is not null";

    private final TestDatabase database = Postgres.newDatabase()
            .execute("create table sales as select n as sale_id, n % 20 as item_id, 'Item ' || n % 20 as item_name,"
                    + " n % 7 as shop_id, 'Shop ' || n % 7 as shop_name from generate_series(1, 500) n");

    @Test
    void everyConnectionSeesOneStateWhileAnotherWrites() {
        AtomicInteger written = new AtomicInteger();
        Progress writer = new Progress() {
            @Override
            public void started(String purpose) {
                database.execute(
                        "insert into sales values (1, 1, 'Changed " + written.incrementAndGet() + "', 1, 'Changed')");
            }
        };
        Options options = Options.defaults();
        try (Session session = Session.open(database.dataSource(), 2, new Meter(options, writer))) {
            Analysis analysis = new TableAnalyzer(session, new Catalog(session).table("sales"), options)
                    .analyze()
                    .analysis();

            assertThat(
                            database.value(
                                    "select count(*) from pg_stat_activity where application_name = 'unjoin' and datname = current_database()"))
                    .isEqualTo("2");
            assertThat(analysis.tables()).extracting(SuggestedTable::rows).containsExactly(500L, 20L, 7L);
        }
        assertThat(written.get()).isGreaterThan(3);
    }

    @Test
    void aKilledConnectionGivesAnErrorAndNoAnswer() throws InterruptedException {
        CompletableFuture<Cli> run = CompletableFuture.supplyAsync(() -> database.analyze("sales", "--where", ENDLESS));
        awaitSleepers(1);

        database.value("select pg_terminate_backend(pid)" + SLEEPING);

        assertThat(run.join().failedWith(3)).contains("connection to the database was lost");
        assertThat(run.join().out()).isEmpty();
    }

    @Test
    void aTimeoutCancelsTheStatementOnTheServer() throws InterruptedException {
        assertThat(database.analyze("sales", "--where", ENDLESS, "--statement-timeout", "300ms")
                        .failedWith(3))
                .contains("--statement-timeout");
        awaitSleepers(0);
    }

    @Test
    void stoppingTheProcessCancelsItsStatement() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Cli.root().resolve("unjoin").toString(), "analyze", database.url(), "sales", "--where", ENDLESS)
                .start();
        try {
            awaitSleepers(1);

            // Java handles this signal as it does Ctrl-C's, which a process started in the background ignores.
            process.destroy();

            assertThat(process.waitFor()).isNotZero();
            awaitSleepers(0);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aSpentBudgetGivesOnlyWhatIsProved() {
        int needed = database.analyze("sales").json().at("/cost/statements").asInt();
        List<Integer> sizes = new ArrayList<>();

        for (int budget = 1; budget <= needed; budget++) {
            JsonNode result = database.analyze(
                            "sales", "--max-statements", String.valueOf(budget), "--connections", "1")
                    .json();
            assertThat(result.get("partial").asBoolean()).isEqualTo(budget < needed);
            assertThat(result.at("/cost/statements").asInt()).isEqualTo(budget);
            sizes.add(result.get("tables").size());
        }

        assertThat(sizes).isSorted().contains(1, 2, 3);
    }

    @Test
    void spentTimeCancelsTheRunningCountAndGivesAPartialResult() throws InterruptedException {
        database.execute(
                "create function slow(int) returns int immutable language sql"
                        + " as $$select $1 from pg_sleep(case when current_query() like '%group by%' then 600 else 0 end)$$",
                "create view slow_sales as select slow(sale_id) as sale_id, item_id, item_name from sales");

        Cli run = database.unjoin("analyze", "slow_sales", "--max-time", "5s");

        assertThat(run.succeeded().out()).contains("Partial result", "--max-time 5s");
        awaitSleepers(0);
    }

    @Test
    void theCacheSparesRepeatedCountsAndHoldsNoValues(@TempDir Path folder) throws IOException {
        String cache = folder.resolve("counts").toString();
        database.analyze("sales", "--cache", cache, "--max-statements", "5", "--where", "item_name <> 'Secret'");
        // As a kill in the middle of a write would leave it.
        Files.writeString(Path.of(cache), "0123 4567 89", StandardOpenOption.APPEND);

        Cli resumed = database.analyze("sales", "--cache", cache, "--where", "item_name <> 'Secret'");
        Cli repeated = database.analyze("sales", "--cache", cache, "--where", "item_name <> 'Secret'");

        assertThat(resumed.json().at("/cost/cachedStatements").asInt()).isEqualTo(2);
        assertThat(repeated.tables()).isEqualTo(DESIGN);
        assertThat(repeated.json().at("/cost/statements").asInt())
                .as("rows, checksum and sample")
                .isEqualTo(3);
        assertThat(repeated.json().get("notices").toString()).contains("count cache answered");
        assertThat(Files.readString(Path.of(cache))).matches("unjoin-count-cache 1\n[0-9a-f, \n]+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sales", "sales_view"})
    void theCacheIsDroppedAfterOneUpdatedValue(String table, @TempDir Path folder) {
        String cache = folder.resolve("counts").toString();
        database.execute("create view sales_view as table sales");
        database.analyze(table, "--cache", cache, "--no-sample").succeeded();
        database.execute("update sales set item_name = 'Item 2' where sale_id = 1");

        Cli run = database.analyze(table, "--cache", cache, "--no-sample");

        assertThat(run.tables()).doesNotContain("item_id -> item_name");
        assertThat(run.json().get("notices").toString()).contains("has changed");
    }

    @Test
    void anotherFileIsNeverTakenForACache(@TempDir Path folder) throws IOException {
        Path notes = Files.writeString(folder.resolve("notes"), "keep me\n");

        assertThat(database.analyze("sales", "--cache", notes.toString()).failedWith(2))
                .contains("not a count cache");
        assertThat(notes).hasContent("keep me");
    }

    private void awaitSleepers(int count) throws InterruptedException {
        for (int attempt = 0;
                attempt < 2400 && !database.value("select count(*)" + SLEEPING).equals(String.valueOf(count));
                attempt++) {
            Thread.sleep(50);
        }
        assertThat(database.value("select count(*)" + SLEEPING)).isEqualTo(String.valueOf(count));
    }
}
