package dev.unjoin.cli.internal;

import dev.unjoin.analyzer.internal.analysis.KeyList;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.JsonReport;
import dev.unjoin.report.internal.TextReport;
import dev.unjoin.sql.internal.TableAnalyzer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "keys",
        description = "Lists minimal keys of a table, or determinants of some of its columns.",
        footer = {"%nExample:", "  unjoin keys jdbc:postgresql://localhost/shop sales --determining city"})
final class KeysCommand implements Runnable {
    enum Format {
        TEXT,
        JSON
    }

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--determining",
            paramLabel = "COLUMNS",
            description = "List what determines these columns instead of the row.")
    private List<String> determining = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "Most answers to list. Default: ${DEFAULT-VALUE}.")
    private int limit = 5;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
    private Format format = Format.TEXT;

    @Mixin
    private SearchOptions search;

    @Mixin
    private SourceOptions source;

    @Override
    public void run() {
        if (limit < 1) {
            throw UnjoinException.input("--limit must be at least 1.");
        }
        Options options = search.options();
        try (Source opened = source.open(true)) {
            String result = opened.read((session, table) -> {
                TableAnalyzer analyzer = new TableAnalyzer(session, table, options);
                KeyList keys = analyzer.keys(SearchOptions.columns(determining), limit);
                return switch (format) {
                    case TEXT ->
                        TextReport.render(
                                table.name(),
                                keys,
                                analyzer.caveats(),
                                session.meter().cost());
                    case JSON ->
                        JsonReport.render(
                                table.name(),
                                keys,
                                analyzer.caveats(),
                                session.meter().cost());
                };
            });
            UnjoinCommand.terminal(spec).emit(result, null);
        }
    }
}
