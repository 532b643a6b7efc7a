package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.it.support.Cli;
import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.migration.MigrationChoices;
import dev.unjoin.sql.internal.migration.Migrator;
import dev.unjoin.sql.internal.migration.Scripts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shared tables work on every engine. Groups and lists are reported on all, and unnested or refused. */
interface ShapesContract extends MigrationContract {
    List<String> GENRES = List.of("Drama", "Comedy", "Sci Fi", "Noir \\ \"B\"", "Épopée");

    @Test
    default void rolesShareOneTableThatHasTheColumnsOfEach() {
        Random random = new Random(1);
        List<List<Object>> rows = new ArrayList<>();
        for (int flight = 1; flight <= 400; flight++) {
            int origin = random.nextInt(20);
            int target = 10 + random.nextInt(20);
            boolean known = flight % 17 > 0;
            rows.add(Arrays.asList(
                    flight,
                    "A" + origin,
                    "Airport of " + origin,
                    "Town " + origin % 7,
                    known ? "A" + target : null,
                    known ? "Airport of " + target : null));
        }
        engine().createTable(
                        database(),
                        "flights",
                        "flight_id integer, origin_code varchar(4), origin_name varchar(30), origin_city varchar(20),"
                                + " destination_code varchar(4), destination_name varchar(30)",
                        rows);

        JsonNode shared = database().analyze("flights").json().at("/sharedTables/0");
        ScriptRunner scripts = scripts("flights").run(Scripts.Steps::migrate).run(Scripts.Steps::verify);

        assertThat(Cli.names(shared.get("roles"))).isEqualTo("origin,destination");
        assertThat(shared.get("rows").asInt()).isEqualTo(30);
        assertThat(content("location"))
                .hasSize(30)
                .contains("[A15, Airport of 15, Town 1]", "[A25, Airport of 25, null]");
        assertThat(content("flights_joined")).isEqualTo(content("flights"));
        scripts.run(Scripts.Steps::rollback);
    }

    /** Each role's keys are fit alone. Together, an engine that ignores letter case needs a generated key. */
    @Test
    default void rolesWhoseKeysDifferOnlyByCaseStayDifferent() {
        assumeTrue(has(Ability.EXACT_EQUALITY));
        Random random = new Random(1);
        List<List<Object>> rows = new ArrayList<>();
        for (int game = 1; game <= 300; game++) {
            String home = "t" + random.nextInt(15);
            String away = (game % 2 == 0 ? "t" : "T") + (game % 2 + 2 * random.nextInt(7));
            rows.add(List.of(game, home, "Club " + home.hashCode(), away, "Club " + away.hashCode()));
        }
        engine().createTable(
                        database(),
                        "games",
                        "game_id integer, home_team_code varchar(4), home_team_name varchar(30), away_team_code varchar(4), away_team_name varchar(30)",
                        rows);

        ScriptRunner scripts = scripts("games").run(Scripts.Steps::migrate).run(Scripts.Steps::verify);

        assertThat(content("team")).hasSize(22);
        assertThat(content("games_joined")).isEqualTo(content("games"));
        scripts.run(Scripts.Steps::rollback);
    }

    @Test
    default void groupsAndListsAreReportedAndUnnestedWithoutLoss() {
        createFilms("films");

        assertThat(database()
                        .analyze("films")
                        .json()
                        .get("nested")
                        .valueStream()
                        .map(nested -> nested.get("name").asText() + " " + Cli.names(nested.get("columns"))))
                .containsExactly(
                        "film_genre genres",
                        "film_tag tags",
                        "film_mark marks",
                        "film_year 2019,2020,2021",
                        "film_phone phone1,phone1_type,phone2,phone2_type");
        if (!has(Ability.UNNESTING)) {
            assertThat(database().analyze("films", "--unnest", "all").failedWith(2))
                    .contains("Cannot unnest", "PostgreSQL, DuckDB and MariaDB");
            return;
        }
        ScriptRunner scripts =
                scripts("films", "all").run(Scripts.Steps::migrate).run(Scripts.Steps::verify);

        assertThat(content("films_joined")).isEqualTo(content("films"));
        assertThat(database().rows("select distinct genre from film_genre").stream()
                        .map(row -> row.get(0)))
                .containsExactlyInAnyOrderElementsOf(GENRES);
        assertThat(database().value("select count(genres_verbatim) from film")).isEqualTo("4");
        assertThat(database().value("select count(*) from film_phone")).isEqualTo("70");
        List<String> before = content("films");
        scripts.run(steps -> steps.cutover().orElseThrow());
        assertThat(content("films")).isEqualTo(before);
        scripts.run(Scripts.Steps::rollback);
        assertThat(content("films")).isEqualTo(before);
    }

    @Test
    default void aChangeToAChildTableFailsTheVerificationAndAHiddenRowTheRollback() {
        assumeTrue(has(Ability.UNNESTING));
        createFilms("reels");
        ScriptRunner scripts = scripts("reels", "all").run(Scripts.Steps::migrate);

        // Film 2 has a cell that is kept as it was written, which must not hide the change.
        database().execute("update film_genre set genre = 'Other' where film_id = 2 and genre = 'Drama'");
        assertThat(scripts.failure(Scripts.Steps::verify)).contains("hold different rows");
        database()
                .execute(
                        "update film_genre set genre = 'Drama' where genre = 'Other'",
                        "insert into film_phone values (1, 3, '555', 'fax')");
        scripts.run(Scripts.Steps::verify);
        assertThat(scripts.failure(Scripts.Steps::rollback)).contains("film_phone was written to");
        database().execute("delete from film_phone where type = 'fax'");
        scripts.run(Scripts.Steps::rollback);
    }

    @Test
    default void aGroupOfHundredsOfColumnsComesBack() {
        assumeTrue(has(Ability.UNNESTING));
        Random random = new Random(1);
        List<List<Integer>> rows = IntStream.range(0, 12)
                .mapToObj(row -> IntStream.rangeClosed(0, 200)
                        .mapToObj(day -> day == 0
                                ? Integer.valueOf(row)
                                : day % 7 == row ? null : Integer.valueOf(random.nextInt(9000)))
                        .toList())
                .toList();
        String days = IntStream.rangeClosed(1, 200)
                .mapToObj(day -> ", day" + day + " integer")
                .collect(Collectors.joining());
        engine().createTable(database(), "gauges", "gauge_id integer" + days, rows);

        ScriptRunner scripts =
                scripts("gauges", "day1").run(Scripts.Steps::migrate).run(Scripts.Steps::verify);

        assertThat(content("gauge_day")).hasSize(2200);
        assertThat(content("gauges_joined")).isEqualTo(content("gauges"));
        scripts.run(Scripts.Steps::rollback);
    }

    private void createFilms(String table) {
        List<String> odd = List.of("", "Drama,Comedy", "Drama, , Comedy,", " Comedy ");
        Random random = new Random(1);
        List<List<Object>> rows = new ArrayList<>();
        for (int film = 1; film <= 60; film++) {
            String genres = random.ints(1 + random.nextInt(3), 0, GENRES.size())
                    .mapToObj(GENRES::get)
                    .collect(Collectors.joining(", "));
            rows.add(Arrays.asList(
                    film,
                    film <= odd.size() ? odd.get(film - 1) : film == 9 ? null : genres,
                    film == 7 ? "[]" : "[\"t" + random.nextInt(9) + "\", \"u\\\"" + random.nextInt(9) + "\"]",
                    film == 8 ? "[1," : "[" + film + ",{\"a\":true},null]",
                    random.nextInt(9000),
                    film % 5 == 0 ? null : BigDecimal.valueOf(random.nextInt(9000), 1),
                    BigDecimal.valueOf(random.nextInt(9000), 2),
                    film % 6 == 0 ? null : "555-" + random.nextInt(9000),
                    film % 6 == 0 ? null : random.nextBoolean() ? "home" : "",
                    film % 3 == 0 ? "556-" + random.nextInt(9000) : null,
                    film % 6 == 3 ? "work" : null));
        }
        engine().createTable(
                        database(),
                        table,
                        "film_id integer, genres varchar(60), tags varchar(40), marks varchar(40), 2019 integer, 2020 decimal(6,1), 2021 decimal(6,2),"
                                + " phone1 varchar(12), phone1_type varchar(6), phone2 varchar(20), phone2_type varchar(6)",
                        rows);
    }

    private ScriptRunner scripts(String table, String... unnest) {
        Options options = Options.defaults().withUnnest(List.of(unnest));
        return new ScriptRunner(
                database(),
                read(
                        table,
                        (session, source) -> new Migrator(
                                        session, source, options, MigrationChoices.DEFAULTS, Optional.empty())
                                .analyzeAndPlan()));
    }
}
