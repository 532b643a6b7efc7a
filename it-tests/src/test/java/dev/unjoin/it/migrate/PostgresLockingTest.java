package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts beside an application's open transactions. */
class PostgresLockingTest {
    private static final String WAITING_FOR_LOCK = "select from pg_locks join pg_database d on d.oid = database"
            + " where datname = current_database() and not granted";
    private static final String PAUSING =
            "select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";

    @TempDir
    Path temporary;

    private Rehearsal rehearsal;
    private Connection application;

    @BeforeEach
    void connect() throws SQLException {
        rehearsal = Rehearsal.On.POSTGRESQL.with(temporary, SALES).after();
        application = rehearsal.database().connect();
        application.setAutoCommit(false);
    }

    @AfterEach
    void disconnect() throws SQLException {
        application.close();
    }

    @Test
    void aTransactionThatReadsAndThenWritesIsNoDeadlockVictim() throws Exception {
        rehearsal.run("migrate");
        execute("select quantity from sales where sale_id = 1");
        CompletableFuture<?> cutover = start("cutover");
        rehearsal.awaitRow(cutover, WAITING_FOR_LOCK);

        execute("update sales set quantity = quantity where sale_id = 1");
        application.commit();

        cutover.get();
        assertThat(rehearsal.objects()).contains("view sales");
    }

    /** A script that stayed in the queue would hold up the new reader for as long as the old one stays. */
    @ParameterizedTest
    @ValueSource(strings = {"cutover", "rollback"})
    void readersGetThroughWhileAScriptWaitsForALongOne(String script) throws Exception {
        rehearsal.run("migrate");
        if (script.equals("rollback")) {
            rehearsal.run("cutover");
        }
        execute("select count(*) from sales");
        CompletableFuture<?> waiting = start(script);
        rehearsal.awaitRow(waiting, WAITING_FOR_LOCK);

        assertThat(rehearsal.database().value("select count(*) from sales")).isEqualTo("300");

        assertThat(waiting).isNotDone();
        application.commit();
        waiting.get();
        assertThat(rehearsal.objects()).contains(script.equals("cutover") ? "view sales" : "sales");
    }

    @Test
    void aCutoverThatNeverGetsItsLockChangesNothing() throws SQLException {
        List<String> objects = rehearsal.run("migrate").objects();
        execute("select count(*) from sales");

        assertThatThrownBy(this::impatientCutover).hasMessageContainingAll("locked by others", "unjoin.wait");
        assertThat(rehearsal.objects()).isEqualTo(objects);
    }

    @Test
    void aSnapshotOlderThanTheFillNeverFindsTheTableEmpty() throws Exception {
        application.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        execute("select 1");
        rehearsal.run("migrate");

        assertThatThrownBy(this::impatientCutover).hasMessageContaining("snapshot from before the migration");
        CompletableFuture<?> cutover = start("cutover");
        rehearsal.awaitRow(cutover, PAUSING);

        try (Statement statement = application.createStatement();
                ResultSet row = statement.executeQuery("select count(*) from sales")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getInt(1)).isEqualTo(300);
        }
        application.commit();
        cutover.get();
        assertThat(rehearsal.objects()).contains("view sales");
    }

    @Test
    void aMigrationGivesWayToAWriterOfATableThatItRefersTo() throws Exception {
        rehearsal
                .database()
                .execute(
                        "create table amount as select generate_series(0, 40) as n",
                        "alter table amount add primary key (n)",
                        "alter table sales add foreign key (quantity) references amount");
        rehearsal.plan();
        execute("insert into amount values (41)");
        CompletableFuture<?> migration = start("migrate");
        rehearsal.awaitRow(migration, WAITING_FOR_LOCK);

        rehearsal.database().execute("insert into amount values (42)");

        assertThat(migration).isNotDone();
        application.commit();
        migration.get();
        assertThatThrownBy(() -> rehearsal.database().execute("update sale set quantity = 43"))
                .hasMessageContaining("sales_quantity_fkey");
    }

    private void impatientCutover() {
        rehearsal.database().execute("set unjoin.wait = '0s'", rehearsal.text("cutover.sql"));
    }

    private CompletableFuture<?> start(String script) {
        return CompletableFuture.runAsync(
                () -> rehearsal.database().execute("set unjoin.wait = '2min'", rehearsal.text(script + ".sql")));
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = application.createStatement()) {
            statement.execute(sql);
        }
    }
}
