package dev.unjoin.analyzer.internal.features;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which features the user wants.
 *
 * @param anchor the result has one row for each value of these columns
 * @param columns empty for all
 * @param functions empty for {@link Aggregate#DEFAULTS}
 * @param depth the most aggregations in one feature; empty for the whole path
 */
public record FeatureChoice(
        List<String> anchor,
        List<String> columns,
        List<Aggregate> functions,
        List<Interval> intervals,
        OptionalInt depth) {
    /** Asks for the share of a column's values that lie within an interval. */
    public record Interval(String column, Aggregate share) {
        private static final Pattern FORM = Pattern.compile("(?s)(.+)=(-?\\d+(?:\\.\\d+)?)\\.\\.(-?\\d+(?:\\.\\d+)?)");

        public static Interval parse(String typed) {
            Matcher parts = FORM.matcher(typed);
            if (!parts.matches() || new BigDecimal(parts.group(2)).compareTo(new BigDecimal(parts.group(3))) > 0) {
                throw Message.of("Cannot read the interval '" + typed
                                + "'. Write COLUMN=LOW..HIGH, such as price=10..19.99.")
                        .failure(ErrorCode.INVALID_OPTION);
            }
            return new Interval(
                    parts.group(1), Aggregate.share(new BigDecimal(parts.group(2)), new BigDecimal(parts.group(3))));
        }
    }

    /** The same with each column name passed through {@code resolver}. */
    public FeatureChoice resolved(UnaryOperator<String> resolver) {
        return new FeatureChoice(
                anchor.stream().map(resolver).distinct().toList(),
                columns.stream().map(resolver).toList(),
                functions.stream().distinct().toList(),
                intervals.stream()
                        .map(interval -> new Interval(resolver.apply(interval.column()), interval.share()))
                        .distinct()
                        .toList(),
                depth);
    }

    public boolean wants(String column) {
        return columns.isEmpty() || columns.contains(column);
    }
}
