package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.MySql;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A migration on MySQL as hosted servers are set up: an ordinary user, a binary log, and no table without a key. */
@Tag("engines")
class MySqlMigrationTest extends RenameCutoverContract {
    MySqlMigrationTest() {
        // 8.4 refuses a default with a character of four bytes.
        super(MySql.newDatabase(), "語");
    }

    @Override
    String waitingState() {
        return "Waiting for table metadata lock";
    }

    @BeforeEach
    void requirePrimaryKeys() {
        MySql.root().execute("set global sql_require_primary_key = on");
    }

    @AfterEach
    void restoreTheServersSettings() {
        MySql.root().execute("set global sql_require_primary_key = off, explicit_defaults_for_timestamp = on");
    }

    @Test
    void flywayMigratesCutsOverAndRecordsAFailedCheck(@TempDir Path folder) throws IOException {
        assertThat(database.rows("select @@log_bin, @@sql_require_primary_key")).containsExactly(List.of("1", "1"));
        String before = definition("sales");
        Files.writeString(folder.resolve("V1__baseline.sql"), "select 1;");
        database.unjoin("migrate", "sales", "--layout", "flyway", "--output", folder.toString())
                .succeeded();
        Flyway flyway = Flyway.configure()
                .dataSource(database.url(), null, null)
                .locations("filesystem:" + folder)
                .baselineOnMigrate(true)
                .load();

        assertThat(flyway.migrate().targetSchemaVersion).isEqualTo("2");
        Files.move(folder.resolve("V3__cut_over_sales.sql.pending"), folder.resolve("V3__cut_over_sales.sql"));
        assertThat(flyway.migrate().targetSchemaVersion).isEqualTo("3");
        assertThat(database.rows("select * from sales order by 1"))
                .hasSize(4000)
                .isEqualTo(database.rows("select * from sales_backup order by 1"));

        // Flyway's free edition does not run undo migrations, so they go forward here.
        Files.move(folder.resolve("U3__cut_over_sales.sql.pending"), folder.resolve("V4__undo_cutover.sql"));
        Files.move(folder.resolve("U2__split_sales.sql"), folder.resolve("V5__undo_split.sql"));
        assertThat(flyway.migrate().targetSchemaVersion).isEqualTo("5");
        assertThat(definition("sales")).isEqualTo(before);
        assertThat(database.rows("show tables")).hasSize(3);

        Files.copy(folder.resolve("V3__cut_over_sales.sql"), folder.resolve("V6__too_late.sql"));
        assertThatThrownBy(flyway::migrate).hasMessageContaining("Run the migration first.");
        assertThat(database.value("select success from flyway_schema_history where version = '6'"))
                .isEqualTo("0");
    }

    @Test
    void aSourceFromBeforeKeysWereRequiredIsCutOverAndComesBack() {
        String name = database.value("select database()");
        MySql.root()
                .execute(
                        "use " + name,
                        "set session sql_require_primary_key = off",
                        "create table old (id int auto_increment, kind int, label int, key (id), foreign key (kind) references shop (id))",
                        "insert into old values (1, 1, 7), (2, 1, 7), (3, 2, 8)");
        String before = definition("old");
        ScriptRunner runner = planSplit("old").run(Scripts.Steps::rollback);

        runner.run(Scripts.Steps::migrate).run(RenameCutoverContract::cutover).run(Scripts.Steps::rollback);

        assertThat(definition("old")).isEqualTo(before);
    }

    @Test
    void timestampsGetNoDefaultFromTheServersSetting() {
        database.execute(
                "create table plain (id int primary key, kind int, label timestamp null)",
                "create table strict (id int primary key, kind timestamp not null, label int)",
                "insert into plain values (1, 1, null), (2, 1, null)",
                "insert into strict values (1, '2024-01-01', 7), (2, '2024-01-01', 7)");
        split("strict").run(Scripts.Steps::rollback);
        MySql.root().execute("set global explicit_defaults_for_timestamp = off");

        split("plain").run(RenameCutoverContract::cutover);
        assertThat(definition("plain_kind")).contains("`label` timestamp NULL DEFAULT NULL");

        split("strict");
        assertThat(definition("strict_kind")).contains("`kind` timestamp NOT NULL,");
    }

    @Test
    void aBusySourceStopsTheCutoverAndTheRollbackEvenInACarelessClient() throws SQLException {
        String before = definition("sales");
        ScriptRunner runner = migrated();

        assertThat(errorsWhileRead(runner, cutover(runner.steps()))).anyMatch(error -> error.contains("was in use"));
        assertThat(definition("sales")).isEqualTo(before);

        runner.run(RenameCutoverContract::cutover);
        assertThat(errorsWhileRead(runner, runner.steps().rollback())).anyMatch(error -> error.contains("was in use"));
        assertThat(database.value("select count(customer_name) from sales")).isEqualTo("4000");

        runner.run(Scripts.Steps::rollback);
        assertThat(definition("sales")).isEqualTo(before);
        assertThat(database.rows("show tables")).containsExactly(List.of("sales"), List.of("shop"));
    }

    @Test
    void aCarelessClientNeitherCutsOverStaleTablesNorRollsBackAWrite() {
        ScriptRunner runner = migrated();
        database.execute("update sales set shop_id = null, changed = changed where sale_id = 5");
        assertThat(runner.errors(cutover(runner.steps()).entries(), false).get(0))
                .contains("hold different rows");
        assertThat(database.rows("show tables like 'sales_backup'")).isEmpty();

        database.execute("update sales set shop_id = 0, changed = changed where sale_id = 5");
        runner.run(RenameCutoverContract::cutover);
        database.execute("insert into sale (customer_id, product_id) values (1, 1)");
        assertThat(runner.errors(runner.steps().rollback().entries(), false).get(0))
                .contains("changed since the cutover", "values ('discard')");
        assertThat(database.value("select count(*) from sales")).isEqualTo("4001");
    }

    @Test
    void aCheckThatCannotRunCountsAsFailed() {
        ScriptRunner runner = migrated();
        database.execute("alter table product rename column product_name to title");

        assertThat(runner.errors(cutover(runner.steps()).entries(), false)).isNotEmpty();

        assertThat(database.rows("show tables like 'sales_backup'")).isEmpty();
    }

    @Test
    void refusesACutoverThatWouldBypassATrigger() {
        ScriptRunner runner = migrated();
        MySql.root()
                .execute(
                        "use " + database.value("select database()"),
                        "create trigger watcher before insert on sales for each row set new.shop_id = 1");

        assertThat(runner.failure(RenameCutoverContract::cutover)).contains("Triggers or foreign keys");
    }

    @Test
    void aLongRoutineIsListedToo() {
        database.execute(
                "create procedure long_one() select '" + "some words ".repeat(60_000) + "' as text from sales");

        assertThat(migrated().scripts().notices())
                .anyMatch(notice -> notice.message().contains("long_one"));
    }

    /** Runs a script to its end while a transaction holds the source. */
    private List<String> errorsWhileRead(ScriptRunner runner, Script script) throws SQLException {
        try (Connection application = database.connect();
                Statement statement = application.createStatement()) {
            application.setAutoCommit(false);
            statement.execute("select * from sales where sale_id = 1");
            return runner.errors(after("set @unjoin_wait = 1", script), false);
        }
    }
}
