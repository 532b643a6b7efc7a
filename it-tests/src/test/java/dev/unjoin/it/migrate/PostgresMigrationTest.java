package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.Cli;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class PostgresMigrationTest {
    private static final AtomicInteger ROLES = new AtomicInteger();

    @TempDir
    Path temporary;

    private Rehearsal with(String... statements) {
        return Rehearsal.On.POSTGRESQL.with(temporary, statements);
    }

    @Test
    void typesCollationsCommentsKeysAndIndexesAreAsTheyShouldBe() {
        Rehearsal rehearsal = with(
                "create type tier as enum ('a', 'b'); create domain code as varchar(8) check (value <> '')",
                """
                create table sales as
                select n as sale_id, nullif(n % 20, 0) as customer_id, (c || 'x')::code as customer_code,
                       (case c % 2 when 0 then 'a' when 1 then 'b' end)::tier as customer_tier,
                       nullif(c, 3)::numeric(7,3) as customer_limit, (c || 'n') collate "POSIX" as customer_name,
                       ('{' || c || '}')::varchar(3)[] as customer_tags, now()::timestamptz(2) + n * interval '1s' as sold
                from generate_series(1, 300) n, nullif(n % 20, 0) c""",
                "alter table sales alter sold set not null",
                "comment on column sales.customer_name is E'It''s $unjoin$ a\\\\b\\n  ${x}; --'");
        rehearsal.plan("--target-schema", "Split");
        rehearsal.database().execute("set search_path = pg_catalog", rehearsal.text("migrate.sql"));

        String columns = """
                select attname, format_type(atttypid, atttypmod), attcollation, col_description(attrelid, attnum)
                from pg_attribute where attnum > 0 and attrelid = '%s'::regclass order by attnum""";
        List<List<String>> source = rehearsal.database().rows(columns.formatted("sales"));
        assertThat(rehearsal.database().rows(columns.formatted("split.sales"))).isEqualTo(source);
        assertThat(rehearsal.database().rows(columns.formatted("split.customer")))
                .isEqualTo(source.subList(1, 7));
        assertThat(rehearsal.database().value("""
                        select string_agg(table_name || '.' || column_name, ' ' order by table_name, column_name) from information_schema.columns
                        where table_schema = 'split' and table_name in ('sale', 'customer') and is_nullable = 'NO'""")).isEqualTo("customer.customer_id sale.sale_id sale.sold");
        assertThat(rehearsal.database().value("""
                        select string_agg(pg_get_constraintdef(oid), '; ' order by conname) from pg_constraint
                        where conrelid in ('split.sale'::regclass, 'split.customer'::regclass) and contype <> 'n'"""))
                .isEqualTo(
                        "PRIMARY KEY (customer_id); FOREIGN KEY (customer_id) REFERENCES split.customer(customer_id); PRIMARY KEY (sale_id)");
        assertThat(rehearsal
                        .database()
                        .value("select count(*) from pg_indexes where schemaname = 'split' and tablename !~ '^unjoin'"))
                .isEqualTo("3");
        assertThat(rehearsal.run("cutover").database().rows(columns.formatted("sales")))
                .isEqualTo(source);
        assertThat(rehearsal.run("rollback").database().value("select to_regnamespace('split')"))
                .isNull();
    }

    @Test
    void aKeyIsGeneratedOnlyWhereTheNaturalOneCannotServe() {
        Rehearsal rehearsal = with(
                "create extension citext; create type letter as enum ('a', 'b', 'c', 'd'); create domain some_letter as letter",
                "create table noise as select string_agg(md5(n::text), '') as long from generate_series(1, 500) n");
        Map<String, Boolean> generated = new TreeMap<>(Map.of(
                "('k' || c)::citext", false,
                "(case c % 2 when 0 then 'k' else 'K' end || c / 2)::citext", true,
                "to_json(c)", true,
                "(array['a', 'b', 'c', 'd'])[c + 1]::letter", false,
                "(array['a', 'b', 'c', 'd'])[c + 1]::some_letter", true,
                "c::text", false,
                "case c when 0 then (select long from noise) else c::text end", true));
        String design = rehearsal.design("sale:n->code", "thing:code->label");
        generated.forEach((key, expected) -> {
            rehearsal
                    .database()
                    .execute("create table sales as select n, " + key
                            + " as code, 'Thing ' || c as label from generate_series(1, 40) n, mod(n, 4) c");
            rehearsal.migrate("sales", "--design", design, "--force", "--apply").succeeded();
            assertThat(rehearsal.text("migrate.sql").contains("primary key (thing_id)"))
                    .as(key)
                    .isEqualTo(expected);
            assertThat(rehearsal.content("sales_joined")).isEqualTo(rehearsal.content("sales"));
            rehearsal.run("rollback").database().execute("drop table sales");
        });
    }

    @Test
    void anEntityOfNineHundredFloatsFitsTheSelectList() {
        List<String> columns =
                IntStream.range(0, 900).mapToObj(index -> "v" + index).toList();
        Rehearsal rehearsal = with(columns.stream()
                .map(column -> "nullif(n % 4, 1)::float4 as " + column)
                .collect(Collectors.joining(
                        ", ", "create table sales as select n, n % 4 as k, ", " from generate_series(1, 12) n")));
        String design = rehearsal.design("sale:n->k", "thing:k->" + String.join(",", columns));
        rehearsal.migrate("sales", "--design", design, "--apply").succeeded();
        assertThat(rehearsal.database().value("select count(*) from thing")).isEqualTo("4");
    }

    @Test
    void aMigrationKilledMidwayLeavesTheSourceWhole() throws Exception {
        Rehearsal rehearsal = with(SALES, """
                create function stall() returns event_trigger language plpgsql as 'begin perform pg_sleep(60); end';
                create event trigger stall on ddl_command_start when tag in ('CREATE VIEW') execute function stall()""");
        List<String> content = rehearsal.content("sales");
        CompletableFuture<Cli> run = CompletableFuture.supplyAsync(() -> rehearsal.migrate("sales", "--apply"));
        rehearsal.awaitRow(
                run,
                "select pg_terminate_backend(pid) from pg_stat_activity"
                        + " where datname = current_database() and wait_event = 'PgSleep'");
        assertThat(run.get().failedWith(3)).contains("The source is whole");
        assertThat(rehearsal.objects()).containsExactly("sales");
        assertThat(rehearsal.content("sales")).isEqualTo(content);
    }

    @Test
    void allTablesAreFilledFromOneSnapshot() throws SQLException {
        Rehearsal rehearsal = with(SALES).after();
        List<String> content = rehearsal.content("sales");
        try (Connection connection = rehearsal.database().connect();
                Statement statement = connection.createStatement()) {
            for (String sql : rehearsal.statements("migrate")) {
                statement.execute(sql);
                if (sql.contains("insert into")) {
                    rehearsal.database().execute("update sales set customer_id = customer_id + 100");
                }
            }
        }
        assertThat(rehearsal.content("sales_joined")).isEqualTo(content);
    }

    @Test
    void cutoverSeesAWriteThatItHadToWaitFor() throws Exception {
        Rehearsal rehearsal = with(SALES).after("migrate");
        try (Connection writer = rehearsal.database().connect();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("update sales set quantity = -1 where sale_id = 1");
            CompletableFuture<String> refusal = CompletableFuture.supplyAsync(() -> rehearsal.refusal("cutover"));
            rehearsal.awaitRow(refusal, "select 1 from pg_locks where relation = 'sales'::regclass and not granted");
            writer.commit();
            assertThat(refusal.get()).contains("hold different rows");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            create view report as select sale_id, quantity from sales group by sale_id         | view report
            create view places as select ctid from sales                                       | view places
            create materialized view total as select count(*) from sales                       | materialized view total
            create table child () inherits (sales)                                             | table child
            create publication listed for table sales                                          | publication listed
            create rule quiet as on delete to sales do instead nothing                         | rule quiet
            create policy mine on sales using (true)                                           | policy mine
            alter table sales enable row level security                                        | row security
            create function f(sales) returns int language sql as 'select 1'                    | function f
            create trigger t before update on sales for each row execute function suppress_redundant_updates_trigger() | trigger t
            """)
    void cutoverListsAndRefusesWhatItWouldBreakOrBypass(String dependent, String listed) {
        Rehearsal rehearsal =
                with(SALES, "alter table sales add primary key (sale_id)").after("migrate");
        rehearsal.database().execute(dependent);
        assertThat(rehearsal.refusal("cutover")).contains("break or bypass", listed);
        assertThat(rehearsal.objects()).contains("sales");
        assertThat(rehearsal
                        .run("rollback")
                        .migrate("sales", "--force")
                        .succeeded()
                        .out())
                .contains(listed);
        assertThat(rehearsal.text("cutover.sql").split("\nbegin", 2)[0]).contains(listed);
    }

    @Test
    void theViewGetsTheSourcesGrantsAndNobodyGetsMore() {
        String role = "migration_reader" + ROLES.incrementAndGet();
        Rehearsal rehearsal = with(
                        SALES,
                        "create role %1$s; create role %1$s_all; create role %1$s_none".formatted(role),
                        "grant select (sale_id, customer_city) on sales to " + role,
                        "grant select on sales to " + role + "_all with grant option",
                        "alter default privileges grant select on tables to public, " + role + "_none")
                .after("migrate", "cutover");
        String readable =
                "select string_agg(relname || '.' || attname, ' ' order by attnum) from pg_class c, pg_attribute"
                        + " where attrelid = c.oid and attnum > 0 and relnamespace = 'public'::regnamespace and relkind in ('r', 'v')"
                        + " and relname <> 'sales_backup' and has_column_privilege('%s', c.oid, attnum, '%s')";
        assertThat(rehearsal.database().value(readable.formatted(role, "select")))
                .isEqualTo("sales.sale_id sales.customer_city");
        assertThat(rehearsal.database().value(readable.formatted(role + "_none", "select")))
                .isNull();
        assertThat(rehearsal.database().value(readable.formatted(role + "_all", "select with grant option")))
                .isEqualTo("sales.sale_id sales.customer_id sales.customer_name sales.customer_city sales.quantity");
    }

    @Test
    void aReaderMigratesIntoItsOwnSchemaButNeverAPartThatAPolicyShows() {
        String role = "migration_reader" + ROLES.incrementAndGet();
        Rehearsal rehearsal = with(
                SALES,
                "create role %1$s; grant select on sales to %1$s; create schema own authorization %1$s"
                        .formatted(role));
        rehearsal.migrate("sales", "--target-schema", "own").succeeded();
        rehearsal
                .database()
                .execute(
                        "set role " + role,
                        rehearsal.text("migrate.sql"),
                        rehearsal.text("verify.sql"),
                        rehearsal.text("rollback.sql"));
        rehearsal
                .database()
                .execute(
                        "alter table sales enable row level security; create policy half on sales using (sale_id < 150)");
        assertThatThrownBy(() -> rehearsal.database().execute("set role " + role, rehearsal.text("migrate.sql")))
                .hasMessageContaining("row-level security");
        assertThat(rehearsal.objects()).containsExactly("sales");
    }

    @Test
    void aPartitionedTableWithSequenceAndGeneratedColumnCutsOver() {
        Rehearsal rehearsal = with("""
                create table sales (sale_id serial primary key, customer_id int check (customer_id >= 0), customer_name text,
                  customer_label text generated always as (upper(customer_name)) stored) partition by hash (sale_id);
                create table even partition of sales for values with (modulus 2, remainder 0);
                create table odd partition of sales for values with (modulus 2, remainder 1);
                insert into sales (customer_id, customer_name) select n % 20, 'Name ' || n % 20 from generate_series(1, 300) n""");
        List<String> content = rehearsal.content("(select * from sales union all select * from sales where false) s");
        rehearsal.after("migrate", "cutover").database().execute("drop table sales_backup");
        assertThat(rehearsal.content("sales")).isEqualTo(content);
    }

    @ParameterizedTest
    @ValueSource(strings = {"view", "materialized view"})
    void aViewMigratesButIsNotReplaced(String kind) {
        Rehearsal rehearsal = with(SALES, "create " + kind + " report as select * from sales");
        assertThat(rehearsal.migrate("report", "--apply").succeeded().out()).contains("no cutover script");
        assertThat(rehearsal.files()).containsExactly("migrate.sql", "rollback.sql", "verify.sql");
        assertThat(rehearsal.content("report_joined")).isEqualTo(rehearsal.content("report"));
        assertThat(rehearsal.run("rollback").objects()).doesNotContain("customer");
    }

    @Test
    void namesAvoidEveryKindOfObjectInAnalyzeAndMigrateAlike() {
        Rehearsal rehearsal = with(
                SALES,
                "create type customer as enum ('a'); create sequence sale; create table sales_joined (); create table sales_backup ()");
        String ddl = rehearsal.database().analyze("sales").json().get("ddl").asText();
        assertThat(ddl.lines()).allMatch(line -> line.length() <= 80).contains("create table customer_new (");
        rehearsal.migrate("sales").succeeded();
        assertThat(rehearsal.run("migrate", "cutover").objects())
                .contains("customer_new", "sale_new", "sales_backup_2", "view sales_joined_2");
        rehearsal.run("rollback").database().execute(ddl);
    }
}
