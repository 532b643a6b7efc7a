package dev.unjoin.it.analyze;

import static dev.unjoin.it.analyze.GeneratedTables.DATABASE;
import static dev.unjoin.it.analyze.GeneratedTables.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Which columns count as a repeating group or a list, and what becomes of them. */
class NestedTest {
    private static final String GENRE =
            "(array['Drama','Comedy','Crime','Sci Fi','Horror','Family'])[1 + pick(n, %d, 6)]";
    private static final String WORD =
            "initcap(translate(left(md5(pick(n, %d, %d)::text), 7), '0123456789', 'ghijklmnop'))";

    static Stream<Arguments> groups() {
        return Stream.of(
                Arguments.of("phone1 phone1_type phone2 phone2_type", "item_phone position: phone type"),
                Arguments.of("score score_2 score_3", "item_score position: score"),
                Arguments.of("wk1 wk2 wk3", "item_week week: value"),
                Arguments.of("1990 2000 2010", "item_year year: value"),
                Arguments.of("sales_2020 cost_2020 sales_2021 cost_2021", "item_year year: sales cost"),
                Arguments.of("rain_jan rain_feb rain_mar", "item_rain month: rain"),
                Arguments.of("1/30/20 1/31/20 2/1/20", "item_period period: value"),
                Arguments.of("age_0_4 age_5_9 age_10_14", "item_age band: age"),
                Arguments.of("in_m_1 in_m_2 in_f_1 in_f_2 out_m_1 out_m_2 out_f_1 out_f_2", "item_value label: value"),
                Arguments.of("address1 address2 address3", ""),
                Arguments.of("iso2 iso3", ""),
                Arguments.of("h2b h3b", ""),
                Arguments.of("x1 y1 x2 y2", ""),
                Arguments.of("column_1 column_2 column_3 column_4", ""),
                Arguments.of("rank alpha beta gamma rank_1 delta epsilon zeta rank_2", ""));
    }

    @ParameterizedTest
    @MethodSource("groups")
    void groupsAreToldByTheirNames(String columns, String expected) {
        List<String> names = List.of(columns.split(" ", -1));
        String flat = table(
                200,
                "n as item_id, "
                        + IntStream.range(0, names.size())
                                .mapToObj(index -> "pick(n, " + index + ", 9000) as \"" + names.get(index) + '"')
                                .collect(Collectors.joining(", ")));

        assertThat(nested(
                        DATABASE.analyze(flat),
                        group -> group.get("name").asText() + " "
                                + group.get("index").asText() + ": "
                                + String.join(" ", group.get("fields").findValuesAsText("name"))))
                .isEqualTo(expected);
    }

    static Stream<Arguments> cells() {
        UnaryOperator<String> ragged = element ->
                "concat_ws(SEPARATOR, %s, case when n %% 2 = 0 then %s end, case when n %% 3 = 0 then %s end)"
                        .formatted(element.formatted(1, 9000), element.formatted(2, 9000), element.formatted(3, 9000));
        return Stream.of(
                Arguments.of(ragged.apply(GENRE).replace("SEPARATOR", "', '"), "text , "),
                Arguments.of(ragged.apply(GENRE).replace("SEPARATOR", "'|'"), "text |"),
                Arguments.of(ragged.apply(WORD + " || '@mail.example'").replace("SEPARATOR", "'; '"), "text ; "),
                Arguments.of(ragged.apply("pick(n, %d, %d)").replace("SEPARATOR", "','"), "text ,"),
                Arguments.of("array[n, n + 1]", "array "),
                Arguments.of("to_jsonb(array[" + GENRE.formatted(1) + ", 'x'])", "json-strings , "),
                Arguments.of("to_json(array[n, 7])::text", "json-values ,"),
                Arguments.of(WORD.formatted(1, 30) + " || ', ' || " + WORD.formatted(2, 30), ""),
                Arguments.of(WORD.formatted(1, 90) + " || case when n % 4 = 0 then ', Inc.' else '' end", ""),
                Arguments.of("to_char(date '2020-01-01' + n * 3, 'Day, Month DD, YYYY')", ""),
                Arguments.of(
                        "n || ' High St, ' || case when n % 3 = 0 then 'Flat ' || n % 7 || ', ' else '' end || "
                                + WORD.formatted(1, 9),
                        ""),
                Arguments.of("trim(to_char(pick(n, 1, 3000) * pick(n, 2, 3000), '9,999,999'))", ""),
                Arguments.of("case when n % 5 = 0 then n::text else n % 50 || ',' || n % 10 end", ""),
                Arguments.of(
                        "'We called number ' || n || ' today, but nobody was there; we shall try again, perhaps.'", ""),
                Arguments.of("'[' || " + GENRE.formatted(1) + " || '] ' || n", ""));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void listsAreToldFromOtherTextWithCommas(String cell, String expected) {
        assertThat(nested(
                        DATABASE.analyze(table(300, "n as item_id, " + cell + " as remark")),
                        list -> list.get("form").asText() + " "
                                + list.path("separator").asText()))
                .isEqualTo(expected);
    }

    @Test
    void aGroupOfReferencesRefersToTheSharedTable(@TempDir Path folder) {
        String orders = table(
                600,
                "n as order_id, "
                        + IntStream.rangeClosed(1, 3)
                                .mapToObj(slot -> ("case when n % 3 >= # - 1 then pick(n, #, 30) end as item#_id,"
                                                + " case when n % 3 >= # - 1 then 'Item of stock ' || pick(n, #, 30) end as item#_name,"
                                                + " case when n % 3 >= # - 1 then pick(n, 1#, 50) end as item#_quantity")
                                        .replace("#", "" + slot))
                                .collect(Collectors.joining(", ")));

        assertThat(DATABASE.analyze(orders, "--unnest", "item2_id")
                        .json()
                        .get("ddl")
                        .asText()
                        .replaceAll("\\s+", " "))
                .contains("primary key (order_id, \"position\")", "foreign key (item_id) references item (item_id)")
                .doesNotContain("item1_id integer");
        DATABASE.unjoin(
                        "migrate",
                        orders,
                        "--unnest",
                        "all",
                        "--target-schema",
                        orders,
                        "--output",
                        folder.toString(),
                        "--apply")
                .succeeded();
        assertThat(DATABASE.value("select count(*) from " + orders + ".order_item"))
                .isEqualTo("1200");
    }

    @Test
    void aColumnOfAGroupIsNoKeyOnceItIsUnnested() {
        String flat = table(200, "n as team1, 1000 + n as team2, 2000 + n * 7 as team3, pick(n, 1, 4) as venue");

        JsonNode design = DATABASE.analyze(flat, "--unnest", "team1").json();

        assertThat(design.at("/tables/0/key")).isEmpty();
        assertThat(design.at("/nested/0/rows").asInt()).isEqualTo(600);
        assertThat(DATABASE.analyze(flat, "--unnest", "team1", "--key", "team2").failedWith(2))
                .contains("Cannot unnest team1", "--key");
    }

    @Test
    void theUserCanUnnestWhatWasNotReportedButNotAPlainColumn() {
        String flat = table(
                90,
                "n as item_id, 'Street ' || n as address1, 'Flat ' || n % 9 as address2, n % 7 || ';' || n % 5 as pair, n * 3 as size");

        assertThat(nested(
                        DATABASE.analyze(flat, "--unnest", "address2", "--unnest", "pair"),
                        one -> one.get("name").asText()))
                .isEqualTo("item_address item_pair");
        assertThat(DATABASE.analyze(flat, "--unnest", "size").failedWith(2)).contains("Cannot unnest size");
    }

    @Test
    void aSavedDesignUnnestsOnlyWhatItSaysOrTheOptionAdds(@TempDir Path folder) throws IOException {
        String flat = table(90, "n as item_id, array[n, 2] as sizes");
        Path design = Files.writeString(
                folder.resolve("design.json"), DATABASE.analyze(flat).out());
        String[] migrate = {
            flat,
            "--design",
            design.toString(),
            "--output",
            folder.resolve("out").toString()
        };

        assertThat(DATABASE.unjoin("migrate", migrate).succeeded().out()).contains("Nothing to split");
        assertThat(DATABASE.unjoin(
                                "migrate",
                                Stream.concat(Stream.of(migrate), Stream.of("--unnest", "all"))
                                        .toArray(String[]::new))
                        .succeeded()
                        .out())
                .contains("item_size");

        Files.writeString(design, DATABASE.analyze(flat, "--unnest", "all").out());
        DATABASE.unjoin("check", "--design", design.toString()).succeeded();
        DATABASE.execute("alter table " + flat + " alter sizes type integer using sizes[1]");
        assertThat(DATABASE.unjoin("check", "--design", design.toString()).out())
                .contains("FAILED", "cannot read the type integer");
    }

    @Test
    void aSplitColumnThatDeterminesNothingGetsALookupTableAndDuplicatesANote() {
        Cli run = DATABASE.analyze(
                table(300, "'Kind ' || pick(n, 1, 4) as species, pick(n, 2, 9) as height"), "--split", "species");

        assertThat(run.tables()).containsExactly(" -> species,height", "species -> ");
        assertThat(run.json().get("notices").toString()).contains("264 duplicate rows");
    }

    private static String nested(Cli run, Function<JsonNode, String> words) {
        return run.json().get("nested").valueStream().map(words).collect(Collectors.joining(" "));
    }
}
