package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the objects around the source, and of the backup. */
@Tag("slow")
class PostgresDependentsTest {
    private static final String KEYED = "alter table sales add primary key (sale_id)";

    @TempDir
    Path temporary;

    private Rehearsal with(String... statements) {
        return Rehearsal.On.POSTGRESQL.with(temporary, statements);
    }

    @Test
    void viewsFollowTheCutoverAndTheRollback() {
        Rehearsal rehearsal = with(
                SALES,
                "create schema reports",
                "create view reports.\"By city\" with (security_barrier) as select customer_city, count(*) n from sales group by 1",
                "create view total as select sum(n) from reports.\"By city\"",
                "comment on view reports.\"By city\" is 'Kept'; grant select on reports.\"By city\" to public");
        List<String> schema = PostgresSchema.of(rehearsal.database());

        assertThat(rehearsal.plan().out()).contains("points these at the new tables", "view reports.\"By city\"");
        rehearsal.run("migrate", "cutover").database().execute("insert into sale values (301, 1, 1)");

        assertThat(rehearsal.database().value("table total")).isEqualTo("301");
        rehearsal.database().execute("delete from sale where sale_id = 301");
        assertThat(PostgresSchema.of(rehearsal.run("rollback").database())).isEqualTo(schema);
    }

    @Test
    void aViewMadeAfterTheCutoverSurvivesTheRollback() {
        Rehearsal rehearsal = with(SALES).after("migrate", "cutover");
        rehearsal.database().execute("create view total as select count(*) from sales");

        rehearsal.run("rollback").database().execute("delete from sales where sale_id > 10");

        assertThat(rehearsal.database().value("table total")).isEqualTo("10");
    }

    @Test
    void incomingForeignKeysFollowTheCutoverAndTheRollback() {
        Rehearsal rehearsal = with(SALES, KEYED, "alter table sales add unique (quantity, sale_id)", """
                create table refund (sale int references sales on delete cascade deferrable, amount int,
                  constraint pair foreign key (sale, amount) references sales (sale_id, quantity));
                comment on constraint pair on refund is 'Whole refunds'""");
        List<String> schema = PostgresSchema.of(rehearsal.database());

        rehearsal.after("migrate", "cutover");

        rehearsal.database().execute("insert into sale values (301, 1, 5)", "insert into refund values (301, 5)");
        assertThatThrownBy(() -> rehearsal.database().execute("insert into refund values (301, 6)"))
                .hasMessageContainingAll("\"pair\"", "table \"sale\"");
        rehearsal.database().execute("update refund set amount = null", "delete from sale where sale_id = 301");
        assertThat(rehearsal.database().rows("table refund")).isEmpty();
        assertThat(PostgresSchema.of(rehearsal.run("rollback").database())).isEqualTo(schema);
    }

    @Test
    void aForeignKeyToColumnsThatWerePartedStopsTheCutover() {
        Rehearsal rehearsal = with(
                SALES,
                "alter table sales add unique (sale_id, customer_name)",
                "create table refund (id int, name text, foreign key (id, name) references sales (sale_id, customer_name))");

        assertThat(rehearsal.after("migrate").refusal("cutover")).contains("refund", "no key of a new table");
    }

    @Test
    void functionsThatNameTheSourceAreListed() throws SQLException {
        Rehearsal rehearsal = with(
                SALES,
                "create function restock() returns void language plpgsql as 'begin update public.SALES set quantity = 0; end'",
                "create function other() returns text language sql as $$select 'sales_tax' || 'presales'$$");

        assertThat(rehearsal.plan().out()).contains("function restock()").doesNotContain("other()");
        assertThat(rehearsal.text("cutover.sql")).contains("restock()");

        rehearsal.run("migrate").database().execute("create procedure later() language sql as 'delete from sales'");
        try (Connection connection = rehearsal.database().connect();
                Statement statement = connection.createStatement()) {
            statement.execute(rehearsal.text("cutover.sql"));
            assertThat(statement.getWarnings().getMessage()).contains("later()", "restock()");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "insert into sales_backup values (500, 1, 'x', 'y', 1)",
                "insert into high values (500, 1, 'x', 'y', 1)",
                "update low set quantity = 0",
                "delete from lowest",
                "truncate lowest",
                "set session_replication_role = replica; delete from high",
                "create table later partition of sales_backup default; insert into later (sale_id) values (5000)"
            })
    void aWriteToTheBackupOrAPartitionFails(String write) {
        Rehearsal rehearsal = with(SALES, """
                        alter table sales rename to flat;
                        create table sales (like flat) partition by range (sale_id);
                        create table low partition of sales for values from (0) to (200) partition by range (sale_id);
                        create table lowest partition of low default;
                        create table high partition of sales for values from (200) to (1000);
                        insert into sales table flat""").after("migrate", "cutover");

        assertThatThrownBy(() -> rehearsal.database().execute(write)).hasMessageContaining("part of a backup");

        rehearsal.run("rollback").database().execute("delete from high", "insert into low (sale_id) values (0)");
        assertThat(rehearsal.database().value("select count(*) from sales")).isEqualTo("200");
    }

    @Test
    void aDeleteThatIsRepeatedInTheBackupSurvivesTheRollback() {
        Rehearsal rehearsal = with(SALES).after("migrate", "cutover");
        rehearsal
                .database()
                .execute("delete from sale where customer_id = 7", "delete from customer where customer_id = 7");
        assertThat(rehearsal.refusal("rollback")).contains("Make the same changes there");

        rehearsal.database().execute("set unjoin.open_backup = on", "delete from sales_backup where customer_id = 7");

        assertThat(rehearsal.run("rollback").database().value("select count(*) from sales"))
                .isEqualTo("285");
    }

    @Test
    void bothViewsJoinAlikeWhateverTheSearchPath() {
        Rehearsal rehearsal = with(
                SALES,
                "create schema types; create extension citext schema types",
                "alter table sales alter customer_id type types.citext using 'c' || customer_id");
        rehearsal.plan();

        rehearsal
                .database()
                .execute(
                        "set search_path = pg_catalog",
                        rehearsal.text("migrate.sql"),
                        rehearsal.text("cutover.sql"),
                        "insert into public.sale values (301, 'C1', 1)");

        assertThat(rehearsal.database().value("select customer_name from sales where sale_id = 301"))
                .isEqualTo("Customer 1");
        assertThat(rehearsal.content("sales")).isEqualTo(rehearsal.content("sales_joined"));
    }

    @Test
    void aPublicationOfAllTablesStopsTheMigrationUnlessItIsAccepted() {
        Rehearsal rehearsal = with(SALES, "create publication everything for all tables");

        assertThat(rehearsal.plan().out()).contains("everything", "Each subscriber needs", "--accept-publications");
        assertThat(rehearsal.refusal("migrate")).contains("published by everything", "public.sale, public.customer");
        assertThat(rehearsal.objects()).containsExactly("sales");

        assertThat(rehearsal.plan("--accept-publications").out())
                .contains("Each subscriber needs")
                .doesNotContain("refuse");
        assertThat(rehearsal.run("migrate", "cutover").objects()).contains("view sales");
        assertThat(rehearsal.run("rollback").objects()).containsExactly("sales");
    }

    @Test
    void aPublicationMadeAfterTheMigrationStopsTheCutover() {
        Rehearsal rehearsal = with(SALES).after("migrate");
        rehearsal.database().execute("create publication everything for all tables");

        assertThat(rehearsal.refusal("cutover")).contains("would end the replication", "everything");
        assertThat(rehearsal.run("rollback").objects()).containsExactly("sales");
    }
}
