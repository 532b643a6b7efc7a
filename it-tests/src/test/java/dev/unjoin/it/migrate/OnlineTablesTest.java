package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.OnlineSales.ADD_TO_FIRST_ORDER;
import static dev.unjoin.it.migrate.OnlineSales.TABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Design;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of tables and designs that an online split takes, and those that it refuses. */
@Tag("slow")
class OnlineTablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            alter table sales drop constraint sales_pkey                                                 | no unique key
            alter table sales drop constraint sales_pkey, add primary key (id) deferrable                | no unique key
            alter table sales alter id drop identity, drop constraint sales_pkey, add unique (id); alter table sales alter id drop not null | no unique key
            alter table sales rename to base; create view sales as table base                            | it is a view
            create table child () inherits (sales)                                                       | inheritance
            alter table sales add check (quantity > 5) not valid                                         | is NOT VALID
            alter table sales add foreign key (id) references sales on delete cascade                    | changes its own rows
            create unique index mixed on sales (id, name)                                                | index mixed would no longer hold
            create publication everything for all tables                                                 | the publication everything
            """)
    void whatCannotWorkIsRefusedBeforeAnythingIsChanged(String setup, String reason) {
        OnlineSales sales = OnlineSales.with(setup);
        List<String> schema = PostgresSchema.of(sales.database());

        assertThatThrownBy(sales::started)
                .isInstanceOfSatisfying(
                        UnjoinException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(ErrorCode.UNSUPPORTED))
                .hasMessageContaining(reason);
        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);
    }

    @Test
    void sharedTablesAreRefusedUnlessTheRolesAreKeptApartAndChildTablesAlways(@TempDir Path folder) throws IOException {
        TestDatabase database = Postgres.newDatabase().execute("""
                        create table games as select n as game_id, n % 9 as home_id, 'Club ' || n % 9 as home_name,
                          n / 9 % 9 as away_id, 'Club ' || n / 9 % 9 as away_name, array[n] as tags
                        from generate_series(1, 400) n""", "alter table games add primary key (game_id)");
        Path shared = Files.writeString(
                folder.resolve("shared.json"), database.analyze("games").out());
        Path nested = Files.writeString(
                folder.resolve("nested.json"),
                database.analyze("games", "--unnest", "tags").out());
        Function<Path, List<String>> start =
                design -> List.of("online", "start", database.url(), "games", "--design", design.toString());

        assertThat(Cli.run(Map.of(), start.apply(nested)).failedWith(2)).contains("child tables");
        assertThat(Cli.run(Map.of(), start.apply(shared)).failedWith(2)).contains("--separate-roles");
        Cli.run(
                        Map.of(),
                        Stream.concat(start.apply(shared).stream(), Stream.of("--separate-roles"))
                                .toList())
                .succeeded();
        assertThat(database.value("select count(*) from home, away")).isEqualTo("81");
    }

    @Test
    void otherEnginesAndBadOptionsAreRefused(@TempDir Path folder) {
        OnlineSales duckDb =
                new OnlineSales(TestDatabase.duckDb(folder).execute("create table sales (id integer primary key)"));

        assertThat(duckDb.command("start").failedWith(2)).contains("needs PostgreSQL, and this is DuckDB");
        assertThat(duckDb.command("start", "--batch-size", "0").failedWith(2))
                .contains("--batch-size must be at least 1");
        assertThat(duckDb.command("cutover", "--lock-timeout", "0s").failedWith(2))
                .contains("--lock-timeout must be from 1ms");
    }

    @Test
    void anOwnerWhoIsNoSuperuserSplitsAndTheApplicationKeepsItsGrants() {
        OnlineSales sales = OnlineSales.with(
                "create role online_owner login password 'owner-secret'",
                "create role online_app",
                "grant create on schema public to online_owner",
                "alter table sales owner to online_owner",
                "alter default privileges for role online_owner grant all on tables to online_app",
                "alter default privileges for role online_owner grant all on functions to online_app",
                "grant select, insert, update (quantity) on sales to online_app");
        OnlineSales asOwner = new OnlineSales(new TestDatabase(
                sales.database().url().replaceFirst("user=.*", "user=online_owner&password=owner-secret")));
        String asApp = "set role online_app; ";

        asOwner.started();
        sales.execute(asApp + ADD_TO_FIRST_ORDER);
        asOwner.split().cutover();
        sales.execute(asApp + ADD_TO_FIRST_ORDER, "update sales set quantity = 2");

        assertThat(sales.failure(asApp + "delete from sales")).startsWith("42501");
        assertThat(sales.failure(asApp + "update sales set name = 'x'")).startsWith("42501");
        assertThat(sales.value("""
                select string_agg(name, ' ' order by name) from (
                select relname::text from pg_class where relowner = 'online_owner'::regrole and relkind in ('r', 'v') and has_table_privilege('online_app', oid, 'select')
                union all
                select substring(proname from '[a-z]+$') from pg_proc where proname ~ '^unjoin.*(?<!read_only)$' and has_function_privilege('online_app', oid, 'execute')) open (name)""")).isEqualTo("digest new sales sales_backup");
        asOwner.split().rollback();
        assertThat(sales.value("select sum(quantity) from sales")).isEqualTo("244");
    }

    @Test
    void foreignKeysAndViewsFollowAndNeverHoldTheApplicationBack() {
        OnlineSales sales = OnlineSales.with(
                "create table known (code integer primary key); insert into known values (0), (1)",
                "alter table sales add foreign key (region_code) references known, add foreign key (quantity) references sales",
                "create table refund (id bigint references sales on delete cascade); insert into refund values (2), (3)",
                "create table legacy as select 999::bigint as id; alter table legacy add foreign key (id) references sales not valid",
                "create view big as select * from sales where quantity > 1");
        List<String> schema = PostgresSchema.of(sales.database());

        sales.started().execute("delete from sales where region_code = 1", "delete from known where code = 1");
        sales.split().cutover();

        assertThat(sales.value(
                        "select string_agg(conrelid::regclass::text, ' ') from pg_constraint where not convalidated"))
                .isEqualTo("legacy");
        assertThat(sales.failure("delete from known")).startsWith("23503");
        assertThat(sales.failure("update sales set quantity = 999 where id = 5"))
                .startsWith("23503");
        sales.execute("update sales set quantity = 4 where id in (1, 2)", "delete from big where id = 2");
        assertThat(sales.value("select string_agg(id::text, ' ') from refund")).isEqualTo("3");

        sales.split().rollback();
        assertThat(PostgresSchema.of(sales.database())).isEqualTo(schema);
        assertThat(sales.value("select string_agg(id::text, ' ') from big")).isEqualTo("1");
    }

    @Test
    void aPartitionedTableIsFollowedInAllItsPartitions() {
        OnlineSales sales = new OnlineSales(Postgres.newDatabase()
                .execute(
                        "create table known (code integer primary key); insert into known values (0), (1)",
                        "create table sales ("
                                + OnlineSales.COLUMNS.replace("bigint generated always as identity", "bigserial")
                                + ", foreign key (region_code) references known) partition by range (id)",
                        "create table early partition of sales for values from (0) to (25)",
                        "create table middle partition of sales for values from (25) to (49)",
                        "create table late partition of sales default",
                        OnlineSales.FILL));
        sales.started()
                .execute(
                        "truncate early",
                        "update late set quantity = 3",
                        "update sales set id = 1 where id = 120",
                        "drop table middle");
        List<List<String>> rows = sales.content("sales");

        sales.split().cutover();
        assertThat(sales.content("sales")).isEqualTo(rows);

        sales.execute(ADD_TO_FIRST_ORDER, "update sales set id = 2 where id = 119");
        rows = sales.content("sales");
        sales.split().rollback();
        assertThat(sales.content("sales")).isEqualTo(rows);
        assertThat(sales.content("early")).hasSize(2);
    }

    /** A sale and its customer each name a country, and a price depends on two keys of which each has a table. */
    @Test
    void entitiesThatAreReachedInSeveralWaysAndUnusualTypesWork() {
        OnlineSales sales = new OnlineSales(
                Postgres.newDatabase()
                        .execute(
                                "create extension citext; create type size as enum ('small', 'large')",
                                "create domain code as text not null check (value <> '')",
                                """
                create table sales as
                select ('s' || n)::code as id, ('User' || n % 4)::citext as email, n % 4 % 2 as country_id, ('n' || n % 4 % 2)::code as country,
                  (array['small', 'large', null])[n % 3 + 1]::size as size, n % 3 as grams, n % 3 + 10 * (n % 2) as price, n as amount
                from generate_series(1, 24) n""",
                                "alter table sales add primary key (id), add total integer generated always as (amount * price) stored"));
        sales.split()
                .start(Design.of(List.of(
                        new TableDesign(
                                "line", List.of("id"), List.of("email", "country_id", "size", "amount", "total")),
                        new TableDesign("customer", List.of("email"), List.of("country_id")),
                        new TableDesign("price", List.of("country_id", "size"), List.of("price")),
                        new TableDesign("country", List.of("country_id"), List.of("country")),
                        new TableDesign("pack", List.of("size"), List.of("grams")))));
        sales.execute(
                "create table twin (like sales including all)",
                "insert into twin select id, email, country_id, country, size, grams, price, amount from sales");
        sales.split().cutover();

        for (String write : List.of(
                "update @ set price = price + 1 where size is null",
                "update @ set email = lower(email)",
                "update @ set country = 'renamed' where country_id = 1",
                "update @ set country_id = 5 where email = 'user1'",
                "delete from @ where country_id = 0",
                "insert into @ values ('new', 'user0', 0, 'again', null, 2, 7, 3)")) {
            sales.execute(write.replace("@", "sales"), write.replace("@", "twin"));
            assertThat(sales.content("sales")).as(write).isEqualTo(sales.content("twin"));
        }

        assertThat(sales.split().rollback().notices()).isEmpty();
        assertThat(sales.content("sales")).isEqualTo(sales.content("twin"));
    }

    @Test
    void anIdentityCanBeTheKeyOfTwoTables() {
        OnlineSales sales = OnlineSales.with();
        List<String> others = List.of(
                "order_no",
                "status",
                "customer_id",
                "name",
                "credit",
                "region_code",
                "region_name",
                "quantity",
                "twice");
        sales.split()
                .start(Design.of(List.of(
                        new TableDesign("line", List.of("id"), List.of()),
                        new TableDesign("detail", List.of("id"), others))));
        sales.cutOver();

        assertThat(sales.value(ADD_TO_FIRST_ORDER + " returning id")).isEqualTo("121");
        assertThat(sales.value("update sales set quantity = 3 where id = 121 returning twice"))
                .isEqualTo("6");
        assertThat(sales.value("select twice from detail where id = 121")).isEqualTo("6");
    }

    @Test
    void aDesignThatIsGivenAgainMustBeTheSame() {
        OnlineSales sales = OnlineSales.afterStart().started();
        Design other = Design.of(List.of(
                TABLES.get(0),
                new TableDesign(
                        "orders",
                        List.of("order_no"),
                        List.of("status", "customer_id", "name", "credit", "region_code", "region_name"))));

        assertThatThrownBy(() -> sales.split().start(other)).hasMessageContaining("another design");
    }
}
