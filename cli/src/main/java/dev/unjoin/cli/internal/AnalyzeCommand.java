package dev.unjoin.cli.internal;

import dev.unjoin.AnalysisResult;
import dev.unjoin.model.Options;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Finds and proves the tables hidden in a table, and prints their DDL.",
        footer = {"%nExample:", "  unjoin analyze jdbc:postgresql://localhost/shop sales --user reader"})
final class AnalyzeCommand implements Runnable {
    @Mixin
    private ReportOptions report;

    @Mixin
    private DesignOptions design;

    @Mixin
    private SearchOptions search;

    @Mixin
    private SourceOptions source;

    @Option(
            names = "--explain",
            arity = "0..1",
            paramLabel = "NAME",
            description =
                    "Show the signals behind this table or column; without a name, behind each table. Repeatable.")
    private @Nullable List<String> explain;

    @Override
    public void run() {
        Options options = report.applyTo(design.applyTo(search.options()));
        if (explain != null) {
            options = options.withExplain(
                    explain.stream().filter(name -> !name.isEmpty()).toList());
        }
        Consumer<AnalysisResult> reporter = report.reporter();
        try (Source opened = source.open(options, false)) {
            reporter.accept(opened.unjoin().decompose(source.tableIn(opened)));
        }
    }
}
