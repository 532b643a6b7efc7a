package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.OnlineSales.ADD_TO_FIRST_ORDER;
import static dev.unjoin.it.migrate.OnlineSales.INSERT;
import static dev.unjoin.it.migrate.OnlineSales.TABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Cancellation;
import dev.unjoin.Design;
import dev.unjoin.OnlineOptions;
import dev.unjoin.OnlineResult;
import dev.unjoin.OnlineSplit;
import dev.unjoin.OnlineStage;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.model.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The steps of an online split, one after another. */
@Tag("slow")
class OnlineStepsTest {
    @Test
    void theCommandTakesATableThroughEveryStage() {
        OnlineSales sales = OnlineSales.with();
        List<List<String>> rows = sales.content("sales");
        assertThat(sales.command("status").succeeded().out()).contains("There is no online split of public.sales.");
        assertThat(sales.command("cutover").failedWith(2)).contains("Run start first");

        assertThat(sales.command("start", "--target-schema", "split", "--tidy-names")
                        .succeeded()
                        .out())
                .contains("Verified", "ON CONFLICT", "Run cutover");
        assertThat(sales.command("start", "--target-schema", "other").failedWith(2))
                .contains("another design or schema");
        assertThat(sales.command("finish", "--yes").failedWith(2)).contains("is not cut over");
        assertThat(sales.command("cutover").succeeded().out()).contains("is a writable view");
        assertThat(sales.command("finish").failedWith(2)).contains("--yes");
        assertThat(sales.command("finish", "--yes").succeeded().out()).contains("Dropped public.sales_backup");

        assertThat(sales.command("status").succeeded().out()).contains("is finished");
        assertThat(sales.command("rollback").failedWith(2)).contains("no old table to go back to");
        assertThat(PostgresSchema.of(sales.database()))
                .noneMatch(line -> line.contains("unjoin_online") || line.contains("backup"));
        assertThat(sales.content("sales")).isEqualTo(rows);
        assertThat(sales.value("delete from sales where id = 1 returning name")).isEqualTo("c0");
    }

    @Test
    void aDryRunChangesNothingAndItsSqlDoesTheStep() {
        OnlineSales sales = OnlineSales.with();
        List<String> schema = PostgresSchema.of(sales.database());
        assertThat(sales.command("start", "--dry-run").succeeded().out()).contains("create trigger", "create view");
        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);

        sales.started().execute(ADD_TO_FIRST_ORDER);
        List<List<String>> rows = sales.content("sales");
        String cutover = sales.command("cutover", "--dry-run").succeeded().out();
        assertThat(sales.isView()).isFalse();
        assertThat(sales.execute(cutover).isView()).isTrue();
        assertThat(sales.command("finish", "--dry-run").succeeded().out())
                .contains("drop table if exists public.sales_backup");
        sales.execute(sales.command("rollback", "--dry-run").succeeded().out());

        assertThat(sales.content("sales")).isEqualTo(rows);
        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);
    }

    @Test
    void aCancelledCopyTellsItsProgressAndResumesOrRollsBack() {
        OnlineSales sales = OnlineSales.with();
        List<String> schema = PostgresSchema.of(sales.database());
        assertThat(cancelCopy(sales, 3).get(2)).matches("copying: 20 of 120 rows \\(16%\\), \\d+ s left");
        assertThat(sales.command("cutover").failedWith(2)).contains("is not copied yet");
        assertThat(sales.split().status().stage()).isEqualTo(OnlineStage.COPYING);

        assertThat(cancelCopy(sales, 1).get(0)).matches("copying: [23]0 of 120 rows.*");
        sales.split().rollback();

        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);
    }

    private static List<String> cancelCopy(OnlineSales sales, int batches) {
        List<String> lines = new ArrayList<>();
        Cancellation cancellation = new Cancellation();
        Progress progress = new Progress() {
            @Override
            public void started(String purpose) {
                if (purpose.startsWith("copying") && lines.add(purpose) && lines.size() == batches) {
                    cancellation.cancel();
                }
            }
        };
        OnlineSplit split = Unjoin.of(sales.database().dataSource())
                .withProgress(progress)
                .withCancellation(cancellation)
                .online("sales", OnlineOptions.defaults().withBatchSize(10).withPause(Duration.ofMillis(1)));
        assertThatThrownBy(() -> split.start(Design.of(TABLES))).hasMessage("Cancelled.");
        return lines;
    }

    @Test
    void aWriteThatBreaksTheDesignSucceedsAndIsShown() {
        OnlineSales sales = OnlineSales.afterStart();
        sales.execute(
                "update sales set name = 'typo' where id = 1",
                INSERT + "values (500, null, 'nobody', null, null, null)",
                "update sales set quantity = 5");
        sales.execute("update sales set credit = 10.0 where id = 120");

        Cli status = sales.command("status");
        assertThat(status.exitCode()).isOne();
        assertThat(status.out()).contains("(id)=(121): it has values for customer, but customer_id is NULL");
        assertThat(sales.command("start").failedWith(1))
                .contains("contradicts customer (customer_id)=(0) in name", "'typo'", "in credit");
        assertThat(sales.command("cutover").failedWith(1)).contains("cannot go to the new tables");
        assertThat(sales.isView()).isFalse();

        sales.execute(
                "update sales set name = 'typo' where customer_id = 0",
                "update sales set credit = 10",
                "delete from sales where id = 121");
        List<List<String>> rows = sales.content("sales");
        assertThat(sales.split().status().conflicts()).isEmpty();
        sales.split().cutover();
        assertThat(sales.content("sales")).isEqualTo(rows);
    }

    @Test
    void theRowThatWasWrittenIsTheOneThatIsShown() {
        OnlineSales sales = OnlineSales.afterStart().execute("update sales set name = 'typo' where id = 1");

        assertThat(sales.split().status().conflicts())
                .containsExactly(
                        "(id)=(1): it contradicts customer (customer_id)=(0) in name ('typo' here, 'c0' in other rows)");
        assertThat(sales.split().status().waitingChanges()).isOne();
    }

    @Test
    void aChangeToAWholeEntityIsNoConflictHoweverTheBatchesFall() {
        OnlineSales sales =
                OnlineSales.afterStart().execute("update sales set region_name = 'all new' where region_code = 0");

        sales.split(OnlineOptions.defaults().withBatchSize(25)).start();

        assertThat(sales.content("sales_joined")).isEqualTo(sales.content("sales"));
    }

    @Test
    void manyConflictsStopTheRun() {
        OnlineSales sales = OnlineSales.afterStart().execute("update sales set region_name = id");

        assertThat(sales.command("start").failedWith(1)).contains("At least 100 rows", "and 90 more");
    }

    @Test
    void truncationAndReplicationSessionsAreLogged() {
        OnlineSales sales = OnlineSales.afterStart()
                .execute("truncate sales", "set session_replication_role = replica", ADD_TO_FIRST_ORDER);

        assertThat(sales.split().cutover().notices()).isEmpty();
        assertThat(sales.content("sales")).hasSize(1);

        sales.execute("truncate region cascade", INSERT + "values (7, 7, 'after', 1, 7, 'r7')");
        assertThat(sales.split().rollback().notices()).isEmpty();
        assertThat(sales.value("select string_agg(name, ' ') from sales")).isEqualTo("after");
    }

    @Test
    void aWritePastTheLogIsFoundAndCopied() {
        OnlineSales sales = OnlineSales.afterStart()
                .execute("alter table sales disable trigger all", "update sales set quantity = 9 where id < 3");
        assertThat(sales.command("cutover").failedWith(1)).contains("are not being logged", "ENABLE ALWAYS TRIGGER");

        sales.execute("alter table sales enable trigger all");

        assertThat(sales.command("cutover").succeeded().out()).contains("2 rows had changed without being logged");
        assertThat(sales.value("select sum(quantity) from sales")).isEqualTo("136");
    }

    @Test
    void neitherIdleCopyTakesAWrite() {
        OnlineSales sales = OnlineSales.afterStart();
        assertThat(sales.failure("update customer set name = 'lost'"))
                .contains("only follows public.sales until the cutover");

        sales.split().cutover();
        assertThat(sales.failure("delete from sales_backup")).contains("is part of a backup");
    }

    @Test
    void aRollbackKeepsWritesThroughTheViewAndToTheNewTables() {
        OnlineSales sales = OnlineSales.afterStart()
                .cutOver()
                .execute(
                        ADD_TO_FIRST_ORDER,
                        "delete from sales where customer_id = 3",
                        "update region set region_name = 'direct' where region_code = 1",
                        "update orders set customer_id = 5 where order_no = 1",
                        "insert into line (order_no, quantity) values (2, 7)",
                        "delete from line where id = 100",
                        "insert into customer values (77, 'no orders yet', 5, 1)");
        List<List<String>> rows = sales.content("sales");

        OnlineResult result = sales.split().rollback();

        assertThat(sales.isView()).isFalse();
        assertThat(sales.content("sales")).isEqualTo(rows);
        assertThat(result.notices())
                .singleElement()
                .satisfies(kept -> assertThat(kept.message()).contains("public.customer_unreferenced"));
        assertThat(sales.database().rows("table customer_unreferenced"))
                .containsExactly(List.of("77", "no orders yet", "5", "1", "direct"));
        assertThat(sales.value(ADD_TO_FIRST_ORDER + " returning id")).isEqualTo("123");
    }

    @Test
    void aRollbackRefusesWhatTheOldTableCannotHold() {
        OnlineSales sales = OnlineSales.with("alter table sales add constraint affordable check (quantity <= credit)")
                .started()
                .cutOver()
                .execute("update line set quantity = 11 where id = 4");
        assertThat(sales.command("rollback").failedWith(1)).contains("(id)=(4)", "affordable");

        sales.execute("update sales set quantity = 10 where id = 4", "alter table customer add phone text");
        assertThat(sales.command("rollback").failedWith(1)).contains("The columns of public.customer have changed");

        sales.execute("alter table customer drop phone", "create view customers as table customer");
        assertThat(sales.command("rollback").failedWith(1))
                .contains("is a table with every write", "view customers depends on");

        sales.execute("drop view customers").command("rollback").succeeded();
        assertThat(sales.value("select twice from sales where id = 4")).isEqualTo("20");
    }

    @Test
    void aSourceThatWasAlteredOrHasATriggerIsNotCutOver() {
        OnlineSales sales = OnlineSales.with(
                        "create trigger quiet before update on sales for each row execute function suppress_redundant_updates_trigger()")
                .started();
        assertThat(sales.command("status").succeeded().out()).contains("The cutover will refuse", "trigger quiet");
        assertThat(sales.command("cutover").failedWith(1))
                .contains("trigger quiet")
                .doesNotContain("unjoin_online");

        sales.execute("drop trigger quiet on sales", "alter table sales add note text", ADD_TO_FIRST_ORDER);
        assertThat(sales.command("cutover").failedWith(1)).contains("The columns of public.sales");
        sales.command("rollback").succeeded();
    }

    @Test
    void statementsThatNeedATableAreListed() {
        OnlineSales sales = OnlineSales.with(
                "create extension pg_stat_statements",
                // Other tests fill the server's list, which then drops the statements that ran least.
                "select pg_stat_statements_reset()",
                "create table presales (id integer primary key)",
                "insert into presales values (1) on conflict do nothing",
                "select * from sales where id = 1 for update",
                "select count(*) from sales",
                ADD_TO_FIRST_ORDER + " on conflict do nothing");

        assertThat(sales.started().command("cutover", "--dry-run").succeeded().err())
                .contains("1 call: select * from sales where id = $1 for update", "on conflict do nothing")
                .doesNotContain("presales", "count(*)", "unjoin_online");
    }

    /** The sample is a dump, so this also shows that a split outlives one. */
    @Test
    void aSplitThatWasStoredInTheFirstFormatGoesOn() throws IOException {
        String dump;
        try (InputStream sample = new GZIPInputStream(getClass().getResourceAsStream("/stored/online-1.sql.gz"))) {
            dump = new String(sample.readAllBytes(), StandardCharsets.UTF_8);
        }
        OnlineSales sales = new OnlineSales(Postgres.newDatabase().execute(dump));

        assertThat(sales.split().status().waitingChanges()).isOne();
        sales.cutOver().execute("update sales set name = 'Bea' where customer_id = 1");
        sales.split(OnlineOptions.defaults().withKeepTables(true)).rollback();
        sales.cutOver().split().finish();

        assertThat(sales.value("select string_agg(name, ' ' order by id) from sales"))
                .isEqualTo("Bea Bea Cy Di");
    }

    @Test
    void aStateOfALaterFormatOrAnotherOwnerIsNotRun() {
        OnlineSales sales = OnlineSales.afterStart();
        String state = sales.value("select oid::regclass from pg_class where relname ~ '^unjoin_online_.{8}$'");

        sales.execute("update " + state + " set detail = '2' where fact = 'format'");
        assertThat(sales.command("cutover").failedWith(2)).contains("stored in format 2");

        sales.execute("alter table " + state + " owner to pg_monitor");
        assertThat(sales.command("cutover").failedWith(3)).contains("has another owner");
    }
}
