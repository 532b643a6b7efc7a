package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How PostgreSQL reads the view. */
class ViewPlanTest {
    private static final String SOURCE = """
            create table sales as
            select n as sale_id, c as customer_id, md5(c::text) as customer_name, p as product_id, 'Product ' || p as product_name
            from generate_series(1, 20000) n, mod(n, 1000) c, mod(n, 97) p;
            create index on sales (customer_name)""";

    @TempDir
    Path temporary;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alter table sales alter customer_id set not null",
                "update sales set customer_id = null, customer_name = null where customer_id = 0"
            })
    void aTopTenUsesTheEntitysIndexAndOtherJoinsAreRemoved(String reference) {
        Rehearsal rehearsal = Rehearsal.On.POSTGRESQL.with(temporary, SOURCE, reference);
        List<String> content = rehearsal.content("sales");
        String design = rehearsal.design(
                "sale:sale_id->customer_id,product_id",
                "customer:customer_id->customer_name",
                "product:product_id->product_name");
        rehearsal.migrate("sales", "--design", design).succeeded();

        rehearsal.run("migrate", "cutover");

        assertThat(rehearsal.content("sales")).isEqualTo(content);
        assertThat(plan(rehearsal, "select sale_id from sales order by customer_name limit 10"))
                .contains("Index Scan using customer_customer_name_idx")
                .doesNotContain("Seq Scan", "product");
    }

    @Test
    void withoutAnIndexEveryUnusedJoinIsRemoved() {
        Rehearsal rehearsal =
                Rehearsal.On.POSTGRESQL.with(temporary, SALES, "alter table sales alter customer_id set not null");

        assertThat(plan(rehearsal.after("migrate", "cutover"), "select sum(quantity) from sales"))
                .contains("on sale")
                .doesNotContain("customer");
    }

    /** An empty array and NULL must not meet in the join. */
    @Test
    void anArrayKeyWithNullsLosesAndRepeatsNoRow() {
        Rehearsal rehearsal = Rehearsal.On.POSTGRESQL.with(temporary, """
                create table sales (sale_id int, customer_id int[], customer_name text);
                insert into sales values (1, '{}', 'Empty'), (2, '{}', 'Empty'), (3, null, null), (4, '{1}', 'One');
                create index on sales (customer_name)""");

        assertThat(rehearsal.after("migrate").content("sales_joined")).isEqualTo(rehearsal.content("sales"));
    }

    private static String plan(Rehearsal rehearsal, String query) {
        return rehearsal.database().rows("explain (costs off) " + query).toString();
    }
}
