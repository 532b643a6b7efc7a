package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.it.support.Cli;
import dev.unjoin.model.Column;
import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.TableAnalyzer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Two values are equal only when they are the same as stored, in counts, samples and joins alike. */
interface EqualityContract extends EngineFixture {
    @Test
    default void tellsApartTheValuesOfEveryNativeType() {
        List<Twins> types = createNativeTypes("native_types");
        SoftAssertions softly = new SoftAssertions();
        String violations = read("native_types", (session, source) -> {
            TableAnalyzer analyzer = new TableAnalyzer(session, source, Options.defaults());
            List<List<String>> sample = new ArrayList<>(
                    EngineFixture.fetched(sink -> analyzer.probe().sample(10, 1, sink)));
            sample.sort(Comparator.comparing(row -> row.get(0)));
            for (int index = 0; index < types.size(); index++) {
                int position = index + 2;
                Twins twins = types.get(index);
                Column column = analyzer.metadata().columns().get(position);
                List<String> texts =
                        sample.stream().map(row -> row.get(position)).toList();
                softly.assertThat(column.kind()).as("kind of %s", twins).isEqualTo(twins.kind());
                softly.assertThat(column.nulls()).as("NULLs of %s", twins).isEqualTo(1);
                softly.assertThat(texts.get(0))
                        .as("sampled %s", twins)
                        .isNotNull()
                        .isEqualTo(texts.get(1))
                        .isNotEqualTo(texts.get(2));
                softly.assertThat(texts.get(2)).as("sampled %s", twins).isNotNull();
                softly.assertThat(texts.get(3)).as("sampled NULL of %s", twins).isNull();
                softly.check(() -> assertThat(analyzer.probe().distinct(ColumnSet.of(position)))
                        .as("values of %s", twins)
                        .isEqualTo(3));
            }
            ColumnSet typed = analyzer.relation().all().filter(column -> column > 1);
            softly.assertThat(analyzer.probe().violatingRows(ColumnSet.of(1), typed))
                    .isZero();
            return analyzer.probe().violationQuery(ColumnSet.EMPTY, typed);
        });
        softly.assertAll();
        assertThat(database().value("select count(*) from (" + violations + ") odd"))
                .isEqualTo("2");
    }

    @Test
    default void keepsColumnsThatOnlyLookDependent() {
        createLookAlikes("look_alikes");
        Cli run = database().analyze("look_alikes");
        assertThat(run.tables())
                .containsExactly(
                        "sale_id -> customer_id,customer_login,customer_city,customer_code,customer_notes",
                        "customer_id -> customer_name");
        assertThat(run.out().contains("Exact equality cannot be guaranteed")).isEqualTo(!has(Ability.EXACT_EQUALITY));
    }

    @Test
    default void countsKeysThatDifferInCaseAsTwo() {
        createTwinKeys("twin_keys");
        assertThat(database().analyze("twin_keys").tables())
                .containsExactly("sale_id -> product_code", "product_code -> product_name,product_size");
    }

    /** In each column but the name, one row differs: in case, an accent, a trailing space or a far-off letter. */
    default void createLookAlikes(String table) {
        engine().createTable(
                        database(),
                        table,
                        "sale_id integer, customer_id integer, customer_name varchar(40), customer_login varchar(40),"
                                + " customer_city varchar(40), customer_code varchar(40), customer_notes varchar(3000)",
                        IntStream.rangeClosed(1, 300)
                                .mapToObj(sale -> List.of(
                                        sale,
                                        sale % 40,
                                        "Customer " + sale % 40,
                                        (sale == 77 ? "ANN" : "Ann") + sale % 40,
                                        (sale == 78 ? "Malmo" : "Malmö") + sale % 40,
                                        "K" + sale % 40 + (sale == 79 ? " " : ""),
                                        sale % 40 + "x".repeat(2000) + (sale == 80 ? "a" : "b")))
                                .toList());
    }

    default void createTwinKeys(String table) {
        engine().createTable(
                        database(),
                        table,
                        "sale_id integer, product_code varchar(10), product_name varchar(40), product_size integer",
                        IntStream.rangeClosed(1, 600)
                                .mapToObj(sale -> List.of(
                                        sale,
                                        (sale % 2 == 1 ? "a" : "A") + sale % 40 / 2,
                                        "Product " + sale % 40,
                                        sale % 40 % 7))
                                .toList());
    }
}
