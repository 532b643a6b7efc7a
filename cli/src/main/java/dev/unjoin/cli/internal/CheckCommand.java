package dev.unjoin.cli.internal;

import dev.unjoin.analyzer.internal.audit.Verdict;
import dev.unjoin.model.Cost;
import dev.unjoin.model.TableName;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.audit.CheckReport;
import dev.unjoin.report.internal.audit.SavedClaims;
import dev.unjoin.sql.internal.audit.ClaimChecker;
import dev.unjoin.sql.internal.catalog.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Proves a saved design or audit again on today's data. Exits 1 with the violations.",
        footer = {"%nExample:", "  unjoin check jdbc:postgresql://localhost/shop --design audit/audit.json"})
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "URL", description = "A JDBC URL or a postgres:// URI.")
    private String url;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "For a design, the table to check. Default: the one that it names.")
    private @Nullable String table;

    @Option(
            names = "--design",
            required = true,
            paramLabel = "FILE",
            description = "The output of analyze --format json, or an audit.json.")
    private Path design;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write the result as JUnit XML too.")
    private @Nullable Path junit;

    @Option(names = "--show-values", description = "Show a few rows for each violation.")
    private boolean showValues;

    @Mixin
    private ConnectionOptions connection;

    @Override
    public void run() {
        Terminal terminal = UnjoinCommand.terminal(spec);
        if (junit != null) {
            OutputFile.requireWritable(junit);
        }
        try (Database database = connection.open(url, true)) {
            Optional<TableName> named = Optional.ofNullable(table)
                    .map(typed -> database.read(
                            session -> new Catalog(session).table(typed).name()));
            List<Verdict> verdicts =
                    new ClaimChecker(database::read, showValues).check(SavedClaims.read(design, named));
            Cost cost = database.meter().cost();
            terminal.emit(CheckReport.text(verdicts, cost), null);
            if (junit != null) {
                terminal.emit(CheckReport.junit(verdicts, cost), junit);
            }
            Verdict.requirePassed(verdicts);
        }
    }
}
