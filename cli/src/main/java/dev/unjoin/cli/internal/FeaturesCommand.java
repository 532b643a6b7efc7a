package dev.unjoin.cli.internal;

import dev.unjoin.FeatureOptions;
import dev.unjoin.FeatureResult;
import dev.unjoin.model.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "features",
        description = "Prints a SELECT that aggregates a table to one row for each value of an anchor.",
        footer = {"%nExample:", "  unjoin features jdbc:postgresql://localhost/shop sales --anchor customer_id"})
final class FeaturesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--anchor",
            paramLabel = "COLUMNS",
            required = true,
            description = "One row for each value of these.")
    private List<String> anchor = new ArrayList<>();

    @Option(names = "--columns", paramLabel = "COLUMNS", description = "Make features of these only. Default: all.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--functions",
            paramLabel = "NAMES",
            description = "From count, distinct, min, max, mean, sum, stddev, median, p1 to p99, first and last."
                    + " Default: all, with p25 and p75.")
    private List<String> functions = new ArrayList<>();

    @Option(
            names = "--interval",
            paramLabel = "COLUMN=LOW..HIGH",
            description = "Add the share of the column's values within this interval. Repeatable.")
    private List<String> intervals = new ArrayList<>();

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "Most aggregations in one feature. Default: the whole path.")
    private @Nullable Integer depth;

    @Option(names = "--csv", paramLabel = "FILE", description = "Run the SELECT and write its result here.")
    private @Nullable Path csv;

    @Option(names = "--force", description = "Replace the CSV file if it exists.")
    private boolean force;

    @Mixin
    private DesignOptions design;

    @Mixin
    private SearchOptions search;

    @Mixin
    private SourceOptions source;

    @Override
    public void run() {
        Options options = design.applyTo(search.options());
        FeatureOptions wanted = featureOptions();
        wanted.requireWritable();
        Terminal terminal = UnjoinCommand.terminal(spec);
        try (Source opened = source.open(options, false)) {
            FeatureResult result = opened.unjoin().features(source.tableIn(opened), wanted);
            result.notices().forEach(notice -> terminal.say(notice.message(FlagSpelling.FLAGS)));
            if (csv == null) {
                opened.fileTable()
                        .ifPresent(
                                table -> terminal.say("The SELECT is for DuckDB, and reads the file as a table named "
                                        + table + ". Add --csv to run it."));
                terminal.print(result.sql() + "\n");
            } else {
                terminal.say(String.format(
                        Locale.ROOT,
                        "Wrote %s: %,d rows, %,d columns.",
                        csv,
                        result.rowsWritten(),
                        result.columns().size()));
            }
        }
    }

    private FeatureOptions featureOptions() {
        FeatureOptions wanted = FeatureOptions.anchoredAt(SearchOptions.columns(anchor))
                .withColumns(SearchOptions.columns(columns))
                .withFunctions(SearchOptions.columns(functions))
                .withIntervals(intervals)
                .withForce(force);
        wanted = depth == null ? wanted : wanted.withDepth(depth);
        return csv == null ? wanted : wanted.withCsv(csv);
    }
}
