package dev.unjoin.it.analyze;

import static dev.unjoin.it.analyze.GeneratedTables.DATABASE;
import static dev.unjoin.it.analyze.GeneratedTables.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.model.Analysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which tables count as one entity in several roles, and what becomes of them. */
class RolesTest {
    private static final String ISSUES = "n as issue_id, " + role("reporter", "pick(n, 1, 12)", "Person") + ", "
            + role("assignee", "pick(n, 2, 12) + 4", "Person");

    @TempDir
    Path folder;

    private static String role(String name, String key, String label) {
        return key + " as " + name + "_id, '" + label + " number ' || " + key + " as " + name + "_name";
    }

    @ParameterizedTest
    @CsvSource({
        "reporter, assignee, 12, 0, Person, person",
        "home_team, away_team, 12, 100, Person, team",
        "lender, borrower, 12, 4, Person, lender_or_borrower",
        "colour, size, 12, 0, Other, ''",
        "customer, supplier, 12, 100, Person, ''",
        "priority, severity, 3, 0, Person, ''",
        "order_status, payment_status, 12, 100, Person, ''"
    })
    void rolesAreToldFromLookupsThatLookAlike(
            String one, String other, int size, int offset, String label, String shared) {
        String flat = table(
                500,
                "n as row_id, " + role(one, "pick(n, 1, " + size + ")", "Person") + ", "
                        + role(other, "pick(n, 2, " + size + ") + " + offset, label));

        for (String sample : List.of("--seed=1", "--no-sample")) {
            JsonNode design = DATABASE.analyze(flat, sample).json();
            assertThat(design.get("tables")).hasSize(3);
            assertThat(design.get("sharedTables")
                            .valueStream()
                            .map(table -> table.get("name").asText())
                            .collect(Collectors.joining()))
                    .isEqualTo(shared);
        }
    }

    @Test
    void oneKeyOutsideTheSampleKeepsRolesApart() {
        String flat = table(4000, ISSUES);
        DATABASE.execute("insert into " + flat + " values (4001, 99, 'Ann', 99, 'ann')");

        assertThat(DATABASE.analyze(flat, "--sample-rows", "500").json().get("sharedTables"))
                .isEmpty();
    }

    @Test
    void diagramsDrawTheSharedTableOnceAndTheOptionKeepsRolesApart() {
        String flat = table(300, ISSUES);

        assertThat(DATABASE.unjoin("analyze", flat, "--format", "dbml")
                        .succeeded()
                        .out())
                .containsOnlyOnce("Table \"person\"")
                .doesNotContain("Table \"reporter\"");
        assertThat(DATABASE.analyze(flat, "--separate-roles").json().get("ddl").asText())
                .contains("create table reporter", "create table assignee");
    }

    @Test
    void aSavedDesignSharesJustWhatItListsAndIsCheckedForIt() throws IOException {
        String flat = table(300, ISSUES);
        ObjectNode json = (ObjectNode) DATABASE.analyze(flat).json();
        ((ObjectNode) json.at("/sharedTables/0")).retain("name", "roles");
        String shared = Files.writeString(folder.resolve("shared.json"), json.toString())
                .toString();
        String plain = Files.writeString(
                        folder.resolve("plain.json"),
                        json.without("sharedTables").toString())
                .toString();

        assertThat(migrate(flat, "--design", shared).succeeded().out()).contains("into issue, person.");
        assertThat(migrate(flat, "--design", plain).succeeded().out()).contains("reporter", "assignee");
        DATABASE.unjoin("check", "--design", shared).succeeded();

        DATABASE.execute("update " + flat + " set assignee_name = 'Other' where assignee_id = 5");
        DATABASE.unjoin("check", "--design", plain).succeeded();
        Cli check = DATABASE.unjoin("check", "--design", shared);
        check.failedWith(1);
        assertThat(check.out()).contains("are one person", "disagree on a key");
        assertThat(migrate(flat, "--design", shared).failedWith(1)).contains("--separate-roles");
    }

    @Test
    void rolesThatComeToDisagreeFailTheMigration() throws IOException {
        String flat = table(300, ISSUES);
        migrate(flat, "--target-schema", flat).succeeded();
        DATABASE.execute("update " + flat + " set assignee_name = 'Other' where assignee_id = 5");
        String script = Files.readString(folder.resolve("out/migrate.sql"));

        assertThatThrownBy(() -> DATABASE.execute(script)).hasMessageContaining("person_pkey");
    }

    @Test
    void aRuleOfOneRoleIsListedAndAnIndexOfBothMovesOnce() {
        String flat = table(300, ISSUES);
        DATABASE.execute(
                "alter table " + flat + " add check (reporter_name <> 'Person number 15')",
                "create index on " + flat + " (reporter_name)",
                "create index on " + flat + " (assignee_name)");

        assertThat(migrate(flat, "--target-schema", flat, "--apply").succeeded().out())
                .contains("it would bind every role of person");
        assertThat(DATABASE.rows("select indexdef from pg_indexes where schemaname = '" + flat
                        + "' and indexdef like '%(name)'"))
                .hasSize(1);
    }

    @Test
    void theReleasedWayToMigrateAnAnalysisSharesToo() {
        Unjoin unjoin = Unjoin.of(DATABASE.dataSource());
        Analysis analysis = unjoin.analyze(table(300, ISSUES));

        assertThat(unjoin.migration(analysis).orElseThrow().migrateSql()).contains(".person (");
    }

    private Cli migrate(String table, String... options) {
        return DATABASE.unjoin(
                "migrate",
                Stream.concat(
                                Stream.of(
                                        table,
                                        "--force",
                                        "--output",
                                        folder.resolve("out").toString()),
                                Stream.of(options))
                        .toArray(String[]::new));
    }
}
