package dev.unjoin.cli.internal;

import dev.unjoin.KeysResult;
import dev.unjoin.model.ReportFormat;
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
        try (Source opened = source.open(search.options(), false)) {
            KeysResult keys = opened.unjoin().keys(source.tableIn(opened), SearchOptions.columns(determining), limit);
            UnjoinCommand.terminal(spec)
                    .print(keys.render(format == Format.JSON ? ReportFormat.JSON : ReportFormat.TEXT));
        }
    }
}
