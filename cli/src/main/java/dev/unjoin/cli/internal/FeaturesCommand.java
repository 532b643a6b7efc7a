package dev.unjoin.cli.internal;

import dev.unjoin.analyzer.internal.features.Aggregate;
import dev.unjoin.analyzer.internal.features.FeatureChoice;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.sql.internal.features.FeatureCsv;
import dev.unjoin.sql.internal.features.FeatureQuery;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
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
        FeatureChoice choice = new FeatureChoice(
                SearchOptions.columns(anchor),
                SearchOptions.columns(columns),
                SearchOptions.columns(functions).stream().map(Aggregate::parse).toList(),
                intervals.stream().map(FeatureChoice.Interval::parse).toList(),
                depth == null ? OptionalInt.empty() : OptionalInt.of(depth));
        Optional<Path> file = Optional.ofNullable(csv);
        file.ifPresent(this::requireFree);
        Terminal terminal = UnjoinCommand.terminal(spec);
        List<String> remarks = new ArrayList<>();
        try (Source opened = source.open(true)) {
            FeatureQuery query = opened.read((session, table) -> {
                FeatureQuery planned = FeatureQuery.plan(session, table, options, choice);
                remarks.addAll(planned.notices());
                file.ifPresent(path -> remarks.add(String.format(
                        Locale.ROOT,
                        "Wrote %s: %,d rows, %,d columns.",
                        path,
                        new FeatureCsv(session, planned).write(path),
                        planned.names().size())));
                return planned;
            });
            remarks.forEach(terminal::say);
            if (file.isEmpty()) {
                opened.file()
                        .ifPresent(
                                loaded -> terminal.say("The SELECT is for DuckDB, and reads the file as a table named "
                                        + loaded.table() + ". Add --csv to run it."));
                terminal.emit(query.sql() + "\n", null);
            }
        }
    }

    private void requireFree(Path file) {
        OutputFile.requireWritable(file);
        if (Files.exists(file) && !(force && Files.isRegularFile(file))) {
            throw UnjoinException.input(file + " exists. Name another file, or replace it with --force.");
        }
    }
}
