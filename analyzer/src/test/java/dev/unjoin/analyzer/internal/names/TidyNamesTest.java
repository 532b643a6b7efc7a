package dev.unjoin.analyzer.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.model.TableDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TidyNamesTest {
    @ParameterizedTest
    @CsvSource({
        "customer, customer_id, customer_name, name",
        "customer, customer_id, CUSTOMER_FIRST_NAME, FIRST_NAME",
        "customer, customerId, customerFirstName, firstName",
        "customer, customerId, customerVATNumber, vatNumber",
        "customer, CustomerID, CustomerName, Name",
        "customer, Customer ID, Customer Name, Name",
        "client, customer_id, customer_name, name",
        "sales_rep, rep_id, sales_rep_name, name",
        "customer, c_custkey, c_name, name",
        "customer, customer_id, city,",
        "customer, customer_id, customer,",
        "customer, customer_id, customers_served,",
        "customer, customer_id, customer_2nd_name,",
        "address, address_id, address2_city,"
    })
    void dropsThePrefixWhereANameRemains(String table, String key, String column, @Nullable String expected) {
        assertThat(TidyNames.of(new TableDesign(table, List.of(key), List.of(column)))
                        .get(column))
                .isEqualTo(expected);
    }
}
