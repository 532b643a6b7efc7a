package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.MariaDb;
import dev.unjoin.sql.internal.migration.Scripts;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What only MariaDB does in a migration and its cutover. */
@Tag("slow")
class MariaDbMigrationTest extends RenameCutoverContract {
    MariaDbMigrationTest() {
        super(MariaDb.newDatabase(), "😀");
    }

    @Override
    String waitingState() {
        return "User sleep";
    }

    @Test
    void aCheckKeepsItsName() {
        migrated();

        assertThatThrownBy(() -> database.execute("insert into customer values (901, 'it\\\\''s', null)"))
                .hasMessageContaining("named");
    }

    @Test
    void theBackupTakesNoWrite() {
        migrated().run(RenameCutoverContract::cutover);

        for (String write : List.of(
                "delete from sales_backup",
                "update sales_backup set shop_id = 1",
                "insert into sales_backup (customer_id, product_id) values (1, 1)")) {
            assertThatThrownBy(() -> database.execute(write)).hasMessageContaining("would never show");
        }
    }

    @Test
    void timestampsKeepTheirDefinitionWhereTheServerWouldAddDefaults() {
        database.execute(
                "create table events (id int primary key, kind timestamp not null, label timestamp null)",
                "insert into events values (1, '2024-01-01', null), (2, '2024-01-01', null)");
        ScriptRunner runner = planSplit("events");

        assertThat(runner.errors(
                        after(
                                "set explicit_defaults_for_timestamp = off",
                                runner.steps().migrate()),
                        true))
                .isEmpty();

        assertThat(definition("events_kind")).contains("`kind` timestamp NOT NULL,", "`label` timestamp NULL");
        runner.run(Scripts.Steps::verify);
    }

    @Test
    void theCutoverNeitherQueuesReadersNorDeadlocksAWriter() throws Exception {
        ScriptRunner runner = migrated();
        try (Connection application = database.connect();
                Statement statement = application.createStatement()) {
            application.setAutoCommit(false);
            statement.execute("select * from sales where sale_id = 1");
            CompletableFuture<List<String>> cutover = waitingCutover(runner);

            assertThat(database.value("select count(*) from sales")).isEqualTo("4000");
            statement.execute("update sales set shop_id = shop_id where sale_id = 1");

            assertThat(cutover).isNotDone();
            application.commit();
            assertThat(cutover.get()).isEmpty();
        }
        assertThat(database.rows("show tables like 'sales_backup'")).hasSize(1);
    }

    @Test
    void aTopTenUsesTheEntitysIndexAndOtherJoinsAreRemoved() {
        migrated().run(RenameCutoverContract::cutover);
        database.execute("analyze table sale, customer, product");

        List<List<String>> plan = database.rows("explain select sale_id from sales order by customer_name limit 10");

        assertThat(plan).hasSize(2);
        assertThat(plan.get(0)).contains("by_name");
        assertThat(plan.toString()).doesNotContain("filesort");
    }
}
