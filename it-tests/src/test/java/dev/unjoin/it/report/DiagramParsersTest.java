package dev.unjoin.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.unjoin.it.audit.AuditRun;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real parsers accept the diagrams, and give the names back as they were. */
@Tag("browser")
class DiagramParsersTest {
    private static final Path PACKAGES = Cli.root().resolve(".ci/node_modules");
    private static final List<String> TABLES = Stream.concat(
                    Stream.of(AwkwardSchema.PARENT, AwkwardSchema.CHILD), AwkwardSchema.OTHER_TABLES.stream())
            .toList();

    private static TestDatabase database;

    @TempDir
    Path folder;

    @BeforeAll
    static void createTables() {
        database = AwkwardSchema.create();
    }

    @Test
    void graphviz() throws Exception {
        JsonNode drawn = run(ofSchema("dot"), Chromium.onPath("dot").toString(), "-Tjson");

        assertThat(drawn.findValuesAsText("text"))
                .containsAll(TABLES)
                .contains(AwkwardSchema.REFERENCE, "--> // #35;", "\\");
        assertThat(drawn.get("edges")).hasSize(2);
        assertThat(run(ofTable("dot"), Chromium.onPath("dot").toString(), "-Tjson")
                        .get("objects"))
                .hasSize(2);
    }

    @Test
    void dbml() throws Exception {
        String[] parser = {
            Chromium.onPath("node").toString(),
            "-e",
            """
            const {Parser} = require(process.argv[1]);
            const [schema] = Parser.parse(require('fs').readFileSync(0, 'utf8'), 'dbmlv2').schemas;
            console.log(JSON.stringify({
              tables: schema.tables.map(table => ({table: table.name, columns: table.fields.map(field => ({column: field.name}))})),
              references: schema.refs.length}));
            """,
            PACKAGES.resolve("@dbml/core").toString()
        };
        JsonNode parsed = run(ofSchema("dbml"), parser);

        assertThat(parsed.findValuesAsText("table")).containsAll(TABLES);
        assertThat(parsed.findValuesAsText("column")).contains(AwkwardSchema.REFERENCE, "--> // #35;", "\\", "indexes");
        assertThat(parsed.get("references").asInt()).isEqualTo(2);
        assertThat(run(ofTable("dbml"), parser).get("tables")).hasSize(2);
    }

    @Test
    void mermaid() throws IOException {
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(
                    Files.writeString(folder.resolve("blank.html"), "<!doctype html><meta charset=utf-8><body>"),
                    ColorScheme.LIGHT);
            page.addScriptTag(new Page.AddScriptTagOptions().setPath(PACKAGES.resolve("mermaid/dist/mermaid.min.js")));
            String draw = "async text => { document.body.innerHTML = (await mermaid.render('diagram', text)).svg; }";

            page.evaluate(draw, ofSchema("mermaid"));
            assertThat(page.locator(".nodeLabel").allTextContents())
                    .containsAll(TABLES)
                    .contains(AwkwardSchema.REFERENCE, "--> // #35;", "größe");
            assertThat(page.locator(".relationshipLine").count()).isEqualTo(2);
            assertThat(page.locator("img, u, b, i, em").count()).isZero();
            page.evaluate(draw, ofTable("mermaid"));
            assertThat(page.locator(".node").count()).isEqualTo(2);
            assertThat(chromium.takeIncidents()).isEmpty();
        }
    }

    private String ofSchema(String format) {
        return AuditRun.of(database, folder, "--format", format).cli().out();
    }

    private static String ofTable(String format) {
        return database.unjoin("analyze", AwkwardSchema.quoted(AwkwardSchema.CHILD), "--format", format)
                .succeeded()
                .out();
    }

    /** Feeds a parser that prints JSON. A warning counts as a refusal. */
    private JsonNode run(String input, String... command) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors");
        Process process = new ProcessBuilder(command)
                .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
                .redirectError(errors.toFile())
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        int exitCode = process.waitFor();
        assertThat(errors).isEmptyFile();
        assertThat(exitCode).isZero();
        return new ObjectMapper().readTree(output);
    }
}
