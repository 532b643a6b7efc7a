package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules that MariaDB and MySQL have of their own, and their cutover beside an application. */
abstract class RenameCutoverContract {
    final TestDatabase database;
    private final String rareCharacter;

    /** The rare character goes into a column's default. */
    RenameCutoverContract(TestDatabase empty, String rareCharacter) {
        this.rareCharacter = rareCharacter;
        database = empty.execute(
                "create table shop (id int primary key)",
                "insert into shop values (0), (1), (2), (3), (4)",
                """
                    create table sales (
                      sale_id int auto_increment primary key,
                      customer_id int not null,
                      customer_name varchar(40) not null default 'a\\\\b "c" %s' comment 'As on the bill',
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
                    ) comment 'One row for each sale'""".formatted(rareCharacter),
                """
                    insert into sales (sale_id, customer_id, customer_name, customer_notes, product_id, product_name, shop_id, changed)
                    select seq, seq % 200, left(sha2(seq % 200, 224), 32), concat('Notes ', seq % 200), seq % 7, concat('Product ', seq % 7), seq % 5,
                      '2024-01-01'
                    from (
                      with recursive n (i) as (select 0 union all select i + 1 from n where i < 79)
                      select a.i * 50 + b.i + 1 as seq from n a, n b where b.i < 50) numbers""",
                "alter table sales auto_increment = 5000");
    }

    /** The state of a connection whose cutover waits for its turn. */
    abstract String waitingState();

    ScriptRunner migrated() {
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
                .isEqualTo("a\\b \"c\" " + rareCharacter);
        assertThat(database.value("select changed from sale where sale_id = 1")).doesNotStartWith("2024");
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

        migrated().run(RenameCutoverContract::cutover).run(Scripts.Steps::rollback);

        assertThat(definition("sales")).isEqualTo(before);
        assertThat(database.rows("show tables")).containsExactly(List.of("sales"), List.of("shop"));
        assertThat(database.rows("show triggers")).isEmpty();
    }

    @Test
    void theBackupKeepsNoReferencedRowAlive() {
        migrated().run(RenameCutoverContract::cutover);

        database.execute("delete from sale where shop_id = 3", "delete from shop where id = 3");

        assertThat(database.value("select count(*) from sales")).isEqualTo("3200");
    }

    @Test
    void noNumberIsUsedTwiceAcrossCutoverAndRollback() {
        ScriptRunner runner = migrated();
        String lose = "insert into %s (customer_id, product_id) values (1, 1)";
        database.execute("begin", lose.formatted("sales"), "rollback");

        runner.run(RenameCutoverContract::cutover);
        database.execute("begin", lose.formatted("sale"), "rollback");
        runner.run(Scripts.Steps::rollback);

        database.execute(lose.formatted("sales"));
        assertThat(database.value("select max(sale_id) from sales")).isEqualTo("5002");
    }

    @Test
    void viewsFollowAndRoutinesAreListed() {
        database.execute(
                "create view total as select count(*) from sales", "create procedure purge_all() delete from sales");

        ScriptRunner runner = migrated().run(RenameCutoverContract::cutover);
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

            migrated().run(RenameCutoverContract::cutover);

            assertThatThrownBy(() -> statement.executeQuery("select count(*) from sales"))
                    .hasMessageContaining("Table definition has changed");
        }
    }

    @Test
    void theViewIsReadOnlyEvenWithInnerJoinsOnly() {
        database.execute("create index by_product_name on sales (product_name)");
        migrated().run(RenameCutoverContract::cutover);

        assertThatThrownBy(() -> database.execute("update sales set customer_name = 'All' where sale_id = 1"))
                .hasMessageContaining("not updatable");
    }

    @Test
    void undoesACutoverThatAWriteSlippedInto() throws Exception {
        ScriptRunner runner = migrated();
        try (Connection writer = database.connect();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("update sales set shop_id = null where sale_id = 1");
            CompletableFuture<List<String>> errors = waitingCutover(runner);
            writer.commit();
            assertThat(errors.get()).singleElement().asString().contains("was written to during the cutover");
        }
        assertThat(database.value("select shop_id from sales where sale_id = 1"))
                .isNull();
        runner.run(Scripts.Steps::rollback);
        assertThat(database.rows("show tables")).containsExactly(List.of("sales"), List.of("shop"));
    }

    @Test
    void aRollbackSeesTheWriteOfAnOpenTransaction() throws Exception {
        ScriptRunner runner = migrated().run(RenameCutoverContract::cutover);
        try (Connection writer = database.connect();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("insert into product values (99, 'Late')");
            CompletableFuture<List<String>> errors =
                    waiting(runner, runner.steps().rollback());
            writer.commit();
            assertThat(errors.get()).singleElement().asString().contains("changed since the cutover");
        }
        assertThat(database.value("select product_name from product where product_id = 99"))
                .isEqualTo("Late");
    }

    @Test
    void refusesACutoverAfterANewRuleOrBehindAForeignKey() {
        ScriptRunner runner = migrated();

        database.execute("alter table sales alter product_name set default 'None'");
        assertThat(runner.failure(RenameCutoverContract::cutover)).contains("have changed since the migration");
        database.execute("create table refund (id int primary key, foreign key (id) references sales (sale_id))");
        assertThat(runner.failure(RenameCutoverContract::cutover)).contains("Triggers or foreign keys");
    }

    @Test
    void namesOfSixtyCharactersLeaveRoomForThoseOfForeignKeys() {
        String table = "t".repeat(60);
        String shorter = "s".repeat(56);
        database.execute("create table " + table + " (id int primary key, kind int, label int)");
        database.execute("create table " + shorter
                + " (id int primary key, kind int, label int, foreign key (kind) references shop (id))");
        for (String source : List.of(table, shorter)) {
            database.execute("insert into " + source + " values (1, 1, 7), (2, 1, 7), (3, 2, 8)");
            String before = definition(source);

            split(source).run(RenameCutoverContract::cutover).run(Scripts.Steps::rollback);

            assertThat(definition(source)).isEqualTo(before);
        }
    }

    /** Splits a table with the columns {@code id}, {@code kind} and {@code label}. */
    ScriptRunner split(String table) {
        return planSplit(table).run(Scripts.Steps::migrate);
    }

    ScriptRunner planSplit(String table) {
        return ScriptRunner.of(
                database,
                table,
                List.of(
                        new TableDesign(table + "_row", List.of("id"), List.of("kind")),
                        new TableDesign(table + "_kind", List.of("kind"), List.of("label"))));
    }

    /** Starts a cutover that has time, and returns once it waits for the source. */
    CompletableFuture<List<String>> waitingCutover(ScriptRunner runner) throws InterruptedException {
        return waiting(runner, cutover(runner.steps()));
    }

    private CompletableFuture<List<String>> waiting(ScriptRunner runner, Script script) throws InterruptedException {
        CompletableFuture<List<String>> errors =
                CompletableFuture.supplyAsync(() -> runner.errors(after("set @unjoin_wait = 300", script), true));
        String waiting = "select id from information_schema.processlist where db = database() and state = '%s'"
                .formatted(waitingState());
        while (!errors.isDone() && database.rows(waiting).isEmpty()) {
            Thread.sleep(20);
        }
        return errors;
    }

    static List<Script.Entry> after(String statement, Script script) {
        return Stream.concat(Stream.of(new Script.Entry("", statement)), script.entries().stream())
                .toList();
    }

    static Script cutover(Scripts.Steps steps) {
        return steps.cutover().orElseThrow();
    }

    String definition(String table) {
        return database.rows("show create table " + table).get(0).get(1);
    }
}
