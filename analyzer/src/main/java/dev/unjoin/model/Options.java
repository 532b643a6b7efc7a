package dev.unjoin.model;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Settings for an analysis. Immutable: start from {@link #defaults()} and chain the {@code with} methods. */
public final class Options {
    /** How the design is found. */
    public enum Method {
        /** The paper's tree, completed with the entities that its skeleton misses. */
        COMPLETE,
        /** The paper's own tree. */
        PAPER
    }

    private Method method = Method.COMPLETE;
    private int maxSize = 6;
    private double epsilon;
    private int failures = 10;
    private long seed = 1;
    private boolean minimizeError;
    private List<String> key = List.of();
    private List<List<String>> splits = List.of();
    private List<String> keep = List.of();
    private List<List<String>> merges = List.of();
    private Map<String, List<String>> places = Map.of();
    private Optional<List<String>> explain = Optional.empty();
    private boolean thirdNormalForm;
    private boolean separateRoles;
    private List<String> unnest = List.of();
    private List<String> include = List.of();
    private List<String> exclude = List.of();
    private Optional<String> where = Optional.empty();
    private int sampleRows = 30_000;
    private Optional<Path> cache = Optional.empty();
    private int connections = 1;
    private Optional<Duration> statementTimeout = Optional.empty();
    private long maxStatements = Long.MAX_VALUE;
    private Optional<Duration> maxTime = Optional.empty();
    private boolean findings;
    private boolean showValues;
    private OptionSpelling spelling = OptionSpelling.JAVA;

    private Options() {}

    public static Options defaults() {
        return new Options();
    }

    /** How the design is found. */
    public Options withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    public Method method() {
        return method;
    }

    /** The most columns in a key or determinant. Default 6. */
    public Options withMaxSize(int value) {
        require(value >= 1, Option.MAX_SIZE, " must be at least 1.");
        return changed(copy -> copy.maxSize = value);
    }

    public int maxSize() {
        return maxSize;
    }

    /** The share of rows that may contradict a dependency. Default 0. */
    public Options withEpsilon(double value) {
        require(
                value >= 0 && value < 0.5,
                Option.EPSILON,
                " is a share of rows, at least 0 and below 0.5: 0.05 means 5%.");
        return changed(copy -> copy.epsilon = value);
    }

    public double epsilon() {
        return epsilon;
    }

    /** Rounds in a row without a better answer before a search ends. Default 10. */
    public Options withFailures(int value) {
        require(value >= 1, Option.FAILURES, " must be at least 1.");
        return changed(copy -> copy.failures = value);
    }

    public int failures() {
        return failures;
    }

    /** Seeds the sample and the search. Default 1. */
    public Options withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public long seed() {
        return seed;
    }

    /** Searches for the lowest error first and the fewest columns second. */
    public Options withMinimizeError(boolean value) {
        return changed(copy -> copy.minimizeError = value);
    }

    public boolean minimizeError() {
        return minimizeError;
    }

    /** The key of the row-level table. Refused when it is not unique. */
    public Options withKey(List<String> value) {
        return changed(copy -> copy.key = List.copyOf(value));
    }

    public List<String> key() {
        return key;
    }

    /** Determinants to split off with all that they determine. */
    public Options withSplits(List<List<String>> value) {
        return changed(copy -> copy.splits = value.stream().map(List::copyOf).toList());
    }

    public List<List<String>> splits() {
        return splits;
    }

    /** Columns that stay in the row-level table. */
    public Options withKeep(List<String> value) {
        return changed(copy -> copy.keep = List.copyOf(value));
    }

    public List<String> keep() {
        return keep;
    }

    /** Keys that get no table. Their columns stay in the table above. */
    @Beta
    public Options withMerges(List<List<String>> value) {
        return changed(copy -> copy.merges = value.stream().map(List::copyOf).toList());
    }

    @Beta
    public List<List<String>> merges() {
        return merges;
    }

    /** By column, the key of the table that it must be in. The table is made if the design has none for that key. */
    @Beta
    public Options withPlaces(Map<String, List<String>> value) {
        Map<String, List<String>> sorted = new TreeMap<>();
        value.forEach((column, home) -> sorted.put(column, List.copyOf(home)));
        return changed(copy -> copy.places = Collections.unmodifiableMap(sorted));
    }

    @Beta
    public Map<String, List<String>> places() {
        return places;
    }

    /** Adds the signals behind these tables and columns to the text and JSON reports; with no names, behind each table. */
    @Beta
    public Options withExplain(List<String> value) {
        return changed(copy -> copy.explain = Optional.of(List.copyOf(value)));
    }

    @Beta
    public Optional<List<String>> explain() {
        return explain;
    }

    /** Splits off every well-supported dependency, not only entities. */
    public Options withThirdNormalForm(boolean value) {
        return changed(copy -> copy.thirdNormalForm = value);
    }

    public boolean thirdNormalForm() {
        return thirdNormalForm;
    }

    /** Gives each role of an entity its own table. By default, roles that are proved to agree share one. */
    @Beta
    public Options withSeparateRoles(boolean value) {
        return changed(copy -> copy.separateRoles = value);
    }

    @Beta
    public boolean separateRoles() {
        return separateRoles;
    }

    /** Columns whose repeating group or list moves to a child table, or {@code all} for every one that is found. */
    @Beta
    public Options withUnnest(List<String> value) {
        return changed(copy -> copy.unnest = List.copyOf(value));
    }

    @Beta
    public List<String> unnest() {
        return unnest;
    }

    /** The only columns to analyze; empty for all. */
    public Options withInclude(List<String> value) {
        return changed(copy -> copy.include = List.copyOf(value));
    }

    public List<String> include() {
        return include;
    }

    /** Columns to leave out. */
    public Options withExclude(List<String> value) {
        return changed(copy -> copy.exclude = List.copyOf(value));
    }

    public List<String> exclude() {
        return exclude;
    }

    /** A SQL condition that narrows the rows. It is sent as written. */
    public Options withWhere(String value) {
        return changed(copy -> copy.where = Optional.of(value));
    }

    public Optional<String> where() {
        return where;
    }

    /** The most rows to sample. With 0 only counts leave the database. Default 30,000. */
    public Options withSampleRows(int value) {
        require(value >= 0, Option.SAMPLE_ROWS, " cannot be negative.");
        return changed(copy -> copy.sampleRows = value);
    }

    public int sampleRows() {
        return sampleRows;
    }

    /** A file that keeps counts between runs. */
    public Options withCache(Path value) {
        return changed(copy -> copy.cache = Optional.of(value));
    }

    public Optional<Path> cache() {
        return cache;
    }

    /** The most connections to borrow at once. Default 1. */
    public Options withConnections(int value) {
        require(value >= 1, Option.CONNECTIONS, " must be at least 1.");
        return changed(copy -> copy.connections = value);
    }

    public int connections() {
        return connections;
    }

    /** Cancels a statement that runs longer, and fails. */
    public Options withStatementTimeout(Duration value) {
        require(value.compareTo(Duration.ZERO) > 0, Option.STATEMENT_TIMEOUT, " must be above 0.");
        return changed(copy -> copy.statementTimeout = Optional.of(value));
    }

    public Optional<Duration> statementTimeout() {
        return statementTimeout;
    }

    /** After this many statements the result is returned as partial. */
    public Options withMaxStatements(long value) {
        require(value >= 1, Option.MAX_STATEMENTS, " must be at least 1.");
        return changed(copy -> copy.maxStatements = value);
    }

    public long maxStatements() {
        return maxStatements;
    }

    /** After this long the result is returned as partial. */
    public Options withMaxTime(Duration value) {
        require(value.compareTo(Duration.ZERO) > 0, Option.MAX_TIME, " must be above 0.");
        return changed(copy -> copy.maxTime = Optional.of(value));
    }

    public Optional<Duration> maxTime() {
        return maxTime;
    }

    /** Also collects the findings that the HTML report on one table shows. They take a few more statements. */
    @Beta
    public Options withFindings(boolean value) {
        return changed(copy -> copy.findings = value);
    }

    @Beta
    public boolean findings() {
        return findings;
    }

    /** Fetches a few rows for each finding, and for each violation in a check. */
    @Beta
    public Options withShowValues(boolean value) {
        return changed(copy -> copy.showValues = value);
    }

    @Beta
    public boolean showValues() {
        return showValues;
    }

    /** How reports, and the sentences in an {@link Analysis}, name options. Default {@link OptionSpelling#JAVA}. */
    @Beta
    public Options withSpelling(OptionSpelling value) {
        return changed(copy -> copy.spelling = value);
    }

    @Beta
    public OptionSpelling spelling() {
        return spelling;
    }

    private Options changed(Consumer<Options> change) {
        Options copy = new Options();
        copy.method = method;
        copy.maxSize = maxSize;
        copy.epsilon = epsilon;
        copy.failures = failures;
        copy.seed = seed;
        copy.minimizeError = minimizeError;
        copy.key = key;
        copy.splits = splits;
        copy.keep = keep;
        copy.merges = merges;
        copy.places = places;
        copy.explain = explain;
        copy.thirdNormalForm = thirdNormalForm;
        copy.separateRoles = separateRoles;
        copy.unnest = unnest;
        copy.include = include;
        copy.exclude = exclude;
        copy.where = where;
        copy.sampleRows = sampleRows;
        copy.cache = cache;
        copy.connections = connections;
        copy.statementTimeout = statementTimeout;
        copy.maxStatements = maxStatements;
        copy.maxTime = maxTime;
        copy.findings = findings;
        copy.showValues = showValues;
        copy.spelling = spelling;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean valid, Option option, String rule) {
        if (!valid) {
            throw Message.of(option, rule).failure(ErrorCode.INVALID_OPTION);
        }
    }
}
