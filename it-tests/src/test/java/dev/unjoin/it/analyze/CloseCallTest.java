package dev.unjoin.it.analyze;

import static dev.unjoin.it.analyze.GeneratedTables.DATABASE;
import static dev.unjoin.it.analyze.GeneratedTables.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import org.junit.jupiter.api.Test;

/** What is said about doubtful choices, and the options that choose otherwise. */
class CloseCallTest {
    private static final String SALES = table(
            600,
            "n as sale_id, n / 3 as order_id, date '2021-01-01' + pick(n / 3, 1, 300) as order_date, pick(n / 3, 2, 25) as customer_id,"
                    + " 'Buyer ' || pick(n / 3, 2, 25) as customer_name, 'Tier ' || pick(n / 3, 2, 25) % 4 as tier");

    @Test
    void eachCloseCallNamesAnOptionThatChangesTheDesign() {
        String lands = table(
                80,
                "'Land of ' || n % 10 as land, chr(65 + n % 10) || 'X' as iso2, chr(65 + n % 10) || 'XY' as iso3,"
                        + " 2000 + (n - 1) / 10 as year, pick(n, 1, 5000) as cases");
        Cli run = DATABASE.analyze(lands);

        assertThat(run.json().get("closeCalls"))
                .isNotEmpty()
                .hasSizeLessThanOrEqualTo(5)
                .allSatisfy(call -> {
                    String option = call.get("option").asText();
                    Cli other = DATABASE.analyze(lands, option.split(" ", -1));
                    String key = call.get("alternative").asText().replaceAll("[() ]", "");

                    assertThat(call.get("question").asText()).startsWith("What is the key of");
                    assertThat(other.tables())
                            .isNotEqualTo(run.tables())
                            .anyMatch(table -> table.startsWith(key + " ->"));
                    assertThat(DATABASE.unjoin("analyze", lands).out()).contains(option);
                });
    }

    @Test
    void placeMovesAColumnAndMergeDropsATable() {
        assertThat(DATABASE.analyze(SALES).tables()).contains("customer_id -> customer_name,tier");
        assertThat(DATABASE.analyze(SALES, "--place", "tier=order_id").tables())
                .contains("order_id -> order_date,customer_id,tier", "customer_id -> customer_name");
        assertThat(DATABASE.analyze(SALES, "--merge", "customer_id").tables())
                .containsExactly("sale_id -> order_id", "order_id -> order_date,customer_id,customer_name,tier");
    }

    @Test
    void aPlaceThatTheDataContradictsIsRefused() {
        assertThat(DATABASE.analyze(SALES, "--place", "order_date=customer_id").failedWith(1))
                .contains("order_date", "customer_id");
        assertThat(DATABASE.analyze(SALES, "--place", "tier").failedWith(2)).contains("--place");
    }

    @Test
    void explainGivesTheSignalsBehindATableOrAColumn() {
        JsonNode explanations = DATABASE.analyze(SALES, "--explain", "customer", "--explain", "TIER")
                .json()
                .get("explanations");

        assertThat(explanations.at("/0/decision").asText()).isEqualTo("Table customer is keyed by customer_id.");
        assertThat(explanations.at("/1/decision").asText()).isEqualTo("tier is in customer rather than in order.");
        assertThat(explanations.get(0).toString()).contains("table.code_and_label");
        assertThat(explanations.get(1).toString()).contains("redundant.good_evidence");
        assertThat(DATABASE.unjoin("analyze", SALES, "--explain", "nothing")
                        .succeeded()
                        .out())
                .contains("no table or column nothing");
    }
}
