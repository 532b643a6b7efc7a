package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.OnlineSales.ADD_TO_FIRST_ORDER;
import static dev.unjoin.it.migrate.OnlineSales.TABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Design;
import dev.unjoin.OnlineOptions;
import dev.unjoin.OnlineResult;
import dev.unjoin.OnlineSplit;
import dev.unjoin.OnlineStage;
import dev.unjoin.Unjoin;
import dev.unjoin.it.migrate.OnlineSales.Client;
import dev.unjoin.model.Progress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.PGConnection;
import org.postgresql.replication.LogSequenceNumber;
import org.postgresql.replication.PGReplicationStream;

/** Online steps beside open transactions, other runs and replicas. */
@Tag("slow")
class OnlineLockingTest {
    private OnlineSales sales = OnlineSales.afterStart();

    @Test
    void aStepGivesWayToAnOpenTransactionAndChangesNothing() {
        sales = OnlineSales.with();
        List<String> schema = PostgresSchema.of(sales.database());
        try (Client application = sales.client()) {
            application.execute(ADD_TO_FIRST_ORDER);

            assertThat(sales.command("start", "--wait", "0s").failedWith(3)).contains("gave way", "--wait");
        }
        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);
    }

    /** A cutover that stayed in the queue would hold the second writer up for as long as the first one stays. */
    @Test
    void aCutoverLetsWritersPassUntilItGetsItsLockAndKeepsOtherRunsOut() {
        try (Client application = sales.client()) {
            application.execute("select count(*) from sales");
            CompletableFuture<OnlineResult> cutover =
                    sales.blocked(() -> sales.split().cutover());

            sales.execute("set lock_timeout = '20s'", ADD_TO_FIRST_ORDER);
            assertThat(sales.command("rollback").failedWith(3))
                    .contains("Another run is at work", "pg_terminate_backend");
            assertThat(sales.split().status().text()).contains("Another run is at work");
            application.execute(ADD_TO_FIRST_ORDER + "; commit");

            assertThat(cutover.join().stage()).isEqualTo(OnlineStage.CUT_OVER);
        }
        assertThat(sales.content("sales")).hasSize(122);
    }

    @Test
    void aRollbackComparesBeforeItLocks() {
        sales.cutOver();
        try (Client application = sales.client()) {
            application.execute(ADD_TO_FIRST_ORDER);
            List<String> sent = new CopyOnWriteArrayList<>();
            CompletableFuture<OnlineResult> rollback = sales.blocked(
                    () -> watched(sent::add, OnlineOptions.defaults()).rollback());

            assertThat(sent).containsSubsequence("verifying", "swapping back");
            application.execute("commit");
            rollback.join();
            assertThat(sent).containsOnlyOnce("verifying");
        }
        assertThat(sales.content("sales")).hasSize(121);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | alter table sales disable trigger all; delete from sales where id = 1; alter table sales enable trigger all
            true  | update sales set name = 'typo' where id = 1
            """)
    void whatHappensAfterTheVerificationIsNotMissed(boolean conflicts, String write) {
        AtomicBoolean done = new AtomicBoolean();
        OnlineSplit split = watched(
                purpose -> {
                    if (purpose.equals("cutting over") && !done.getAndSet(true)) {
                        sales.execute(write);
                    }
                },
                OnlineOptions.defaults());

        if (conflicts) {
            assertThatThrownBy(split::cutover).hasMessageContaining("'typo'");
        } else {
            split.cutover();
        }

        assertThat(sales.isView()).isEqualTo(!conflicts);
        assertThat(sales.content("sales")).hasSize(conflicts ? 120 : 119);
    }

    @Test
    void aLargeWriteIsNotAppliedUnderTheLock() {
        try (Client application = sales.client()) {
            application.execute(OnlineSales.INSERT + "select 0, 0, 'c0', 10, 0, 'r0' from generate_series(1, 5100)");
            List<String> sent = new CopyOnWriteArrayList<>();
            OnlineOptions patient = OnlineOptions.defaults().withLockTimeout(Duration.ofSeconds(1));
            CompletableFuture<OnlineResult> cutover =
                    sales.blocked(() -> watched(sent::add, patient).cutover());
            application.execute("commit");
            cutover.join();

            assertThat(sent).filteredOn("cutting over"::equals).hasSizeGreaterThan(1);
        }
        assertThat(sales.content("sales")).hasSize(5220);
    }

    @Test
    void aSnapshotFromBeforeASwapIsRefusedAndWaitedFor() {
        sales.execute(ADD_TO_FIRST_ORDER);
        try (Client reader = sales.client();
                Client writer = sales.client()) {
            reader.execute("set transaction isolation level repeatable read; select 1");
            sales.split().cutover();
            assertThat(sales.command("finish", "--yes", "--wait", "0s").failedWith(3))
                    .contains("have a snapshot from before", "--wait");
            assertThat(reader.failure("select count(*) from sales")).startsWith("40001");

            sales.execute(ADD_TO_FIRST_ORDER);
            writer.execute("set transaction isolation level repeatable read; select 1");
            assertThat(sales.command("rollback", "--wait", "1s").failedWith(3)).contains("public.sales is swapped");
            assertThat(writer.failure("delete from sales where id = 122")).startsWith("40001");
        }
        assertThat(sales.split().rollback().stage()).isEqualTo(OnlineStage.NOT_STARTED);
    }

    @Test
    void noBatchStartsWhileAReplicaLags() throws Exception {
        sales = OnlineSales.with();
        String url = sales.database().url() + "&replication=database&assumeMinServerVersion=10&preferQueryMode=simple";
        LogSequenceNumber stuck = LogSequenceNumber.valueOf(sales.value("select pg_current_wal_flush_lsn()"));
        CountDownLatch waited = new CountDownLatch(3);
        OnlineSplit split = watched(
                purpose -> {
                    if (purpose.startsWith("waiting for a replica")) {
                        waited.countDown();
                    }
                },
                OnlineOptions.defaults().withMaxLag(Duration.ofMillis(1)));
        CompletableFuture<OnlineResult> start;
        try (Connection replica = DriverManager.getConnection(url)) {
            PGReplicationStream stream = replica.unwrap(PGConnection.class)
                    .getReplicationAPI()
                    .replicationStream()
                    .physical()
                    .withStartPosition(stuck)
                    .start();
            stream.setAppliedLSN(stuck);
            stream.setFlushedLSN(stuck);
            // A lag shows even before there is anything to replay, and commits here are flushed late.
            String lagging =
                    "select count(*) from pg_stat_replication where replay_lag > '20ms' and replay_lsn < sent_lsn";
            while (sales.value(lagging).equals("0")) {
                sales.execute(ADD_TO_FIRST_ORDER);
                stream.forceUpdateStatus();
            }
            start = CompletableFuture.supplyAsync(() -> split.start(Design.of(TABLES)));
            while (!waited.await(20, TimeUnit.MILLISECONDS)) {
                assertThat(start).isNotDone();
                stream.forceUpdateStatus();
            }
            assertThat(sales.value("select count(*) from line")).isEqualTo("0");
        }
        assertThat(start.join().stage()).isEqualTo(OnlineStage.FOLLOWING);
    }

    private OnlineSplit watched(Consumer<String> listener, OnlineOptions how) {
        Progress progress = new Progress() {
            @Override
            public void started(String purpose) {
                listener.accept(purpose);
            }
        };
        return Unjoin.of(sales.database().dataSource()).withProgress(progress).online("sales", how);
    }
}
