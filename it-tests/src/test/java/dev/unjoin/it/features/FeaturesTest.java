package dev.unjoin.it.features;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeaturesTest {
    /** Order 1 has three lines and order 2 has one; so have 3 and 4, and so on. Each customer has six orders. */
    private static final String LINES = """
            create table lines as
            select row_number() over (order by o, l)::int as line_id, o::int as order_id, (o * 10)::int as order_total,
                   date '2024-01-01' + (o / 4)::int as order_date, c::int as customer_id, 'Customer ' || c as customer_name,
                   (c % 3)::int as region_id, 'Region ' || c % 3 as region_name, (l + o % 5)::int as quantity
            from (select o, l, floor((o - 1) / 6)::int as c from generate_series(1, 120) a(o), generate_series(1, 3) b(l)
                  where o % 2 = 1 or l = 1) s""";

    @TempDir
    Path temporary;

    private static TestDatabase postgres(String... statements) {
        return Postgres.newDatabase().execute(statements);
    }

    private static String select(TestDatabase database, String table, String... options) {
        return database.unjoin(
                        "features",
                        Stream.concat(Stream.of(table), Stream.of(options)).toArray(String[]::new))
                .succeeded()
                .out();
    }

    private static List<String> names(String select) {
        return Pattern.compile("(?m)^  [dr]\\d*\\.v\\d+ as\\s+(\\w+)")
                .matcher(select)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void anOrdersTotalIsNotMultipliedByItsLines() {
        TestDatabase database = postgres(LINES);
        String byCustomer = select(database, "lines", "--anchor", "customer_id");
        assertThat(database.rows(
                        "select sum_order_total, mean_order_total::float8, count_line, distinct_order_id, region_name from ("
                                + byCustomer + ") f where customer_id = 0"))
                .containsExactly(List.of("210", "35", "12", "6", "Region 0"));
        // An anchor that is no key, and that several lines of one order can share.
        database.execute("update lines set quantity = 0 where order_id <= 2");
        assertThat(database.value("select sum_order_total from (" + select(database, "lines", "--anchor", "quantity")
                        + ") f where quantity = 0"))
                .isEqualTo("30");
    }

    @Test
    void everySubpathIsFollowedUpToTheDepth() {
        TestDatabase database = postgres(LINES);
        String whole =
                select(database, "lines", "--anchor", "region_id", "--columns", "quantity", "--functions", "mean");
        assertThat(names(whole))
                .containsExactly(
                        "region_id",
                        "mean_quantity",
                        "mean_over_order_mean_quantity",
                        "mean_over_customer_mean_quantity",
                        "mean_over_customer_mean_over_order_mean_quantity");
        assertThat(database.rows(
                        "select mean_over_customer_mean_over_order_mean_quantity::numeric(9,6) from (" + whole + ") f"))
                .isEqualTo(database.rows("""
                        select avg(m)::numeric(9,6) from (select region_id, avg(m) as m from (
                          select region_id, customer_id, avg(quantity) as m from lines group by 1, 2, order_id) o
                        group by region_id, customer_id) c group by region_id order by region_id"""));
        assertThat(names(select(
                        database,
                        "lines",
                        "--anchor",
                        "region_id",
                        "--columns",
                        "quantity",
                        "--functions",
                        "mean",
                        "--depth",
                        "1")))
                .containsExactly("region_id", "mean_quantity");
    }

    @Test
    void valuesAreGroupedExactlyAndEveryTypeIsTakenOrLeftWithANotice() throws IOException {
        TestDatabase database = postgres("create extension citext", """
                create table visits as
                select (array['ann', 'ANN', null])[n % 3 + 1]::citext as login, to_json(n % 3) as prefs,
                       (array['', 'a,"b"', null])[n % 3 + 1] as note, (array[1.0, 1.00])[n % 2 + 1]::text::citext as tag,
                       (n % 7)::money as paid, point(n % 4, 0) as spot
                from generate_series(1, 60) n""");
        Path file = temporary.resolve("out/features.csv");
        Cli run = database.unjoin(
                "features",
                "visits",
                "--anchor",
                "login",
                "--functions",
                "distinct,mean",
                "--depth",
                "1",
                "--csv",
                file.toString());
        assertThat(run.succeeded().err())
                .contains("lacks the function: mean", "login is NULL belong to no anchor value: 20");
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "login,prefs,note,distinct_tag,distinct_spot", "ANN,1,\"a,\"\"b\"\"\",2,4", "ann,0,\"\",2,4");
        assertThat(database.unjoin("features", "visits", "--anchor", "login", "--csv", file.toString())
                        .failedWith(2))
                .contains("--force");
    }

    @Test
    void longAndAwkwardNamesFitAndStayApart() {
        String name = "qu\"antity {0} ?\n" + "é".repeat(23);
        TestDatabase database =
                postgres(LINES, "alter table lines rename quantity to \"" + name.replace("\"", "\"\"") + "\"");
        String select = select(
                database,
                "lines",
                "--anchor",
                "region_id",
                "--where",
                "lines.order_id > 6 -- not the first customer, whose rows are known to be wrong in several ways");
        assertThat(select).startsWith("-- ");
        database.execute("create table made as " + select);
        assertThat(database.value("select sum(count_line) from made")).isEqualTo("228");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --anchor custmer_id                                | Did you mean customer_id
            --anchor customer_id --functions average           | no function 'average'
            --anchor customer_id --interval quantity=5..1      | COLUMN=LOW..HIGH
            --anchor customer_id --interval customer_name=1..5 | needs a number
            --anchor customer_id --depth 0                     | at least 1
            --anchor customer_id --exclude customer_id         | not among the analyzed
            --anchor customer_id --max-statements 2            | budget
            """)
    void wrongInputIsExplained(String options, String message) {
        TestDatabase database = TestDatabase.duckDb(temporary).execute(LINES);
        assertThat(database.unjoin("features", ("lines " + options).split(" ", -1))
                        .failedWith(2))
                .contains(message);
    }
}
