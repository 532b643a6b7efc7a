package dev.unjoin.it.analyze;

import static dev.unjoin.it.analyze.GeneratedTables.DATABASE;
import static dev.unjoin.it.analyze.GeneratedTables.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of judgement that tables without ids, and dirty ones, invite. */
class BornFlatTest {
    private static final String STOCK =
            "'County ' || pick(n, 1, 30) as county, 'N-' || 1000 + pick(n, 2, 60) as stock_number,"
                    + " 'Piece of kit ' || pick(n, 2, 60) as item_name, 10 + pick(n, 2, 60) % 20 as supply_class,"
                    + " 'Class of goods ' || pick(n, 2, 60) % 20 as supply_class_name,"
                    + " case when pick(n, 3, 70) = 0 then 2 else 1 end as quantity";

    @Test
    void aColumnOfASeriesIsNoKey() {
        String people = table(
                260,
                "'L' || 100 + n as land_code, least(n, 250) * 7919 as \"2001\", least(n, 250) * 7927 as \"2002\","
                        + " least(n, 250) * 7933 as \"2003\", least(n, 250) * 7937 as \"2004\"");

        Cli run = DATABASE.analyze(people);

        assertThat(run.tables()).containsExactly("land_code -> 2001,2002,2003,2004");
        assertThat(run.json().get("closeCalls")).isEmpty();
    }

    @Test
    void copiedAndEmptyColumnsAreReportedAndMakeNoTable() {
        Cli run = DATABASE.analyze(table(
                200,
                "n as case_id, 'Ward ' || pick(n, 1, 5) as ward, 'Ward ' || pick(n, 1, 5) as park_ward,"
                        + " null::text as vehicle, null::text as ramp, pick(n, 2, 90) as minutes"));

        assertThat(run.tables()).hasSize(1);
        assertThat(run.json().get("notices").toString())
                .contains("1 copied column, equal in every row: park_ward = ward.", "2 empty columns: vehicle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.02"})
    void entitiesKeyedByCodesAreFoundAndEpsilonMovesNoMeasure(String epsilon) {
        assertThat(DATABASE.analyze(table(1200, STOCK), "--epsilon", epsilon).tables())
                .containsExactly(
                        " -> county,stock_number,quantity",
                        "stock_number -> item_name,supply_class",
                        "supply_class -> supply_class_name");
    }

    @Test
    void oneDirtyRowMovesNoOtherColumn() {
        String buyer = "(case when n = 7 then pick(n / 3, 1, 25) + 5 else pick(n / 3, 1, 25) end)";
        Cli run = DATABASE.analyze(table(
                450,
                "n as row_id, n / 3 as order_id, date '2021-01-01' + pick(n / 3, 2, 300) as order_date, " + buyer
                        + " as customer_id, 'Buyer ' || " + buyer + " as customer_name, 'Tier ' || " + buyer
                        + " % 5 as segment, pick(n, 3, 9000) * 0.01 as amount"));

        assertThat(run.tables()).contains("customer_id -> customer_name,segment");
        assertThat(near(run)).containsExactly("order_id ~> customer_id 1");
    }

    @Test
    void aTypoIsReportedEvenWhereTheKeyHardlyRepeats() {
        Cli run = DATABASE.analyze(table(
                60,
                "n as visit_id, 500 + n % 50 as permit_id, case when n = 55 then 'Shpo ' else 'Shop ' end || n % 50 as shop_name,"
                        + " n % 50 || ' High Street' as address, pick(n, 1, 40) as score"));

        assertThat(near(run)).containsExactly("permit_id ~> shop_name 1");
    }

    @Test
    void whatIsUsuallyTheSameIsNoDependencyAndGetsNoRepair(@TempDir Path folder) {
        String tickets = table(
                800,
                "n as ticket_id, 'Topic ' || pick(n, 1, 10) as topic, case when pick(n, 2, 30) = 0 then 'Open' else 'Closed' end as status");

        assertThat(near(DATABASE.analyze(tickets, "--epsilon", "0.05"))).isEmpty();
        DATABASE.unjoin("migrate", tickets, "--epsilon", "0.05", "--output", folder.toString())
                .succeeded();
        assertThat(folder.resolve("repair.sql")).doesNotExist();
    }

    @Test
    void aFewOddItemsAreNoMistakesOfTheirClass() {
        String item = "case when n <= 1100 then n % 12 else 12 + n % 48 end";
        Cli run = DATABASE.analyze(table(
                1200,
                "n as shipment_id, 1 + " + item + " as item_id, 'Piece of kit ' || " + item + " as item_name,"
                        + " case when " + item + " > 53 then 'pair' else 'unit ' || " + item + " % 6 end as unit,"
                        + " 1 + " + item + " % 6 as class_id, 'Class of goods ' || " + item + " % 6 as class_name"));

        assertThat(run.tables()).contains("item_id -> item_name,unit,class_id");
        assertThat(near(run)).isEmpty();
    }

    @Test
    void aNameThatIsUniqueOnlyWithinAnotherEntityIsKeyedWithIt() {
        String county = "pick(n, 1, 120)";
        Cli run = DATABASE.analyze(table(
                900,
                "n as farm_id, pick(n, 2, 900) * 0.5 as hectares, 'County of ' || " + county + " % 100 as county,"
                        + " 'S' || " + county + " / 10 as state, 'Seat ' || " + county
                        + " / 2 as county_seat, 1800 + pick(" + county + ", 3, 150) as founded,"
                        + " pick(" + county + ", 4, 5000) * 0.1 as county_area, 'State number ' || " + county
                        + " / 10 as state_name"));

        assertThat(run.tables()).contains("county,state -> county_seat,founded,county_area", "state -> state_name");
    }

    @Test
    void aShortNameSpellsOutALongNumber() {
        Cli run = DATABASE.analyze(
                table(
                        900,
                        "n as shipment_id, 'Elk' || chr(65 + pick(n, 1, 26)) || 'o' as county, 20001 + 2 * pick(n, 1, 26) as fips, pick(n, 2, 90) as quantity"));

        assertThat(run.tables()).hasSize(2);
        assertThat(run.json().at("/tables/1/name").asText()).isEqualTo("county");
    }

    @Test
    void textThatHardlyRepeatsMakesNoTable() {
        String text = "repeat(md5(least(n, 398)::text), 2 + least(n, 398) % 9)";

        assertThat(DATABASE.analyze(table(
                                400,
                                "'A' || 1000 + n as accession, " + text + " as body, length(" + text
                                        + ") as body_length, md5(" + text + ") as body_checksum"))
                        .tables())
                .hasSize(1);
    }

    @Test
    void aCountryIsNotKeyedByItsCapital() {
        Cli run = DATABASE.analyze(table(
                900,
                "n * 13 as city_id, 'Town of ' || n as city_name, 13 * (1 + n % 30 * 30) as capital_id, 1 + n % 30 as country_id,"
                        + " 'Land of ' || n % 30 as country_name"));

        assertThat(run.tables()).contains("country_id -> capital_id,country_name");
    }

    private static List<String> near(Cli run) {
        return run.json()
                .get("nearDependencies")
                .valueStream()
                .map(near -> Cli.names(near.get("determinant")) + " ~> "
                        + near.get("dependent").asText() + " " + near.get("violatingRows"))
                .toList();
    }
}
