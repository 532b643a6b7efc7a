package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.Column;
import java.util.List;

/**
 * How much a table holds.
 *
 * @param values rows times columns, which is exact
 * @param bytes their length as text, estimated from the sample; 0 without one
 */
public record Size(long values, double bytes) {
    public static final Size NONE = new Size(0, 0);

    static Size of(long rows, long sourceRows, List<Column> columns) {
        double perRow = columns.stream()
                .mapToDouble(
                        column -> column.estimatedBytes() * (1 - (double) column.nulls() / Math.max(1, sourceRows)))
                .sum();
        return new Size(rows * columns.size(), rows * perRow);
    }

    public Size plus(Size other) {
        return new Size(values + other.values, bytes + other.bytes);
    }
}
