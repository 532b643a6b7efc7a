package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.AuditOptions;
import dev.unjoin.AuditResult;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.model.ReportFormat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How what is not sure, or cannot be declared, is shown in each output. */
class ConfidenceTest {
    @TempDir
    Path folder;

    @Test
    void aLikelyKeyIsAQuestion() {
        AuditRun audit = audit(
                "create table customers as select n id, 'user' || n || '@example.org' email from generate_series(1, 50) n");

        assertThat(audit.findings("likely-key")).containsExactly("customers.email");
        assertThat(audit.json().at("/tables/0/keys").findValuesAsText("confidence"))
                .containsExactly("sure", "likely");
        assertThat(audit.findingsOf("likely-key").get(0).get("fix").asText()).contains("create unique index");
        assertThat(audit.cli().out()).contains("2 keys (1 likely)", "Is customers.email meant to be unique?");
        assertThat(audit.file("constraints.sql")).contains("-- Is customers.email meant to be unique?");
        assertThat(audit.statements()).isNotEmpty().noneMatch(statement -> statement.contains("email"));
    }

    /** The evidence weakens by steps, so that some reference is likely wherever the fitted weights draw the line. */
    @Test
    void aLikelyReferenceRaisesNoAlarm() {
        StringBuilder tables =
                new StringBuilder("create table customers as select n id from generate_series(1, 50) n;");
        int number = 0;
        for (String column : List.of("customer_id", "ship_to_customer_id", "cust_ref", "customer_billed")) {
            for (int orphans : List.of(1, 4, 8, 12, 18, 30)) {
                tables.append(
                        "create table orders%d as select n id, case when n <= %d then 54 + n else 1 + n %% 47 end %s from generate_series(1, 300) n;"
                                .formatted(number++, orphans, column));
            }
        }
        AuditRun audit = audit(tables.toString());
        List<JsonNode> likely = audit.json()
                .get("references")
                .valueStream()
                .filter(reference -> reference.get("confidence").asText().equals("likely"))
                .toList();

        assertThat(likely).isNotEmpty().allSatisfy(reference -> {
            String table = reference.at("/from/table").asText();
            String from = table + "." + reference.at("/from/columns/0").asText();
            assertThat(audit.findings("likely-reference")).contains(from);
            assertThat(audit.findings("orphan-rows")).doesNotContain(from);
            assertThat(audit.file("constraints.sql")).contains("-- Does " + from + " refer to ");
            audit.database().execute("insert into " + table + " values (301, 5555)");
        });
        assertThat(audit.file("index.html")).contains("class=\"edge likely\"");
        assertThat(audit.check().succeeded().out()).contains("QUESTION public.orders");
    }

    @Test
    void aPolymorphicReferenceIsShownAsOneAndNotDeclared() {
        AuditRun audit = audit("""
                create table articles as select i id, 'a' || i % 9 title from generate_series(1, 80) i;
                create table clips as select i id, 'c' || i % 9 url from generate_series(1, 50) i;
                create table notes as select i id, 'Article' notable_type, 1 + i % 80 notable_id from generate_series(1, 300) i
                  union all select 300 + i, 'Clip', 1 + i % 50 from generate_series(1, 300) i;
                """);
        AuditResult result = Unjoin.of(audit.database().dataSource()).audit(AuditOptions.defaults());

        assertThat(audit.json().at("/polymorphicReferences/0/targets").findValuesAsText("table"))
                .containsExactlyInAnyOrder("articles", "clips");
        assertThat(audit.cli().out()).contains("notes.notable_id is polymorphic");
        assertThat(audit.file("constraints.sql"))
                .contains("-- notes.notable_id is polymorphic")
                .doesNotContain("foreign key (");
        assertThat(audit.file("index.html")).contains("class=\"edge polymorphic\"");
        assertThat(result.polymorphicColumns()).containsExactly("notes.notable_id");
        assertThat(result.render(ReportFormat.MERMAID))
                .contains("\"notes\" }o..o| \"clips\" : \"notable_id (polymorphic)\"");
        AuditTest.assertQueriesReproduce(audit);
    }

    private AuditRun audit(String tables) {
        return AuditRun.of(Postgres.newDatabase().execute(tables), folder);
    }
}
