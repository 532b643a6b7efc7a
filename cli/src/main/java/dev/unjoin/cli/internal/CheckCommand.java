package dev.unjoin.cli.internal;

import dev.unjoin.CheckResult;
import dev.unjoin.ReportFile;
import dev.unjoin.model.Options;
import java.nio.file.Path;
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
        Optional<ReportFile> junitFile = Optional.ofNullable(junit).map(ReportFile::at);
        try (Source opened = connection.open(url, Options.defaults().withShowValues(showValues), false)) {
            CheckResult result = table == null
                    ? opened.unjoin().check(design)
                    : opened.unjoin().check(design, table);
            result.notices().forEach(notice -> terminal.say(notice.message(FlagSpelling.FLAGS)));
            terminal.print(result.text());
            junitFile.ifPresent(file -> terminal.wrote(file.write(result.junitXml())));
            result.requirePassed();
        }
    }
}
