package dev.unjoin.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.CheckResult;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class CheckTest {
    @TempDir
    Path folder;

    private final TestDatabase database = Shop.create(Postgres.newDatabase());

    @Test
    void anAuditPassesUntilTheDataBreaksIt() throws Exception {
        AuditRun audit = AuditRun.of(database, folder);
        Path junit = folder.resolve("reports/check.xml");
        assertThat(audit.check("--junit", junit.toString()).succeeded().out())
                .containsPattern("^(\\d+) of \\1 checks passed");
        assertThat(parse(junit).getAttribute("failures")).isEqualTo("0");

        database.execute(
                "update orders set customer_id = 5555 where id = 1",
                "update orders set product_name = 'Renamed <&>' || chr(1) where id = 2",
                "update orders set id = 4 where id = 3",
                "update customers set id = null, country_code = 'nowhere' where id = 300");
        Cli failed = audit.check("--junit", junit.toString());

        assertThat(failed.failedWith(1)).contains("5 of ");
        assertThat(failed.out())
                .contains("4 rows refer to nothing, up from 3.", "1 row refers to nothing.")
                .contains("1 row disagrees on product_name.", "1 row repeats it.", "1 row has a NULL in it.")
                .doesNotContain("Renamed", "5555");
        assertThat(parse(junit).getAttribute("failures")).isEqualTo("5");
        assertThat(parse(junit).getElementsByTagName("failure").getLength()).isEqualTo(5);
        assertThat(audit.check("--show-values", "--junit", junit.toString()).out())
                .contains("customer_id = '5555'");
        assertThat(parse(junit).getTextContent()).contains("Renamed <&>\\u0001");
    }

    @Test
    void whatIsOnlyLikelyRaisesAQuestionAndFailsNothing() throws Exception {
        String sure = AuditRun.of(database, folder).file("audit.json");
        String likely = save(sure.replace("\"sure\"", "\"likely\""));
        Path junit = folder.resolve("check.xml");
        database.execute("update orders set customer_id = 5555 where id = 1", "update orders set id = 4 where id = 3");

        assertThat(database.unjoin("check", "--design", likely, "--junit", junit.toString())
                        .succeeded()
                        .out())
                .contains("QUESTION public.orders: id is a key", "2 likely keys or references no longer hold")
                .doesNotContain("FAILED");
        assertThat(parse(junit).getAttribute("failures")).isEqualTo("0");
        assertThat(parse(junit).getElementsByTagName("skipped").getLength()).isEqualTo(2);
        CheckResult result = Unjoin.of(database.dataSource()).check(Path.of(likely));
        assertThat(result.passed()).isTrue();
        assertThat(result.questions())
                .contains("public.orders: id is a key? 1 row repeats it.")
                .hasSize(2);
        assertThat(database.unjoin("check", "--design", save(sure.replace("\"sure\"", "\"certain\"")))
                        .failedWith(2))
                .contains("must be \"sure\" or \"likely\"");
    }

    @Test
    void aDroppedTableOrColumnIsAViolation() {
        AuditRun audit = AuditRun.of(database, folder);
        database.execute("drop table countries", "alter table orders drop product_price");
        Cli failed = audit.check();

        failed.failedWith(1);
        assertThat(failed.out()).contains("There is no table or view public.countries", "has no column product_price");
    }

    @Test
    void whatCannotBeCheckedNeverPasses() throws Exception {
        Path junit = folder.resolve("check.xml");

        assertThat(AuditRun.of(database, folder)
                        .check("--max-statements", "2", "--junit", junit.toString())
                        .failedWith(3))
                .contains("could not be made");
        assertThat(parse(junit).getElementsByTagName("error").getLength()).isPositive();
    }

    @Test
    void aDesignPassesUntilOneLetterChangesCaseOrAColumnIsAdded() throws IOException {
        String design = save(database.analyze("orders").succeeded().out());
        database.unjoin("check", "--design", design).succeeded();

        database.execute(
                "create table copied as select * from orders",
                "update copied set product_name = lower(product_name) where id = 9");
        Cli changed = database.unjoin("check", "copied", "--design", design);
        changed.failedWith(1);
        assertThat(changed.out()).contains("public.copied: product_id determines", "1 row disagrees on product_name.");

        database.execute("alter table orders add note text");
        Cli widened = database.unjoin("check", "--design", design);
        widened.failedWith(1);
        assertThat(widened.out()).contains("The design leaves out note");
    }

    @Test
    void aDesignKeepsItsFilterItsExclusionsAndItsKnownViolations() throws IOException {
        database.execute("update orders set product_name = 'typo' where id in (5, 590)");
        String design =
                save(database.analyze("orders", "--where", "id < 500", "--exclude", "quantity", "--epsilon", "0.02")
                        .succeeded()
                        .out());
        database.unjoin("check", "--design", design).succeeded();

        database.execute("update orders set product_name = 'typo' where id = 6");
        assertThat(database.unjoin("check", "--design", design).out())
                .contains("2 rows disagree on product_name, up from 1.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"tables": [                                                       | is not valid JSON
            {"tables": []}                                                     | nothing to check
            {"tables": [], "references": []}                                   | nothing to check
            {"formatVersion": 99, "references": []}                            | newer Unjoin
            {"tables": [{"name": "t", "key": ["id"]}]}                         | does not name its table
            {"tables": [], "references": [{"from": {"table": "a"}, "to": {}}]} | must be a list
            """)
    void refusesAFileThatCannotBeChecked(String content, String message) throws IOException {
        assertThat(database.unjoin("check", "--design", save(content)).failedWith(2))
                .contains(message);
    }

    private String save(String content) throws IOException {
        return Files.writeString(folder.resolve("design.json"), content).toString();
    }

    private static Element parse(Path xml) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
    }
}
