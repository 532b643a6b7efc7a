package dev.unjoin.it.analyze;

import static dev.unjoin.it.analyze.GeneratedTables.DATABASE;
import static dev.unjoin.it.analyze.GeneratedTables.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs that a DBA would draw, and traps on the way to them. */
class DesignTest {
    @Test
    void findsOneEntityInTwoRoles() {
        Cli run = DATABASE.analyze(table(
                900,
                "n as trip_id, 'P' || pick(n, 1, 20) as origin, 'P' || pick(n, 2, 20) as dest,"
                        + " 'Port of ' || pick(n, 1, 20) as origin_name, 'Port of ' || pick(n, 2, 20) as dest_name"));

        assertThat(run.tables())
                .containsExactlyInAnyOrder("trip_id -> origin,dest", "origin -> origin_name", "dest -> dest_name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--no-sample"})
    void findsCompositeKeysForTheRowAndForAnEntity(String mode) {
        String prices = table(
                1200,
                "n / 3 as receipt_id, n % 3 + 1 as line_no, pick(n, 1, 12) as shop_id, pick(n, 2, 15) as item_id,"
                        + " pick(pick(n, 1, 12) * 15 + pick(n, 2, 15), 3, 900) as shelf, 'Item ' || pick(n, 2, 15) as item_name");

        assertThat(DATABASE.analyze(prices, mode).tables())
                .containsExactly(
                        "receipt_id,line_no -> shop_id,item_id", "shop_id,item_id -> shelf", "item_id -> item_name");
    }

    @Test
    void splitsAOneToOneEntityThatTheNamesShow() {
        Cli run = DATABASE.analyze(
                table(
                        600,
                        "n as visit_id, n % 50 as guest_id, 'Guest ' || n % 50 as guest_name,"
                                + " n % 50 + 700 as passport_id, 'Signed by ' || n % 50 as passport_signature, 'Office ' || n % 50 % 7 as passport_office"));

        assertThat(run.tables())
                .containsExactly(
                        "visit_id -> guest_id",
                        "guest_id -> guest_name,passport_id",
                        "passport_id -> passport_signature,passport_office");
        assertThat(run.json().at("/tables/1/alternateKeys").toString()).contains("guest_name", "passport_id");
    }

    @Test
    void keepsThePricePaidWithTheSale() {
        Cli run = DATABASE.analyze(table(
                800,
                "n as sale_id, n % 40 as item_id, n % 40 * 1.25 as unit_price, pick(n, 1, 9) as quantity,"
                        + " 'Item ' || n % 40 as item_name, n % 40 * 1.25 as item_unit_price"));

        assertThat(run.tables())
                .containsExactly("sale_id -> item_id,unit_price,quantity", "item_id -> item_name,item_unit_price");
        assertThat(run.json().at("/furtherOptions/0/dependents").toString()).contains("unit_price");
    }

    @Test
    void tellsAnOptionalReferenceFromValuesUnderANullKey() {
        JsonNode tables = DATABASE.analyze(
                        table(
                                700,
                                "n as ticket_id, nullif(n % 20, 0) as promo_id, 'Promo ' || nullif(n % 20, 0) as promo_name,"
                                        + " nullif(n % 11, 0) as clerk_id, coalesce('Clerk ' || nullif(n % 11, 0), 'kiosk') as clerk_name"))
                .json()
                .get("tables");

        assertThat(tables.valueStream()
                        .map(table -> table.get("name").asText() + " " + table.get("rows") + " "
                                + table.get("nullKey").asText()))
                .containsExactly("ticket 700 never", "promotion 19 no-row", "clerk 11 kept");
    }

    @Test
    void splitsATableOfDuplicatesAndGivesItNoKey() {
        assertThat(DATABASE.analyze(table(600, "n % 20 as item_id, 'Item ' || n % 20 as item_name, n % 3 as quantity"))
                        .tables())
                .containsExactly(" -> item_id,quantity", "item_id -> item_name");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30, 40, 50})
    void findsNothingInIndependentColumns(int salt) {
        String noise = table(
                250,
                "n as id, pick(n, #1, 8) as a, pick(n, #2, 120) as b, pick(n, #3, 1500) as c, pick(n, #4, 80000) as d,"
                        .concat(
                                " pick(n, #5, 100) = 0 as e, pick(n, #6, 2) = 0 as f, date '2019-01-01' + pick(n, #7, 2000) as g")
                        .replace("#", String.valueOf(salt / 10)));

        JsonNode result = DATABASE.analyze(noise).json();

        assertThat(result.get("tables")).hasSize(1);
        assertThat(result.get("furtherOptions")).isEmpty();
        assertThat(result.get("nearDependencies")).isEmpty();
    }

    @Test
    void aSingleBadRowOutsideTheSampleKeepsItsColumnInPlace() {
        String sales = table(
                40_000,
                "n as sale_id, n % 200 as item_id, case when n = 31417 then 'Itme ' else 'Item ' end || n % 200 as item_name,"
                        + " n % 200 % 7 as item_shelf");

        Cli run = DATABASE.analyze(sales, "--sample-rows", "2000");

        assertThat(run.tables()).containsExactly("sale_id -> item_id,item_name", "item_id -> item_shelf");
        JsonNode near = run.json().get("nearDependencies");
        assertThat(near).hasSize(1);
        assertThat(near.get(0).get("violatingRows").asInt()).isEqualTo(1);
        assertThat(DATABASE.rows(near.get(0).get("query").asText()))
                .containsExactly(List.of("31417", "17", "Itme 17", "3"));
    }

    @Test
    void findsAnEntityWhoseKeyLooksUniqueInTheSample() {
        String visits = table(
                60_000,
                "n as visit_id, pick(n, 1, 20000) as guest_id, pick(pick(n, 1, 20000), 2, 60) as born,"
                        + " 'Town ' || pick(pick(n, 1, 20000), 3, 50) as town");
        DATABASE.execute("create view spread_visits as select * from " + visits);

        Cli run = DATABASE.analyze("spread_visits", "--sample-rows", "60");

        assertThat(run.tables()).containsExactly("visit_id -> guest_id", "guest_id -> born,town");
        assertThat(run.json().at("/cost/rowsFetched").asInt()).isLessThan(2500);
    }

    @Test
    void epsilonFindsEntitiesDespiteTyposAndNeverCallsThemExact() {
        String dirty = table(
                1500,
                "n as row_id, case when pick(n, 1, 40) = 0 then 'x' else '' end || (100 + n % 30) as clinic_code,"
                        + " 'Clinic ' || n % 30 || case when pick(n, 2, 35) = 0 then 'x' else '' end as clinic_name,"
                        + " 'Town ' || n % 30 % 11 || case when pick(n, 3, 35) = 0 then 'x' else '' end as town, pick(n, 4, 100) as score");

        Cli strict = DATABASE.analyze(dirty);
        Cli tolerant = DATABASE.analyze(dirty, "--epsilon", "0.05");

        assertThat(strict.tables()).hasSize(1);
        assertThat(tolerant.tables()).containsExactly("row_id -> clinic_code,score", "clinic_code -> clinic_name,town");
        assertThat(tolerant.json().at("/tables/1/exact").asBoolean()).isFalse();
        for (Cli run : List.of(strict, tolerant)) {
            assertThat(run.json().get("nearDependencies"))
                    .hasSizeGreaterThanOrEqualTo(2)
                    .allSatisfy(
                            near -> assertThat(DATABASE.rows(near.get("query").asText()))
                                    .hasSize(near.get("violatingRows").asInt()));
        }
    }

    @Test
    void prefersADeclaredKeyAndProvesIt() {
        String people = table(300, "n as person_id, 'B' || n as badge, pick(n, 1, 50) as age");
        DATABASE.execute(
                "alter table " + people + " add primary key (badge)", "create table heir () inherits (" + people + ")");
        assertThat(DATABASE.analyze(people).tables()).containsExactly("badge -> person_id,age");

        // The parent's constraint does not bind its child's rows.
        DATABASE.execute("insert into heir values (301, 'B1', 20)");
        assertThat(DATABASE.analyze(people).tables()).containsExactly("person_id -> badge,age");
    }

    @Test
    void listsATrueDependencyThatIsNoEntityAndSplitsItOnRequest() {
        String parcels = table(
                900,
                "n as parcel_id, 'Z' || pick(n, 1, 60) as postcode, 'Town ' || pick(n, 1, 60) % 9 as city, pick(n, 2, 30) as weight");
        List<String> split = List.of("parcel_id -> postcode,weight", "postcode -> city");

        Cli plain = DATABASE.analyze(parcels);

        assertThat(plain.tables()).hasSize(1);
        assertThat(Cli.names(plain.json().at("/furtherOptions/0/determinant"))).isEqualTo("postcode");
        assertThat(DATABASE.analyze(parcels, "--split", "postcode").tables()).isEqualTo(split);
        assertThat(DATABASE.analyze(parcels, "--split", "POSTCODE,city").tables())
                .isEqualTo(split);
        assertThat(DATABASE.analyze(parcels, "--normal-form", "3nf").tables()).isEqualTo(split);
    }

    @Test
    void obeysKeyAndKeep() {
        String sales = table(
                400,
                "n as sale_id, 'R' || n as receipt, n % 20 as item_id, 'Item ' || n % 20 as item_name, n % 20 % 6 as item_shelf");

        assertThat(DATABASE.analyze(sales, "--key", "receipt", "--keep", "item_name")
                        .tables())
                .containsExactly("receipt -> sale_id,item_id,item_name", "item_id -> item_shelf");
    }

    @Test
    void refusesWhatTheDataContradictsWithTheRows() {
        String sales = table(
                400,
                "n as sale_id, n % 20 as item_id, case when n = 45 then 'Odd' else 'Item ' || n % 20 end as item_name");

        assertThat(DATABASE.analyze(sales, "--key", "item_id").failedWith(1))
                .contains("20 different values in 400 rows", "item_id = '0'");
        for (String split : List.of("item_id", "item_id,item_name")) {
            assertThat(DATABASE.analyze(sales, "--split", split).failedWith(1))
                    .contains("1 row disagrees", "item_name = 'Odd'", "item_name = 'Item 5'");
        }
        assertThat(DATABASE.analyze(sales, "--split", "item_id", "--no-sample").failedWith(1))
                .doesNotContain("Odd")
                .contains("select");
    }

    @Test
    void thePapersTreeHidesAllUnderASurrogateIdAndMakesNoEmptyTable() {
        String sales = table(400, "n as sale_id, n % 20 as item_id, 'Item ' || n % 20 as item_name");

        assertThat(DATABASE.analyze(sales, "--method", "paper").tables())
                .containsExactly("sale_id -> item_id,item_name");
    }

    @Test
    void thePapersTreeHasNodesOfSeveralColumns() {
        String cube = table(240, "n % 4 as x, n / 4 % 6 as y, (n - 1) / 24 as z, pick(n % 24, 1, 3) * 0.5 as height");

        assertThat(DATABASE.analyze(cube, "--method", "paper").tables()).containsExactly("x,y,z -> ", "x,y -> height");
    }

    @Test
    void saysWhenThereIsTooLittleData() {
        for (String tiny :
                List.of(table(0, "n as id, 'a' as name"), table(1, "n as id, 'a' as name"), table(30, "n % 4 as n"))) {
            assertThat(DATABASE.unjoin("analyze", tiny).succeeded().out())
                    .contains("Too little data")
                    .doesNotContain("create table");
        }
    }

    @Test
    void keysListsDifferentMinimalKeysAndDeterminants() {
        String grid = table(60, "n as id, n % 6 as x, (n - 1) / 6 as y, n % 6 / 2 as band");

        assertThat(keys(DATABASE.unjoin("keys", grid, "--format", "json"))).containsExactly("id", "x,y");
        assertThat(keys(DATABASE.unjoin("keys", grid, "--determining", "band", "--format", "json")))
                .containsExactlyInAnyOrder("id", "x");
        assertThat(DATABASE.unjoin("keys", grid, "--exclude", "id,y")
                        .succeeded()
                        .out())
                .contains("54 duplicate rows");
    }

    @Test
    void keysMarksAnApproximateAnswer() {
        String nearly = table(200, "least(n, 198) as code, n % 2 as flag, n % 3 as third");

        JsonNode key = DATABASE.unjoin("keys", nearly, "--epsilon", "0.02", "--format", "json")
                .json()
                .at("/keys/0");
        JsonNode exact = DATABASE.unjoin("keys", nearly, "--epsilon", "0.02", "--minimize-error", "--format", "json")
                .json()
                .at("/keys/0");

        assertThat(Cli.names(key.get("columns")) + " " + key.get("error")).isEqualTo("code 0.01");
        assertThat(Cli.names(exact.get("columns")) + " " + exact.get("error")).isEqualTo("code,third 0.0");
    }

    private static List<String> keys(Cli run) {
        return run.json()
                .get("keys")
                .valueStream()
                .map(key -> Cli.names(key.get("columns")))
                .toList();
    }
}
