package dev.unjoin.analyzer.internal.features;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A function that turns many values into one.
 *
 * @param label as users write it, and as it appears in the names of features
 * @param arguments a quantile's fraction, or an interval's two ends
 */
public record Aggregate(Kind kind, String label, List<BigDecimal> arguments) {
    public static final List<Aggregate> DEFAULTS = Stream.of(
                    "count", "distinct", "min", "max", "mean", "sum", "stddev", "p25", "median", "p75", "first", "last")
            .map(Aggregate::parse)
            .toList();

    /** What a column or a result holds, which decides the functions that suit it. */
    public enum Scale {
        /** No value, only the row. */
        ROW,
        NUMBER,
        CATEGORY,
        TIME
    }

    /** The functions. */
    public enum Kind {
        COUNT,
        DISTINCT,
        MIN,
        MAX,
        MEAN,
        SUM,
        STDDEV,
        QUANTILE,
        SHARE,
        FIRST,
        LAST
    }

    public static Aggregate parse(String typed) {
        String label = typed.strip().toLowerCase(Locale.ROOT);
        if (label.matches("median|p[1-9]\\d?")) {
            long percent = label.equals("median") ? 50 : Long.parseLong(label.substring(1));
            return new Aggregate(Kind.QUANTILE, label, List.of(BigDecimal.valueOf(percent, 2)));
        }
        return Stream.of(Kind.values())
                .filter(kind -> kind != Kind.QUANTILE
                        && kind != Kind.SHARE
                        && kind.name().equalsIgnoreCase(label))
                .map(kind -> new Aggregate(kind, label, List.of()))
                .findFirst()
                .orElseThrow(() -> Message.of(
                                "There is no function '" + typed + "'. Choose from count,"
                                        + " distinct, min, max, mean, sum, stddev, median, p1 to p99, first and last;"
                                        + " a share comes with ",
                                Option.INTERVAL,
                                ".")
                        .failure(ErrorCode.INVALID_OPTION));
    }

    /** The share of values from {@code low} to {@code high}, both included. */
    public static Aggregate share(BigDecimal low, BigDecimal high) {
        String ends = low.toPlainString() + "_to_" + high.toPlainString();
        return new Aggregate(Kind.SHARE, "share_" + ends.replace("-", "minus").replace('.', 'p'), List.of(low, high));
    }

    Scale takes() {
        return switch (kind) {
            case COUNT -> Scale.ROW;
            case DISTINCT -> Scale.CATEGORY;
            case MIN, MAX, MEAN, SUM, STDDEV, QUANTILE, SHARE -> Scale.NUMBER;
            case FIRST, LAST -> Scale.TIME;
        };
    }

    Scale gives() {
        return takes() == Scale.TIME ? Scale.TIME : Scale.NUMBER;
    }

    /** Whether a value that is counted twice changes the result. */
    boolean isDuplicateSensitive() {
        return switch (kind) {
            case COUNT, MEAN, SUM, STDDEV, QUANTILE, SHARE -> true;
            case DISTINCT, MIN, MAX, FIRST, LAST -> false;
        };
    }

    /** Whether it is nested unless the user names the functions. All pairs would run to thousands of features. */
    boolean nestsByDefault() {
        return kind != Kind.STDDEV && kind != Kind.QUANTILE;
    }
}
