package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private static final List<String> FILES = List.of("index.html", "audit.json", "constraints.sql");

    private static AuditRun shop;

    @TempDir
    Path folder;

    @BeforeAll
    static void auditTheShop(@TempDir Path shared) {
        shop = AuditRun.of(Shop.create(Postgres.newDatabase()), shared);
    }

    @Test
    void findsEachKindOfFault() {
        assertThat(shop.findings("orphan-rows")).containsExactly("orders.customer_id");
        assertThat(shop.findings("duplicate-rows")).containsExactly("visits.");
        assertThat(shop.findings("near-key")).containsExactly("suppliers.supplier_id");
        assertThat(shop.findings("hidden-entity")).contains("orders.product_id");
        assertThat(shop.findings("near-dependency")).contains("customers.zip,city");
        assertThat(shop.findings("undeclared-key")).contains("countries.code", "customers.id", "orders.id");
        assertThat(shop.findings("undeclared-reference")).containsExactly("customers.country_code");
        assertThat(shop.findings("empty-column")).containsExactly("customers.fax");
        assertThat(shop.findings("constant-column")).containsExactly("customers.tier");
    }

    @Test
    void ranksFaultsFirst() {
        List<JsonNode> findings = shop.json().get("findings").valueStream().toList();

        assertThat(shop.json().get("formatVersion").asInt()).isEqualTo(1);
        assertThat(findings.stream()
                        .map(finding -> -finding.get("weight").asInt())
                        .toList())
                .isSorted();
        assertThat(findings.subList(0, 3).stream()
                        .map(finding -> finding.get("kind").asText()))
                .containsExactlyInAnyOrder("orphan-rows", "duplicate-rows", "near-key");
        assertThat(shop.cli().out())
                .contains("3 rows of orders refer to nothing in customers", "visits has 4 duplicate rows");
    }

    @Test
    void eachQueryReproducesItsFinding() {
        assertQueriesReproduce(shop);
    }

    static void assertQueriesReproduce(AuditRun audit) {
        for (JsonNode finding : audit.json().get("findings")) {
            List<List<String>> rows = audit.database().rows(finding.get("query").asText());
            long claimed = finding.get("rows").asLong();
            long occurrences = rows.stream()
                    .map(row -> row.get(row.size() - 1))
                    .filter(count -> count != null && count.matches("\\d+"))
                    .mapToLong(Long::parseLong)
                    .sum();
            long shown = switch (finding.get("kind").asText()) {
                case "orphan-rows", "near-dependency", "null-key" -> rows.size();
                case "duplicate-rows", "near-key", "broken-key" -> occurrences - rows.size();
                case "empty-column", "constant-column" -> rows.size() == 1 ? occurrences : -1;
                case "hidden-entity" -> rows.get(0).get(0).equals(rows.get(0).get(1)) ? occurrences : -1;
                case "polymorphic-reference" -> occurrences;
                // A question lists its exceptions, if it has any.
                case "likely-key", "likely-reference" ->
                    rows.isEmpty() || rows.size() == claimed ? claimed : occurrences - rows.size();
                default -> rows.isEmpty() ? claimed : -1;
            };
            assertThat(shown).as(finding.get("title").asText()).isEqualTo(claimed);
            assertThat(finding.get("fix").asText()).isNotBlank();
        }
    }

    @Test
    void constraintsRunAsWrittenAndLeaveOutWhatDoesNotHold() {
        TestDatabase database =
                Shop.create(Postgres.newDatabase()).execute(shop.statements().toArray(String[]::new));

        assertThat(database.rows("select conrelid::regclass from pg_constraint where contype = 'f'"))
                .containsExactly(List.of("customers"));
        assertThat(shop.file("constraints.sql"))
                .contains("-- Reference orders.customer_id -> customers.id: 3 rows are orphans.")
                .contains("-- Key suppliers.supplier_id: 1 row repeats it.");
        AuditRun again = AuditRun.of(database, folder);
        assertThat(again.applyConstraints()).isZero();
        assertThat(again.references()).isEqualTo(shop.references());
    }

    @Test
    void showsValuesOnlyOnRequest() {
        AuditRun shown = AuditRun.of(shop.database(), folder, "--show-values");

        FILES.forEach(file -> assertThat(shop.file(file))
                .doesNotContain(Shop.SECRET + "T", Shop.SECRET + "p", Shop.SECRET + "g", "987650"));
        assertThat(shown.file("index.html")).contains("ZqTypo", "Zqpage", "Zqgold", "987650");
        assertThat(shown.findingsOf("orphan-rows").get(0).get("examples")).hasSize(3);
    }

    @Test
    void withoutASampleFetchesNoValue() {
        AuditRun counted = AuditRun.of(shop.database(), folder, "--no-sample", "--show-sql");

        assertThat(counted.references()).isEqualTo(shop.references());
        assertThat(counted.json().at("/cost/rowsFetched").asInt()).isZero();
        assertThat(counted.cli().err()).contains("- cast(min(").doesNotContain(", cast(min(");
        assertThat(audit(shop.database(), "--no-sample", "--show-values").failedWith(2))
                .contains("--no-sample");
    }

    @Test
    void reportsDeclaredConstraintsThatDoNotHold() {
        TestDatabase database = Postgres.newDatabase().execute("""
                create table teams (id int primary key);
                insert into teams values (1), (2);
                create table players (league int, shirt int, side int);
                insert into players select 1 + n % 2, least(n, 28), 1 + n % 3 from generate_series(1, 30) n;
                alter table players add foreign key (side) references teams not valid;
                """);
        // A failed concurrent build leaves a unique index that enforces nothing.
        assertThatThrownBy(() -> database.execute("create unique index concurrently on players (league, shirt)"))
                .hasMessageContaining("duplicated");
        AuditRun audit = AuditRun.of(database, folder);

        assertThat(audit.findings("broken-key")).containsExactly("players.league,shirt");
        assertThat(audit.findingsOf("orphan-rows"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.get("rows").asInt()).isEqualTo(10));
        assertQueriesReproduce(audit);
    }

    @Test
    void declaresNothingThatTheEngineWouldRefuse() {
        TestDatabase database = Postgres.newDatabase().execute("""
                create table lots as select n::numeric lot_id, n % 3 * 0.5 price from generate_series(1, 30) n union all select 1.0, 2;
                create table bids as select n id, 2 + n % 9 lot_id, (1 + n % 5)::numeric(9) room_id, (1 + n % 5)::bigint spare_room_id,
                  '{}'::json extra, point(n, n) place from generate_series(1, 50) n;
                create table rooms as select n id, n % 2 = 0 open from generate_series(1, 5) n;
                create table "odd
                drop table rooms; --" as select n id, case when n = 7 then 99 else 1 + n % 5 end room_id from generate_series(1, 50) n;
                create table nothing ();
                create table unfilled (id int, room_id int);
                """);
        AuditRun audit = AuditRun.of(database, folder);

        audit.applyConstraints();
        assertThat(database.value("select count(*) from rooms")).isEqualTo("5");
        assertThat(audit.file("constraints.sql"))
                .contains(
                        "-- Key lots.lot_id: PostgreSQL may take",
                        "-- Reference bids.room_id -> rooms.id: A foreign key cannot join")
                .contains("foreign key (spare_room_id)");
        assertThat(audit.json().at("/skipped/0/table").asText()).isEqualTo("nothing");
        assertQueriesReproduce(audit);
    }

    @Test
    void goesOnPastATableThatItMayNotRead() {
        TestDatabase owner = Shop.create(Postgres.newDatabase())
                .execute("create user auditor password 'audit-secret'", "grant select on customers, orders to auditor");
        TestDatabase reader =
                new TestDatabase(owner.url().replaceFirst("user=.*", "user=auditor&password=audit-secret"));
        AuditRun audit = AuditRun.of(reader, folder);

        assertThat(audit.json().get("skipped").findValuesAsText("table"))
                .containsExactly("countries", "suppliers", "visits");
        assertThat(audit.cli().out()).contains("Not audited", "Permission denied");
        assertThat(audit.references()).containsExactly("orders.customer_id > customers.id");
        FILES.forEach(file -> assertThat(audit.file(file)).doesNotContain("audit-secret"));
        assertThat(audit(reader, "--tables", "visits").failedWith(3)).contains("No table could be read");
    }

    @Test
    void countsPartitionsAsTheirParentAndTakesViewsOnRequest() {
        TestDatabase database = Postgres.newDatabase().execute("""
                create table sensors as select n id, n % 2 = 0 active from generate_series(1, 9) n;
                create table readings (id int, sensor_id int, day int) partition by range (day);
                create table readings_early partition of readings for values from (0) to (5);
                create table readings_late partition of readings for values from (5) to (10);
                insert into readings select n, 1 + n % 9, n % 10 from generate_series(1, 100) n;
                create view recent as select * from readings where day > 7;
                """);
        AuditRun audit = AuditRun.of(database, folder);

        assertThat(tables(audit)).containsExactly("readings", "sensors");
        assertThat(audit.json().at("/tables/0/rows").asInt()).isEqualTo(100);
        assertThat(audit.cli().out()).contains("Left out: recent");
        assertThat(audit.references()).containsExactly("readings.sensor_id > sensors.id");
        AuditRun withView = AuditRun.of(database, folder, "--tables", "RE*,sensor?");
        assertThat(tables(withView)).containsExactly("readings", "recent", "sensors");
        withView.applyConstraints();
        assertThat(database.value(
                        "select count(*) from pg_constraint where conrelid = 'readings'::regclass and contype = 'f'"))
                .isEqualTo("1");
        assertThat(audit(database, "--tables", "readings_late").failedWith(2)).contains("count as their parent");
    }

    @Test
    void choosesTablesByPattern() {
        assertThat(tables(AuditRun.of(shop.database(), folder, "--tables", "c*,orders", "--exclude-tables", "count*")))
                .containsExactly("customers", "orders");
        assertThat(audit(shop.database(), "--tables", "ordres").failedWith(2)).contains("Did you mean orders?");
        assertThat(audit(shop.database(), "--exclude-tables", "*").failedWith(2))
                .contains("leaves no table");
        assertThat(audit(shop.database(), "--schema", "pubic").failedWith(2)).contains("public");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 11, 14, 20})
    void aSpentBudgetLeavesWhatIsProved(int statements) {
        AuditRun audit =
                AuditRun.of(shop.database(), folder, "--max-statements", String.valueOf(statements), "--show-values");

        assertThat(audit.json().get("partial").asBoolean()).isTrue();
        assertThat(audit.json().at("/cost/statements").asInt()).isEqualTo(statements);
        assertThat(tables(audit).size() + audit.json().get("skipped").size()).isEqualTo(5);
        assertThat(shop.references()).containsAll(audit.references());
        assertThat(audit.file("index.html")).contains("Partial result");
        assertQueriesReproduce(audit);
    }

    @Test
    void refusesAnOutputFolderThatIsAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "mine");

        assertThat(shop.database().unjoin("audit", "--output", file.toString()).failedWith(2))
                .contains("Cannot write");
        assertThat(file).hasContent("mine");
    }

    private Cli audit(TestDatabase database, String... options) {
        return database.unjoin(
                "audit",
                Stream.concat(Stream.of("--output", folder.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static List<String> tables(AuditRun audit) {
        return audit.json()
                .get("tables")
                .valueStream()
                .map(table -> table.get("name").asText())
                .toList();
    }
}
