package dev.unjoin.analyzer.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameTest {
    @ParameterizedTest
    @CsvSource({
        "customer_id, customer, IDENTIFIER",
        "CustomerID, customer, IDENTIFIER",
        "CUSTOMERID, customer, IDENTIFIER",
        "Customer Key, customer, IDENTIFIER",
        "o_custkey, customer, IDENTIFIER",
        "id_cliente, cliente, IDENTIFIER",
        "deptno, department, CODE",
        "salesRepNumber, sales rep, CODE",
        "postal_code, postal, DETAIL",
        "week_number, week, PERIOD",
        "amount_paid, amount paid, MEASURE",
        "product_name, product, LABEL",
        "from_date, from date, MOMENT",
        "turkey, turkey, UNKNOWN"
    })
    void findsWhatANameIsAbout(String text, String stem, NameRole role) {
        assertThat(String.join(" ", Name.of(text).spelledOut())).isEqualTo(stem);
        assertThat(Name.of(text).role()).isEqualTo(role);
    }

    @Test
    void anOwnersPrefixIsNoPartOfTheSubject() {
        List<Name> names = Name.ofAll(List.of("SaleId", "SaleBuyerId", "BuyerName"));

        assertThat(names.get(1).stem()).containsExactly("buyer");
    }

    @Test
    void aSecondReferenceKeepsItsRoleAndIsNoAttribute() {
        List<Name> names = Name.ofAll(List.of("port_id", "home_port_id", "port_name", "weight"));

        assertThat(names.get(1).stem()).containsExactly("home", "port");
        assertThat(names.get(1).describes(names.get(0))).isFalse();
        assertThat(names.get(2).describes(names.get(0))).isTrue();
    }

    @Test
    void numberedColumnsSayNothing() {
        assertThat(Name.ofAll(List.of("col1", "col2", "col3")))
                .allMatch(name -> name.words().isEmpty());
    }
}
