package dev.unjoin.it.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jooq.Select;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What changes on a table of many rows. */
@Tag("slow")
class LargeTableTest {

    @Test
    void rolesAreComparedOnTheFirstRowsOnlyIfThoseHoldEveryKey() {
        Cli early = trips(12, "").analyze("trips", "--show-sql");
        Cli late = trips(3, "").analyze("trips", "--show-sql");

        assertThat(early.json().at("/sharedTables/0/rows").asInt()).isEqualTo(25);
        assertThat(early.err()).contains(" union all ").doesNotContain(" union select ");
        assertThat(late.json().at("/sharedTables/0/rows").asInt()).isEqualTo(25);
        assertThat(late.err()).contains(" union select ");
        assertThat(trips(3, " East").analyze("trips").json().get("sharedTables"))
                .isEmpty();
    }

    @Test
    void smallTablesAreProvedInOneScanAndCachedOneByOne(@TempDir Path folder) {
        TestDatabase database = trips(12, "");
        String cache = folder.resolve("counts").toString();

        Cli first = database.analyze("trips", "--show-sql", "--cache", cache, "--sample-rows", "10000");
        Cli again = database.analyze("trips", "--show-sql", "--cache", cache, "--sample-rows", "1000");

        assertThat(first.err()).containsOnlyOnce("with \"unjoin_combinations\"");
        assertThat(first.json().get("tables").findValuesAsText("rows")).containsExactlyInAnyOrder("100000", "20", "15");
        assertThat(again.tables()).isEqualTo(first.tables());
        assertThat(again.err()).doesNotContain("unjoin_combinations", "as \"d\" group by");
    }

    @Test
    void aSharedScanFindsTheOneRowThatBreaksATable() {
        Cli run = trips(12, " East").analyze("trips", "--show-sql");

        assertThat(run.err()).contains("unjoin_combinations");
        assertThat(run.tables())
                .anyMatch(table -> table.startsWith("origin_code"))
                .noneMatch(table -> table.startsWith("destination_code"));
    }

    @Test
    void aFurtherOptionInsideAnEntityIsProvedInThatEntitysScan() {
        Cli run = sales("product % 40 / 10").analyze("sales", "--show-sql");

        assertThat(run.tables()).anyMatch(table -> table.matches("product_id.*product_shade.*product_tone.*"));
        assertThat(run.json().get("furtherOptions")).singleElement().satisfies(option -> {
            assertThat(option.at("/determinant/0").asText()).isEqualTo("product_shade");
            assertThat(option.get("groups").asInt()).isEqualTo(40);
        });
        assertThat(proofsOf("product_tone", run)).singleElement().asString().startsWith("with");
    }

    @Test
    void anEntitysScanFindsTheOneRowThatBreaksAFurtherOption() {
        Cli run = sales("case when product = 5000 then 3 else product % 40 / 10 end")
                .analyze("sales", "--show-sql", "--sample-rows", "10000");

        assertThat(proofsOf("product_tone", run)).singleElement().asString().startsWith("with");
        assertThat(run.json().get("furtherOptions")).isEmpty();
    }

    /** A parallel DISTINCT can stall. */
    @Test
    void postgresIsSentGroupByInPlaceOfDistinct() {
        assertThat(trips(12, "").analyze("trips", "--show-sql").succeeded().err())
                .contains("group by 1, 2")
                .doesNotContain("select distinct");
    }

    /** The id is unique unless the planner is told to hash. */
    @ParameterizedTest
    @CsvSource({"bigint, trip_id", "text, ''"})
    void postgresSortsARowKeyOfIntegersAndHashesAnyOther(String type, String key) {
        TestDatabase database = Postgres.newDatabase().execute("""
    create view trips as
    select cast(case when current_setting('enable_sort') = 'on' then n else 0 end as %s) as trip_id, n %% 20 as origin_code
    from generate_series(1, 500) n
    """.formatted(type));

        assertThat(database.analyze("trips").json().at("/tables/0/key/0").asText())
                .isEqualTo(key);
    }

    /** The view shows only the rows that a parallel worker reads. */
    @Test
    void postgresUsesItsParallelWorkersForACountThatRunsAlone() {
        TestDatabase database = Postgres.newDatabase()
                .execute(
                        "create table trips as select n as trip_id, n % 20 as origin_code from generate_series(1, 500) n",
                        """
    create function in_worker(integer) returns boolean stable parallel safe language plpgsql as $$ begin
      return (select backend_type = 'parallel worker' from pg_stat_get_activity(pg_backend_pid()));
    end $$
    """,
                        "create view by_workers as select trip_id, origin_code from trips where in_worker(trip_id)",
                        """
    do $$ begin
      execute format('alter database %I set parallel_leader_participation = off', current_database());
      execute format('alter database %I set parallel_setup_cost = 0', current_database());
      execute format('alter database %I set min_parallel_table_scan_size = 0', current_database());
    end $$
    """);

        Select<?> count = DSL.selectCount().from(DSL.name("by_workers"));
        List<Long> sideBySide = new CopyOnWriteArrayList<>();

        try (Session session = Session.open(database.dataSource(), 2, new Meter(Options.defaults(), Progress.SILENT))) {
            session.inParallel(Collections.nCopies(2, () -> sideBySide.add(session.counts("counting", count)[0])));

            assertThat(sideBySide).containsExactly(0L, 0L);
            assertThat(session.counts("counting", count)).containsExactly(500);
        }
        assertThat(database.analyze("by_workers", "--max-statements", "1")
                        .json()
                        .get("rows")
                        .asInt())
                .isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "html"})
    void aBudgetThatEndsInTheFirstCountGivesAPartialResult(String format) {
        TestDatabase database = Postgres.newDatabase()
                .execute(
                        "create view slow as select n, n % 3 as kind from generate_series(1, 600) n where pg_sleep(n / n) is not null");

        assertThat(database.unjoin("analyze", "slow", "--max-time", "300ms", "--format", format)
                        .succeeded()
                        .out())
                .contains("ran out before the rows were")
                .doesNotContain("Too little data");
        assertThat(database.unjoin("keys", "slow", "--max-time", "300ms")
                        .succeeded()
                        .out())
                .contains("Partial result");
    }

    private static List<String> proofsOf(String column, Cli run) {
        return run.err()
                .lines()
                .filter(sql -> sql.contains(column) && sql.contains("group by") && !sql.contains("unjoin_w"))
                .toList();
    }

    /** Only one row has product 5000. */
    private static TestDatabase sales(String tone) {
        return Postgres.newDatabase().execute("""
    create table sales as
    select n as sale_id, product as product_id, 'Product ' || product as product_name,
           'Shade ' || product %% 40 as product_shade, 'Tone ' || %s as product_tone
    from (select n, case when n = 50000 then 5000 else n %% 2000 end as product from generate_series(1, 100000) n) t
    """.formatted(tone));
    }

    /** Only the last row has this destination, unless it is from 10 to 24. */
    private static TestDatabase trips(int lastDestination, String lastSuffix) {
        return Postgres.newDatabase().execute("""
    create table trips as
    select n as trip_id, n %% 20 as origin_code, 'Airport of ' || n %% 20 as origin_name, target as destination_code,
           'Airport of ' || target || case when n = 100000 then '%s' else '' end as destination_name
    from (select n, case when n = 100000 then %d else 10 + n / 20 %% 15 end as target from generate_series(1, 100000) n) t
    """.formatted(lastSuffix, lastDestination));
    }
}
