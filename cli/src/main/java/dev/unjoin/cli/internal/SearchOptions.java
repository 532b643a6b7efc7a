package dev.unjoin.cli.internal;

import dev.unjoin.OptionText;
import dev.unjoin.model.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What part of a table is searched, and how. */
final class SearchOptions {
    private static final Options DEFAULTS = Options.defaults();

    @Option(
            names = "--include",
            paramLabel = "COLUMNS",
            description = "Analyze only these columns, separated by commas.")
    private List<String> include = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "COLUMNS", description = "Leave these columns out.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Analyze only the rows that meet this SQL condition.")
    private @Nullable String where;

    @Option(
            names = "--epsilon",
            paramLabel = "SHARE",
            description = "Share of rows that may contradict a dependency, such as 0.05. Default: 0.")
    private double epsilon = DEFAULTS.epsilon();

    @Option(names = "--max-size", paramLabel = "N", description = "Most columns in a key. Default: ${DEFAULT-VALUE}.")
    private int maxSize = DEFAULTS.maxSize();

    @Option(
            names = "--failures",
            paramLabel = "N",
            description = "Fruitless rounds before a search ends. Default: ${DEFAULT-VALUE}.")
    private int failures = DEFAULTS.failures();

    @Option(
            names = "--minimize-error",
            description = "With --epsilon, prefer the lowest error to the fewest columns (keys, and --method paper).")
    private boolean minimizeError;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the sample and the search. Default: ${DEFAULT-VALUE}.")
    private long seed = DEFAULTS.seed();

    @Option(names = "--sample-rows", paramLabel = "N", description = "Most rows to sample. Default: ${DEFAULT-VALUE}.")
    private int sampleRows = DEFAULTS.sampleRows();

    @Option(names = "--no-sample", description = "Let only counts leave the database. Much slower.")
    private boolean noSample;

    @Option(names = "--cache", paramLabel = "FILE", description = "Keep counts in this file between runs.")
    private @Nullable Path cache;

    Options options() {
        Options options = DEFAULTS.withInclude(columns(include))
                .withExclude(columns(exclude))
                .withEpsilon(epsilon)
                .withMaxSize(maxSize)
                .withFailures(failures)
                .withMinimizeError(minimizeError)
                .withSeed(seed)
                .withSampleRows(noSample ? 0 : sampleRows);
        options = where == null ? options : options.withWhere(where);
        return cache == null ? options : options.withCache(cache);
    }

    /** The names in the lists that a repeated option was given. */
    static List<String> columns(List<String> lists) {
        return lists.stream().flatMap(list -> OptionText.names(list).stream()).toList();
    }
}
