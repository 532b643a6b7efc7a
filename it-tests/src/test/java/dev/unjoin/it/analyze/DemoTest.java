package dev.unjoin.it.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.cli.internal.OrdersTable;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Collectors;
import org.jooq.SQLDialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoTest {
    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "3"})
    void paperMethodGivesTheRelationsOfSection51(String seed) {
        Cli run = Cli.run(
                "demo", "--method", "paper", "--max-size", "3", "--failures", "20", "--seed", seed, "--format", "json");

        assertThat(draw(run.json().get("tree")))
                .isEqualTo("[*orderID[*customerID[fullname phoneno age] *time ordertype]"
                        + " *productID[ptype price weight shippingcost]]");
    }

    @Test
    void paperMethodPrintsTheSkeletonWithDefaultOptions() {
        assertThat(Cli.run("demo", "--method", "paper").succeeded().out())
                .contains("row <-> (orderID, productID)", "orderID <-> (customerID, time)");
    }

    @Test
    void defaultMethodFindsOrderCustomerAndProduct() {
        assertThat(Cli.run("demo", "--format", "json").tables())
                .containsExactly(
                        "orderID,productID -> ",
                        "orderID -> customerID,time,ordertype",
                        "customerID -> fullname,phoneno,age",
                        "productID -> ptype,price,weight,shippingcost");
    }

    @Test
    void textFitsEightyColumns() {
        assertThat(Cli.run("demo").succeeded().out().lines())
                .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
    }

    @Test
    void sameTablesOnPostgres() throws SQLException {
        TestDatabase database = Postgres.newDatabase();
        try (Connection connection = database.connect()) {
            OrdersTable.create(connection, SQLDialect.POSTGRES);
        }

        assertThat(database.analyze("orders").tables())
                .isEqualTo(Cli.run("demo", "--format", "json").tables());
    }

    /** Skeleton nodes are starred. */
    private static String draw(JsonNode node) {
        String name = (node.get("role").asText().equals("skeleton") ? "*" : "") + Cli.names(node.get("columns"));
        return node.get("children").isEmpty()
                ? name
                : name
                        + node.get("children")
                                .valueStream()
                                .map(DemoTest::draw)
                                .collect(Collectors.joining(" ", "[", "]"));
    }
}
