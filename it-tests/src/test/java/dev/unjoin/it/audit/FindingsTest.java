package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Postgres;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an audit puts first, what it folds together, and what it keeps quiet about. */
class FindingsTest {
    private static final String DECLARED = """
            create table customers (id int primary key, fax text);
            create table orders (id int primary key, customer_id int references customers, unit_code text, unit_name text);
            insert into customers select n from generate_series(1, 50) n;
            insert into orders select n, 1 + n % 47, 'U' || n % 9, 'Unit ' || n % 9 from generate_series(1, 300) n;
            """;

    @TempDir
    Path folder;

    @Test
    void faultsComeBeforeMissingConstraintsAndThoseBeforeRedundancy() {
        AuditRun audit = audit("""
                create table customers as select n id from generate_series(1, 50) n;
                create table orders as select n id, case n when 1 then 777 else 1 + n % 47 end customer_id, n % 23 product_id,
                  repeat(md5((n % 23)::text), 4) product_description from generate_series(1, 2000) n;
                create table lines as select n id, 'U' || n % 9 unit_code, 'Unit ' || n % 9 unit_name from generate_series(1, 300) n;
                """);

        assertThat(audit.json()
                        .get("findings")
                        .valueStream()
                        .map(finding -> finding.get("priority").asText() + " "
                                + finding.get("kind").asText() + " "
                                + finding.get("table").asText()))
                .containsExactly(
                        "fault orphan-rows orders",
                        "missing undeclared-key orders",
                        "missing undeclared-key lines",
                        "missing undeclared-key customers",
                        "redundancy hidden-entity orders",
                        "note hidden-entity lines");
        assertThat(audit.cli().out())
                .containsSubsequence(
                        "Faults in the data",
                        "3 keys hold and are not declared",
                        "  - orders.id",
                        "Redundancy",
                        "Notes");
    }

    @Test
    void aCleanSchemaSaysSoInSpiteOfTrivia() {
        AuditRun audit = audit(DECLARED);

        assertThat(audit.json().get("findings").findValuesAsText("priority")).containsOnly("note");
        assertThat(audit.json().get("clean").asBoolean()).isTrue();
        assertThat(audit.cli().out()).contains("It is clean");
        assertThat(audit.file("index.html")).contains("It is clean").doesNotContain("What to act on");
        assertThat(AuditRun.of(audit.database(), folder, "--max-statements", "2")
                        .cli()
                        .out())
                .doesNotContain("clean");
    }

    @Test
    void emptyTablesAreNotCalledClean() {
        assertThat(audit("create table orders (id int primary key)").cli().out())
                .contains("no rows")
                .doesNotContain("clean");
    }

    @Test
    void neitherAFlagNorALoadDateMakesAHiddenEntity() {
        AuditRun audit = audit("""
                create table graphs as select g graphid, md5(g::text) name, f show_3d, 900 - f * 300 width, 200 + f * 140 height, 1 - f show_legend
                  from generate_series(1, 1400) g, lateral (select (g % 12 = 0)::int f) x;
                create table product as select g productid from generate_series(1, 400) g;
                create table inventory as select g inventoryid, 1 + g % 400 productid, g % 13 qty, date '2020-01-01' + g % 400 % 23 modifieddate
                  from generate_series(1, 1200) g;
                """);

        assertThat(audit.findings("hidden-entity")).isEmpty();
        assertThat(audit.file("index.html")).doesNotContain("Suggested tables");
        audit.database()
                .execute(
                        "update inventory set modifieddate = date '2021-01-01' where inventoryid = 1",
                        "update graphs set width = 1 where graphid = 1");
        audit.check().succeeded();
    }

    @Test
    void anIdWithOneNullIsTheKeyToMend() {
        AuditRun audit = audit(
                "create table gadgets as select nullif(i, 7) gadget_id, 'gadget ' || i as label from generate_series(1, 60) i");

        assertThat(audit.cli().out()).containsPattern("gadgets.gadget_id .*the table's key.* NULL in 1 row");
        AuditTest.assertQueriesReproduce(audit);
    }

    private AuditRun audit(String tables) {
        return AuditRun.of(Postgres.newDatabase().execute(tables), folder);
    }
}
