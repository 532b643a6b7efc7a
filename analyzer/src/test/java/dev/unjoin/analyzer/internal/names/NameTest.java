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
        "medicaid, medicaid, UNKNOWN",
        "cat_name, cat, LABEL",
        "turkey, turkey, UNKNOWN"
    })
    void findsWhatANameIsAbout(String text, String stem, NameRole role) {
        assertThat(String.join(" ", Name.of(text).stem())).isEqualTo(stem);
        assertThat(Name.of(text).role()).isEqualTo(role);
    }

    @ParameterizedTest
    @CsvSource({
        "car_id, card_type, false",
        "car_id, carrier, false",
        "car_id, car_type, true",
        "order_id, orderstatus, true",
        "shelf_id, shelves_height, true"
    })
    void anAttributeHasTheWholeWordOfItsKey(String key, String other, boolean describes) {
        List<Name> names = read(key, other);

        assertThat(names.get(1).describes(names.get(0))).isEqualTo(describes);
    }

    @ParameterizedTest
    @CsvSource({
        "shelves, shelf",
        "categories, category",
        "dim_addresses, address",
        "order_statuses, order status",
        "status, status",
        "series, series",
        "people, person",
        "children, child",
        "movies, movie",
        "tbl_courses, course"
    })
    void aTableIsAboutOneOfItsRows(String table, String subject) {
        assertThat(String.join(
                        " ", new NameReader(List.of(table)).readTable(table).subject()))
                .isEqualTo(subject);
    }

    @ParameterizedTest
    @CsvSource({
        "id, '', true",
        "customer_id2, customer, true",
        "reports_to, report, true",
        "created_by, created by, true",
        "customer_name, customer name, false",
        "c17, c 17, false"
    })
    void aSubjectIsWhatAColumnPointsAt(String text, String subject, boolean points) {
        assertThat(String.join(" ", Name.of(text).subject())).isEqualTo(subject);
        assertThat(Name.of(text).points()).isEqualTo(points);
    }

    @Test
    void aSecondReferenceKeepsItsRoleAndIsNoAttribute() {
        List<Name> names = read("port_id", "home_port_id", "port_name", "weight");

        assertThat(names.get(1).stem()).containsExactly("home", "port");
        assertThat(names.get(1).describes(names.get(0))).isFalse();
        assertThat(names.get(2).describes(names.get(0))).isTrue();
    }

    @Test
    void numberedColumnsSayNothing() {
        assertThat(read("col1", "col2", "col3")).allMatch(Name::isMeaningless);
    }

    private static List<Name> read(String... columns) {
        return NameReader.ofTable("t", List.of(columns)).readColumns(List.of(columns));
    }
}
