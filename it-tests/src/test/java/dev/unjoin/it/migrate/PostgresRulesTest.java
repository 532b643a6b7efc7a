package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Design;
import dev.unjoin.MigrationOptions;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that only PostgreSQL has. Those of all engines are in the contract suite. */
class PostgresRulesTest {
    private static final String NEW_SALE = "insert into sale (customer_id) values (1) returning sale_id";

    @TempDir
    Path temporary;

    private Rehearsal with(String... statements) {
        return Rehearsal.On.POSTGRESQL.with(temporary, statements);
    }

    /** The last number was drawn after the migration, by a transaction that left no row. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "alter table sales alter sale_id add generated always as identity (start 301)",
                "create sequence sales_sale_id_seq start 301 owned by sales.sale_id; alter table sales alter sale_id set default nextval('sales_sale_id_seq')"
            })
    void numbersGoOnThroughRollbackCutoverAndTheEndOfTheBackup(String numbering) {
        Rehearsal rehearsal = with(SALES, "alter table sales add primary key (sale_id)", numbering)
                .after("migrate");
        TestDatabase database = rehearsal.database();
        String next = "select nextval('sales_sale_id_seq')";
        assertThat(database.value(next)).isEqualTo("301");

        assertThat(rehearsal.run("cutover").database().value(NEW_SALE)).isEqualTo("302");
        database.execute("delete from sale where sale_id = 302");
        assertThat(rehearsal.run("rollback").database().value(next)).isEqualTo("303");

        rehearsal.run("migrate", "cutover").database().execute("drop table sales_backup");
        assertThat(database.value(NEW_SALE)).isEqualTo("304");
        assertThat(database.value(next)).isEqualTo("305");
    }

    @Test
    void aPrimaryKeyThatIsNotTheDesignsBecomesAUniqueKey() {
        TestDatabase database = Postgres.newDatabase()
                .execute(
                        "create table sales as select n as id, -n as code, n % 3 as shop, n % 3 * 2 as floor from generate_series(1, 9) n",
                        "alter table sales add primary key (id)");
        Design design = Design.of(List.of(
                new TableDesign("sale", List.of("code"), List.of("id", "shop")),
                new TableDesign("shop", List.of("shop"), List.of("floor"))));
        Unjoin unjoin = Unjoin.of(database.dataSource());

        unjoin.apply(unjoin.writeMigration("sales", design, MigrationOptions.defaults())
                .migration()
                .orElseThrow());

        assertThat(database.value("select pg_get_constraintdef(oid) from pg_constraint where conname = 'sale_key'"))
                .isEqualTo("UNIQUE (id)");
    }

    @Test
    void definitionsKeepTheirMeaningUnderNewColumnNames() {
        Rehearsal rehearsal = with(SALES, """
                alter table sales add customer_tags jsonb default '{"customer_name": 1}' constraint tagged check (customer_tags ? 'customer_name'),
                  add customer_date date default '2024-01-31' constraint recent check (extract(year from customer_date) > 2000 and customer_date::text <> ''),
                  add customer_initial text generated always as (left(customer_name, 1)) stored,
                  add constraint later check (quantity < 5) not valid,
                  add constraint apart exclude using gist (int4range(sale_id, sale_id + 1) with &&);
                create index sales_prefix on sales (lower(customer_name) text_pattern_ops desc) include (customer_city) where customer_city <> '';
                create index sales_tags on sales using gin (customer_tags);
                comment on index sales_tags is 'For search'; comment on constraint tagged on sales is 'Why'""");

        assertThat(rehearsal.plan("--tidy-names", "--apply").out()).doesNotContain("Not moved");

        assertThat(String.join("\n", PostgresSchema.of(rehearsal.database())))
                .contains(
                        "customer tagged CHECK ((tags ? 'customer_name'::text)) Why",
                        "(date)::text <> ''::text",
                        "\"left\"(name, 1)",
                        "sale later CHECK ((quantity < 5)) NOT VALID",
                        "sale sale_apart EXCLUDE USING gist (int4range(sale_id, (sale_id + 1)) WITH &&)",
                        "ON public.customer USING btree (lower(name) text_pattern_ops DESC) INCLUDE (city) WHERE (city <> ''::text)",
                        "For search CREATE INDEX customer_tags ON public.customer USING gin (tags)");
        assertThat(rehearsal.run("cutover", "rollback").objects()).containsExactly("sales");
    }

    @Test
    void whatCannotMoveIsListedWithTheReason() {
        Rehearsal rehearsal = with(SALES, """
                alter table sales rename to flat;
                create table sales (like flat, label text generated always as (customer_name || quantity::text) stored) partition by hash (sale_id);
                create table whole partition of sales for values with (modulus 1, remainder 0);
                insert into sales table flat;
                create index across on sales (customer_city, quantity);
                create index on whole (quantity)""");

        assertThat(rehearsal.plan("--apply").out().lines().filter(line -> line.startsWith("Not moved")))
                .hasSize(4)
                .anyMatch(line -> line.contains("partitioning by HASH (sale_id): the new tables are ordinary"))
                .anyMatch(line -> line.contains(
                        "index across: no new table has all its columns (customer.customer_city, sale.quantity)"))
                .anyMatch(line -> line.contains("generated column label") && line.contains("a plain column"))
                .anyMatch(line -> line.contains("what public.whole declares for itself"));
    }

    @Test
    void aForeignKeyToTheSourceItselfMoves() {
        Rehearsal rehearsal = with(
                SALES,
                "alter table sales add primary key (sale_id), add replaces int references sales",
                "update sales set replaces = sale_id + 1 where sale_id < 300");
        List<String> schema = PostgresSchema.of(rehearsal.database());

        rehearsal.after("migrate", "cutover");

        assertThatThrownBy(() -> rehearsal.database().execute("update sale set replaces = 301"))
                .hasMessageContaining("not present in table \"sale\"");
        assertThat(PostgresSchema.of(rehearsal.run("rollback").database())).isEqualTo(schema);
    }

    @Test
    void theBackupDoesNotKeepAReferencedRowAlive() {
        Rehearsal rehearsal = with(
                        SALES,
                        "create table amount (n int primary key); insert into amount select generate_series(0, 30)",
                        "alter table sales add foreign key (quantity) references amount")
                .after("migrate", "cutover");

        rehearsal.database().execute("delete from sale where quantity = 7", "delete from amount where n = 7");

        assertThat(rehearsal.database().value("select count(*) from amount")).isEqualTo("30");
    }

    @Test
    void allThatIsMadeBelongsToTheSourcesOwnerWhoCanRollItBack() {
        Rehearsal rehearsal = with(
                SALES,
                "create role sales_owner; grant create on schema public to sales_owner; alter table sales owner to sales_owner",
                "alter table sales alter sale_id set not null, alter sale_id add generated by default as identity");
        String owners = "select distinct relowner::regrole from pg_class"
                + " where relnamespace in ('public'::regnamespace, to_regnamespace('split'))";
        rehearsal.plan("--target-schema", "split");

        assertThat(rehearsal.run("migrate").database().rows(owners)).containsExactly(List.of("sales_owner"));
        assertThat(rehearsal.run("cutover").database().rows(owners)).containsExactly(List.of("sales_owner"));

        rehearsal.database().execute("set role sales_owner", rehearsal.text("rollback.sql"));
        assertThat(rehearsal.objects()).containsExactly("sales");
    }
}
