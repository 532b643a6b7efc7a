package dev.unjoin.cli.internal;

import dev.unjoin.AuditOptions;
import dev.unjoin.AuditResult;
import dev.unjoin.model.Options;
import dev.unjoin.model.ReportFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = "Finds the keys, references, hidden entities and faults in a schema, and writes a report.",
        footer = {"%nExample:", "  unjoin audit jdbc:postgresql://localhost/shop --schema legacy --output audit"})
final class AuditCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "URL", description = "A JDBC URL or a postgres:// URI.")
    private String url;

    @Option(
            names = "--output",
            required = true,
            paramLabel = "DIR",
            description = "The folder for index.html, audit.json and constraints.sql.")
    private Path output;

    @Option(
            names = "--schema",
            paramLabel = "NAMES",
            description = "The schemas to audit together, separated by commas. Default: the connection's own.")
    private List<String> schemas = new ArrayList<>();

    @Option(
            names = "--tables",
            paramLabel = "PATTERNS",
            description = "Audit only these tables or views, separated by commas; * and ? are wildcards.")
    private List<String> tables = new ArrayList<>();

    @Option(names = "--exclude-tables", paramLabel = "PATTERNS", description = "Leave these tables out.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "What to print as well: text (default), json, html, mermaid, dot or dbml.")
    private ReportFormat format = ReportFormat.TEXT;

    @Option(names = "--show-values", description = "Show a few rows for each finding.")
    private boolean showValues;

    @Option(
            names = "--sample-rows",
            paramLabel = "N",
            description = "Most rows to sample from a table. Default: ${DEFAULT-VALUE}.")
    private int sampleRows = Options.defaults().sampleRows();

    @Option(names = "--no-sample", description = "Let only counts leave the database. Much slower.")
    private boolean noSample;

    @Mixin
    private ConnectionOptions connection;

    @Override
    public void run() {
        Terminal terminal = UnjoinCommand.terminal(spec);
        Options options =
                Options.defaults().withSampleRows(noSample ? 0 : sampleRows).withShowValues(showValues);
        AuditOptions what = AuditOptions.defaults()
                .withSchemas(SearchOptions.columns(schemas))
                .withTables(SearchOptions.columns(tables))
                .withExcludeTables(SearchOptions.columns(excluded))
                .withFolder(output);
        what.requireWritable();
        AuditResult audit;
        try (Source opened = connection.open(url, options, false)) {
            audit = opened.unjoin().audit(what);
        }
        terminal.print(audit.render(format));
        audit.files().forEach(terminal::wrote);
    }
}
