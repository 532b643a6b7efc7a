package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.MariaDb;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableDesign;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.Scripts;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** MariaDB's own rules, and its cutover beside an application. */
class MariaDbMigrationTest {
    /** Gives a row while a cutover pauses between two tries at its swap. */
    static final String RETRYING =
            "select id from information_schema.processlist where db = database() and state = 'User sleep'";

    private final TestDatabase database = MariaDb.newDatabase()
            .execute(
                    "create table shop (id int primary key) select seq as id from seq_0_to_4",
                    """
                    create table sales (
                      sale_id int auto_increment primary key,
                      customer_id int not null,
                      customer_name varchar(40) not null default 'a\\\\b "c" 😀' comment 'As on the bill',
                      customer_notes text,
                      product_id int not null,
                      product_name varchar(40),
                      shop_id int,
                      changed timestamp not null default current_timestamp on update current_timestamp,
                      key by_name (customer_name),
                      fulltext key by_notes (customer_notes),
                      key by_product (product_id, shop_id desc),
                      constraint sold_in foreign key (shop_id) references shop (id) on update cascade,
                      constraint named check (customer_name <> 'it\\\\''s')
                    ) comment 'One row for each sale'""",
                    """
                    insert into sales (sale_id, customer_id, customer_name, customer_notes, product_id, product_name, shop_id, changed)
                    select seq, seq % 200, md5(seq % 200), concat('Notes ', seq % 200), seq % 7, concat('Product ', seq % 7), seq % 5,
                      '2024-01-01'
                    from seq_1_to_4000""",
                    "alter table sales auto_increment = 5000");

    private ScriptRunner migrated() {
        return ScriptRunner.of(
                        database,
                        "sales",
                        List.of(
                                new TableDesign(
                                        "sale",
                                        List.of("sale_id"),
                                        List.of("customer_id", "product_id", "shop_id", "changed")),
                                new TableDesign(
                                        "customer", List.of("customer_id"), List.of("customer_name", "customer_notes")),
                                new TableDesign("product", List.of("product_id"), List.of("product_name"))))
                .run(Scripts.Steps::migrate);
    }

    @Test
    void defaultsCommentsAndEveryKindOfIndexMove() {
        migrated();

        database.execute(
                "insert into customer (customer_id) values (900)", "update sale set shop_id = null where sale_id = 1");

        assertThat(database.value("select customer_name from customer where customer_id = 900"))
                .isEqualTo("a\\b \"c\" 😀");
        assertThat(database.value("select changed from sale where sale_id = 1")).doesNotStartWith("2024");
        assertThatThrownBy(() -> database.execute("insert into customer values (901, 'it\\\\''s', null)"))
                .hasMessageContaining("named");
        assertThat(definition("customer"))
                .contains("FULLTEXT KEY `by_notes`", "KEY `by_name`", "COMMENT 'As on the bill'");
        assertThat(definition("sale"))
                .contains(
                        "AUTO_INCREMENT=5000",
                        "COMMENT='One row for each sale'",
                        "`shop_id` DESC",
                        "ON UPDATE CASCADE");
    }

    @Test
    void theRollbackRestoresTheSourcesDefinition() {
        String before = definition("sales");

        migrated().run(MariaDbMigrationTest::cutover).run(Scripts.Steps::rollback);

        assertThat(definition("sales")).isEqualTo(before);
        assertThat(database.rows("show tables")).containsExactly(List.of("sales"), List.of("shop"));
        assertThat(database.rows("show triggers")).isEmpty();
    }

    @Test
    void theBackupTakesNoWriteAndKeepsNoReferencedRowAlive() {
        migrated().run(MariaDbMigrationTest::cutover);

        for (String write : List.of(
                "delete from sales_backup",
                "update sales_backup set shop_id = 1",
                "insert into sales_backup (customer_id, product_id) values (1, 1)")) {
            assertThatThrownBy(() -> database.execute(write)).hasMessageContaining("would never show");
        }
        database.execute("delete from sale where shop_id = 3", "delete from shop where id = 3");
        assertThat(database.value("select count(*) from sales")).isEqualTo("3200");
    }

    @Test
    void noNumberIsUsedTwiceAcrossCutoverAndRollback() {
        ScriptRunner runner = migrated();
        String lose = "insert into %s (customer_id, product_id) values (1, 1)";
        database.execute("begin", lose.formatted("sales"), "rollback");

        runner.run(MariaDbMigrationTest::cutover);
        database.execute("begin", lose.formatted("sale"), "rollback");
        runner.run(Scripts.Steps::rollback);

        assertThat(database.value(lose.formatted("sales") + " returning sale_id"))
                .isEqualTo("5002");
    }

    @Test
    void viewsFollowAndRoutinesAreListed() {
        database.execute(
                "create view total as select count(*) from sales", "create procedure purge_all() delete from sales");

        ScriptRunner runner = migrated().run(MariaDbMigrationTest::cutover);
        database.execute("delete from sale where sale_id > 10");

        assertThat(database.value("select * from total")).isEqualTo("10");
        assertThat(runner.scripts().notices())
                .anyMatch(notice -> notice.code() == Notice.Code.FUNCTIONS_TO_REVIEW
                        && notice.message().contains("purge_all"));
    }

    @Test
    void aSnapshotOlderThanTheFillGetsAnErrorAndNeverAnEmptyTable() throws SQLException {
        try (Connection report = database.connect();
                Statement statement = report.createStatement()) {
            statement.execute("start transaction with consistent snapshot");

            migrated().run(MariaDbMigrationTest::cutover);

            assertThatThrownBy(() -> statement.executeQuery("select count(*) from sales"))
                    .hasMessageContaining("Table definition has changed");
        }
    }

    @Test
    void theCutoverNeitherQueuesReadersNorDeadlocksAWriter() throws Exception {
        ScriptRunner runner = migrated();
        try (Connection application = database.connect();
                Statement statement = application.createStatement()) {
            application.setAutoCommit(false);
            statement.execute("select * from sales where sale_id = 1");
            CompletableFuture<?> cutover = CompletableFuture.runAsync(() -> runner.run(MariaDbMigrationTest::cutover));
            while (!cutover.isDone() && database.rows(RETRYING).isEmpty()) {
                Thread.sleep(20);
            }

            assertThat(database.value("select count(*) from sales")).isEqualTo("4000");
            statement.execute("update sales set shop_id = shop_id where sale_id = 1");

            assertThat(cutover).isNotDone();
            application.commit();
            cutover.get();
        }
        assertThat(database.rows("show tables like 'sales_backup'")).hasSize(1);
    }

    @Test
    void aTopTenUsesTheEntitysIndexAndOtherJoinsAreRemoved() {
        migrated().run(MariaDbMigrationTest::cutover);
        database.execute("analyze table sale, customer, product");

        List<List<String>> plan = database.rows("explain select sale_id from sales order by customer_name limit 10");

        assertThat(plan).hasSize(2);
        assertThat(plan.get(0)).contains("by_name");
        assertThat(plan.toString()).doesNotContain("filesort");
    }

    private static Script cutover(Scripts.Steps steps) {
        return steps.cutover().orElseThrow();
    }

    private String definition(String table) {
        return database.rows("show create table " + table).get(0).get(1);
    }
}
