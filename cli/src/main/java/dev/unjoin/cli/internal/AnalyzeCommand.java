package dev.unjoin.cli.internal;

import dev.unjoin.AnalysisResult;
import dev.unjoin.model.Options;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Override
    public void run() {
        Options options = report.applyTo(design.applyTo(search.options()));
        Consumer<AnalysisResult> reporter = report.reporter();
        try (Source opened = source.open(options, false)) {
            reporter.accept(opened.unjoin().decompose(source.tableIn(opened)));
        }
    }
}
