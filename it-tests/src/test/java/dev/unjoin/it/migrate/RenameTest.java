package dev.unjoin.it.migrate;

import static dev.unjoin.it.migrate.Rehearsal.SALES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Design;
import dev.unjoin.MigrationOptions;
import dev.unjoin.Unjoin;
import dev.unjoin.it.support.Cli;
import dev.unjoin.model.TableDesign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Column names that a design or {@code --tidy-names} changes, and fields that a design should not have. */
class RenameTest {
    @TempDir
    Path temporary;

    private Rehearsal rehearsal;

    @BeforeEach
    void createSource() {
        rehearsal = Rehearsal.On.POSTGRESQL.with(temporary, SALES);
    }

    @Test
    void aDesignRenamesAndTheViewKeepsTheSourcesNames() throws IOException {
        List<String> content = rehearsal.content("sales");

        rehearsal
                .migrate("sales", "--design", design("\"rename\": {\"customer_name\": \"Full name\"}"))
                .succeeded();

        assertThat(rehearsal.run("migrate", "cutover").content("sales")).isEqualTo(content);
        assertThat(columns("customer")).isEqualTo("customer_id, Full name, customer_city");
    }

    @Test
    void tidyNamesDropsAnEntitysPrefixAndYieldsToTheDesign() throws IOException {
        String design = design("\"rename\": {\"customer_city\": \"id\"}");

        rehearsal
                .migrate("sales", "--design", design, "--tidy-names", "--apply")
                .succeeded();

        assertThat(columns("customer")).isEqualTo("customer_id, name, id");
        assertThat(columns("sale")).isEqualTo("sale_id, customer_id, quantity");
        assertThat(rehearsal.content("sales_joined")).isEqualTo(rehearsal.content("sales"));
    }

    @Test
    void theLibraryRenamesToo() {
        Unjoin unjoin = Unjoin.of(rehearsal.database().dataSource());
        Design design = Design.of(List.of(
                        new TableDesign("sale", List.of("sale_id"), List.of("customer_id", "quantity")),
                        new TableDesign("customer", List.of("customer_id"), List.of("customer_name", "customer_city"))))
                .withRename("customer", "customer_city", "town");

        unjoin.apply(unjoin.writeMigration(
                        unjoin.prove("sales", design),
                        MigrationOptions.defaults().withTidyNames(true))
                .migration()
                .orElseThrow());

        assertThat(columns("customer")).isEqualTo("id, name, town");
        assertThatThrownBy(() -> design.withRename("client", "a", "b")).hasMessageContaining("no table client");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"customer_name": "customer_city"}             | which is taken
            {"customer_name": "a", "customer_city": "a"}   | which is taken
            {"customer_name": "xmin"}                      | which is taken
            {"customer_name": " "}                         | 1 to 63 bytes
            {"quantity": "amount"}                         | belongs to another table
            {"customer_nmae": "name"}                      | customer_nmae
            ["customer_name"]                              | must give columns their new names
            """)
    void aRenameThatCannotBeIsRefused(String rename, String message) throws IOException {
        assertThat(rehearsal
                        .migrate("sales", "--design", design("\"rename\": " + rename))
                        .failedWith(2))
                .contains(message);
        assertThat(rehearsal.files()).isEmpty();
    }

    @Test
    void aFieldThatIsNotUnderstoodIsNamed() throws IOException {
        String design = design("\"renames\": {}");

        Cli migration = rehearsal.migrate("sales", "--design", design).succeeded();
        Cli check = rehearsal
                .database()
                .unjoin("check", "sales", "--design", design)
                .succeeded();

        assertThat(List.of(migration.out(), check.err()))
                .allSatisfy(text -> assertThat(text).contains("Warning", "\"renames\" in table customer"));
    }

    /** Fails when the JSON report gains a field that {@code DesignFile} does not list. */
    @Test
    void allThatAnAnalysisSavesIsUnderstood() throws IOException {
        Path saved = Files.writeString(
                temporary.resolve("saved.json"),
                rehearsal.database().analyze("sales").succeeded().out());

        assertThat(rehearsal
                        .migrate("sales", "--design", saved.toString())
                        .succeeded()
                        .out())
                .doesNotContain("Warning");
    }

    private String design(String customerField) throws IOException {
        return Files.writeString(temporary.resolve("edited.json"), """
                {"formatVersion": 1, "tables": [
                  {"name": "sale", "key": ["sale_id"], "columns": ["customer_id", "quantity"]},
                  {"name": "customer", "key": ["customer_id"], "columns": ["customer_name", "customer_city"], %s}]}
                """.formatted(customerField))
                .toString();
    }

    private String columns(String table) {
        return rehearsal
                .database()
                .value("select string_agg(column_name, ', ' order by ordinal_position)"
                        + " from information_schema.columns where table_name = '" + table + "'");
    }
}
