package dev.unjoin;

import dev.unjoin.analyzer.internal.features.Aggregate;
import dev.unjoin.analyzer.internal.features.FeatureChoice;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Beta;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.report.internal.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Which features to compute. Immutable: chain the {@code with} methods. */
@Beta
public final class FeatureOptions {
    private List<String> anchor = List.of();
    private List<String> columns = List.of();
    private List<Aggregate> functions = List.of();
    private List<FeatureChoice.Interval> intervals = List.of();
    private OptionalInt depth = OptionalInt.empty();
    private Optional<Path> csv = Optional.empty();
    private boolean force;

    private FeatureOptions() {}

    /** The result has one row for each value of these columns. */
    public static FeatureOptions anchoredAt(List<String> columns) {
        if (columns.isEmpty()) {
            throw Message.of("An anchor needs at least one column. Name one.").failure(ErrorCode.INVALID_OPTION);
        }
        return new FeatureOptions().changed(copy -> copy.anchor = List.copyOf(columns));
    }

    /** The only columns to make features of. Default: all. */
    public FeatureOptions withColumns(List<String> value) {
        return changed(copy -> copy.columns = List.copyOf(value));
    }

    /** From count, distinct, min, max, mean, sum, stddev, median, p1 to p99, first and last. Default: all, with p25 and p75. */
    public FeatureOptions withFunctions(List<String> value) {
        return changed(
                copy -> copy.functions = value.stream().map(Aggregate::parse).toList());
    }

    /** Adds the share of a column's values within each interval, written as {@code price=10..19.99}. */
    public FeatureOptions withIntervals(List<String> value) {
        return changed(copy -> copy.intervals =
                value.stream().map(FeatureChoice.Interval::parse).toList());
    }

    /** The most aggregations in one feature. Default: the whole path. */
    public FeatureOptions withDepth(int value) {
        if (value < 1) {
            throw Message.of(Option.DEPTH, " must be at least 1.").failure(ErrorCode.INVALID_OPTION);
        }
        return changed(copy -> copy.depth = OptionalInt.of(value));
    }

    /** Runs the SELECT, and writes its result to this file. */
    public FeatureOptions withCsv(Path value) {
        return changed(copy -> copy.csv = Optional.of(value));
    }

    /** Replaces the CSV file if it exists. */
    public FeatureOptions withForce(boolean value) {
        return changed(copy -> copy.force = value);
    }

    /** Fails if the CSV file cannot be written. Unjoin checks this too; call it to fail before connecting. */
    public void requireWritable() {
        csv.ifPresent(file -> {
            OutputFile.requireWritable(file);
            if (Files.exists(file) && !(force && Files.isRegularFile(file))) {
                throw Message.of(file + " exists. Name another file, or replace it with ", Option.FORCE, ".")
                        .failure(ErrorCode.ALREADY_EXISTS);
            }
        });
    }

    FeatureChoice choice() {
        return new FeatureChoice(anchor, columns, functions, intervals, depth);
    }

    Optional<Path> csv() {
        return csv;
    }

    private FeatureOptions changed(Consumer<FeatureOptions> change) {
        FeatureOptions copy = new FeatureOptions();
        copy.anchor = anchor;
        copy.columns = columns;
        copy.functions = functions;
        copy.intervals = intervals;
        copy.depth = depth;
        copy.csv = csv;
        copy.force = force;
        change.accept(copy);
        return copy;
    }
}
