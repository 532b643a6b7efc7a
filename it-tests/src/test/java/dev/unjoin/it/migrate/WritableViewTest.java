package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.OnlineSales.ADD_TO_FIRST_ORDER;
import static dev.unjoin.it.migrate.OnlineSales.INSERT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.migrate.OnlineSales.Client;
import dev.unjoin.it.support.Postgres;
import java.io.StringReader;
import java.sql.Connection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.PGConnection;

/** The view that takes a table's place, for one writer and for two that meet. */
class WritableViewTest {
    private static OnlineSales template;

    private OnlineSales sales;

    @BeforeAll
    static void cutOver() {
        template = OnlineSales.with("alter table sales add constraint affordable check (quantity <= 100 * credit)")
                .started()
                .cutOver();
    }

    @BeforeEach
    void copy() {
        sales = new OnlineSales(Postgres.copyOf(template.database()));
    }

    @Test
    void anInsertGetsItsDefaultsAndReturnsThem() {
        assertThat(sales.database()
                        .rows(INSERT + "values (500, 50, 'new', 1, 0, 'r0') returning id, status, quantity, twice"))
                .containsExactly(List.of("121", "new", "1", "2"));
        assertThat(sales.value("select name from customer where customer_id = 50"))
                .isEqualTo("new");
        assertThat(sales.value("update sales set quantity = 4 where id = 121 returning twice"))
                .isEqualTo("8");
        assertThat(sales.value("delete from sales where id = 121 returning name"))
                .isEqualTo("new");
    }

    @Test
    void copyFromWorks() throws Exception {
        try (Connection connection = sales.database().connect()) {
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(
                            "copy sales (order_no, customer_id, name, region_code, region_name) from stdin csv",
                            new StringReader("500,50,a,7,far\n500,50,a,7,far\n501,,,,\n"));
        }

        assertThat(sales.database().rows("select id, status, region_name from sales where id > 120 order by id"))
                .containsExactly(
                        List.of("121", "new", "far"), List.of("122", "new", "far"), Arrays.asList("123", "new", null));
    }

    @Test
    void aWriteThatContradictsAnEntityIsRejected() {
        List<List<String>> before = sales.content("sales");

        assertThat(sales.failure(INSERT + "values (0, 0, 'other', 10, 0, 'r0')"))
                .contains("23514", "contradicts customer (customer_id)=(0) in name")
                .doesNotContain("c0");
        assertThat(sales.failure(INSERT + "values (0, 0, 'c0', 10.0, 0, 'r0')")).contains("in credit");
        assertThat(sales.failure("update sales set order_no = 39 where id = 1"))
                .contains("contradicts orders (order_no)=(39) in customer_id");
        assertThat(sales.failure("update sales set credit = id where customer_id = 1"))
                .contains("contradicts customer");
        assertThat(sales.failure(INSERT + "values (500, null, 'nobody', null, null, null)"))
                .contains("23514", "customer_id is NULL");
        assertThat(sales.content("sales")).isEqualTo(before);
    }

    @Test
    void aChangeToOnlySomeRowsOfAnEntityIsRejected() {
        for (String statement : List.of(
                "update sales set name = 'x' where id = 1",
                "update sales set name = 'x' where customer_id = 0 and id <> 12",
                "update sales set name = case id when 1 then name else 'x' end where customer_id = 0",
                "update sales set name = case id when 12 then name else 'x' end where customer_id = 0")) {
            assertThat(sales.failure(statement))
                    .contains("23514", "customer (customer_id)=(0) in only some of its rows");
        }
        assertThat(sales.failure("update sales set region_name = 'x' where customer_id = 0"))
                .contains("23514", "region (region_code)=(0)");
    }

    @Test
    void aChangeToAllRowsOfAnEntityIsAppliedOnce() {
        try (Client client = sales.client()) {
            assertThat(
                            client.execute(
                                    "update sales set credit = credit + 1, status = 'paid', quantity = 2 where region_code = 0"))
                    .isEqualTo(60);
            client.execute("update sales set credit = credit + 1 where customer_id = 0; commit");
        }

        assertThat(sales.value("select string_agg(credit::text, ' ' order by customer_id) from customer"))
                .isEqualTo("12 11 11 11 11 10 10 10 10 10");
        assertThat(sales.value("select count(*) from sales where status = 'paid' and twice = 4"))
                .isEqualTo("60");
    }

    @Test
    void anEntityGoesWithItsLastRowAndItsKeyIsFree() {
        sales.execute(
                "delete from sales where region_code = 1", "update sales set customer_id = 70 where customer_id = 4");

        assertThat(sales.value("select string_agg(customer_id::text, ' ' order by customer_id) from customer"))
                .isEqualTo("0 1 2 3 70");
        assertThat(sales.value(INSERT + "values (39, 9, 'again', 1, 1, 'again') returning region_name"))
                .isEqualTo("again");
    }

    @Test
    void aRowThatAJoinBringsTwiceIsWrittenOnce() {
        try (Client client = sales.client()) {
            assertThat(client.execute(
                            "update sales set quantity = quantity + 1 from generate_series(1, 3) where id = 1"))
                    .isOne();
            assertThat(client.execute("delete from sales using generate_series(1, 3) where id = 2"))
                    .isOne();
        }
    }

    @Test
    void theTablesRulesStillHold() {
        assertThat(sales.failure("update sales set quantity = 0 where id = 1"))
                .contains("23514", "sales_quantity_check");
        assertThat(sales.failure("update sales set quantity = 1001 where id = 1"))
                .contains("23514", "affordable");
        assertThat(sales.failure("update sales set status = null where order_no = 0"))
                .contains("23502");
        assertThat(sales.failure("update sales set id = 999 where id = 1")).contains("428C9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            update sales set quantity = quantity + 1 where id = 1                        | update sales set quantity = quantity + 1 where id = 1
            update sales set credit = credit + 1 where customer_id = 0                   | update sales set credit = credit + 1 where customer_id = 0
            update sales set status = 'mine' where order_no = 0 and status = 'new'       | update sales set status = 'yours' where order_no = 0 and status = 'new'
            update sales set status = 'paid' where order_no = 0                          | delete from sales where id = 1 and status = 'new'
            update customer set credit = credit + 1 where customer_id = 0                | update sales set credit = credit + 1 where customer_id = 0
            insert into line (order_no) values (0)                                       | update sales set status = 'paid' where order_no = 0
            insert into sales values (900, 0, 'new', 0, 'c0', 10, 0, 'r0')               | update sales set region_name = 'x' where region_code = 0
            """)
    void aWriterThatAnotherHasOvertakenMustRetry(String first, String second) {
        try (Client one = sales.client()) {
            one.execute(first);
            CompletableFuture<String> other = sales.blocked(() -> sales.failure(second));
            one.execute("commit");

            assertThat(other.join()).startsWith("40001");
        }
        sales.execute(second);
    }

    @Test
    void anInsertWaitsForAChangeToItsEntityAndIsHeldToIt() {
        try (Client one = sales.client()) {
            one.execute("update sales set name = 'renamed' where customer_id = 0");
            CompletableFuture<String> other = sales.blocked(() -> sales.failure(ADD_TO_FIRST_ORDER));
            one.execute("commit");

            assertThat(other.join()).contains("contradicts customer");
        }
    }

    @Test
    void twoWritersCanMakeTheSameEntity() {
        String insert = INSERT + "values (500, 50, 'new', 1, 7, 'far')";
        try (Client one = sales.client()) {
            one.execute(insert);
            CompletableFuture<OnlineSales> other = sales.blocked(() -> sales.execute(insert));
            one.execute("commit");
            other.join();
        }

        assertThat(sales.value("select count(*) from sales where region_name = 'far'"))
                .isEqualTo("2");
    }

    @Test
    void twoDeletesOfAnEntitysLastRowsLeaveNothingBehind() {
        sales.execute("delete from sales where id = 3");
        try (Client one = sales.client()) {
            one.execute("delete from sales where id = 1");
            CompletableFuture<OnlineSales> other = sales.blocked(() -> sales.execute("delete from sales where id = 2"));
            one.execute("commit");
            other.join();
        }

        assertThat(sales.value("select count(*) from orders where order_no = 0"))
                .isEqualTo("0");
    }

    /** Nothing but the view orders these writers. Each order has few rows, so orders come and go all the time. */
    @Test
    void racingWritersLoseNoUpdateAndLeaveNoEntityBehind() {
        sales.execute("create table raises (customer_id integer)");
        List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                .mapToObj(seed ->
                        CompletableFuture.runAsync(() -> race(new Random(seed)), task -> new Thread(task).start()))
                .toList();
        writers.forEach(CompletableFuture::join);

        assertThat(sales.value("select sum(credit - 10) from customer"))
                .isEqualTo(sales.value("select count(*) from raises"))
                .isNotEqualTo("0");
        assertThat(sales.value("select count(*) from orders where order_no not in (select order_no from line)"))
                .isEqualTo("0");
    }

    private void race(Random random) {
        try (Client client = sales.client()) {
            client.execute("set deadlock_timeout = '20ms'; commit");
            for (int round = 0; round < Integer.getInteger("unjoin.viewWrites", 100); round++) {
                int customer = random.nextInt(2);
                int order = 500 + customer + 2 * random.nextInt(2);
                String write = List.of(
                                "update sales set credit = credit + 1 where customer_id = %1$d; insert into raises values (%1$d)",
                                INSERT
                                        + "select %2$d, customer_id, name, credit, region_code, region_name from customer natural join region where customer_id = %1$d for share of customer",
                                "delete from sales where id = (select min(id) from sales where order_no = %2$d)",
                                "delete from sales where id = (select max(id) from sales where order_no = %2$d)",
                                "update sales set order_no = order_no # 2 where order_no = %2$d")
                        .get(random.nextInt(5))
                        .formatted(customer, order);
                client.commitWithRetries(write);
            }
        }
    }

    @Test
    void writersOfDifferentRowsOfOneEntityDoNotWait() {
        try (Client one = sales.client();
                Client other = sales.client()) {
            one.execute(ADD_TO_FIRST_ORDER + "; update sales set quantity = 2 where id = 1");
            other.execute("set lock_timeout = '1s'");

            assertThat(other.execute(ADD_TO_FIRST_ORDER)).isOne();
            assertThat(other.execute("update sales set quantity = 2 where id = 2"))
                    .isOne();
            assertThat(other.execute("delete from sales where id = 3")).isOne();
        }
    }
}
