package dev.unjoin.it.migrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table with all that production gives one, there and back. */
class LegacyTableTest {
    private static final Path BOOKINGS = Cli.root().resolve("it-tests/src/test/resources/migrate/bookings.sql");
    private static final String ALL_ROWS = "select * from travel.bookings order by id";

    @TempDir
    Path temporary;

    @ParameterizedTest
    @CsvSource({"travel, --force", "travel, --tidy-names", "split, --tidy-names"})
    void schemaAndRowsAreTheSameAfterTheRollback(String targetSchema, String option) throws IOException {
        Rehearsal rehearsal = Rehearsal.On.POSTGRESQL.with(temporary, Files.readString(BOOKINGS));
        String design = rehearsal.design(
                "booking:id->flight_no,seat,passenger_id,cabin,agency_id,bags,price,receipt,changed_at",
                "flight:flight_no->flight_departs,flight_fare,airport_code",
                "passenger:passenger_id->passenger_name,passenger_phone,passenger_wishes",
                "airport:airport_code->airport_name,airport_latitude");
        rehearsal
                .migrate("travel.bookings", "--design", design, "--target-schema", targetSchema, option)
                .succeeded();
        assertThat(rehearsal.run("migrate").refusal("cutover"))
                .contains("trigger touch", "create it on the new tables");
        rehearsal.run("rollback").database().execute("drop trigger touch on travel.bookings");
        List<String> schema = PostgresSchema.of(rehearsal.database());
        List<List<String>> rows = rehearsal.database().rows(ALL_ROWS);
        List<String> takings = rehearsal.content("travel.takings");

        rehearsal.run("migrate", "verify", "cutover");

        assertThat(rehearsal.database().rows(ALL_ROWS)).isEqualTo(rows);
        assertThat(rehearsal.content("travel.takings")).isEqualTo(takings);
        rehearsal
                .database()
                .execute(
                        "set role travel_reports",
                        "select price from travel.bookings",
                        "reset role; begin; drop table travel.bookings_backup; rollback");

        rehearsal.run("rollback");

        assertThat(PostgresSchema.of(rehearsal.database())).isEqualTo(schema);
        assertThat(rehearsal.database().rows(ALL_ROWS)).isEqualTo(rows);
    }
}
