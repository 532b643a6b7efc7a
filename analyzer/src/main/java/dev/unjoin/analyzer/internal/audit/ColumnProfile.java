package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.UUID;

/**
 * One column, measured over the whole table.
 *
 * @param values its different values, NULL aside; not counted for long documents in a large table
 * @param width for a number that may join tables, how many whole numbers its range spans; else 0
 * @param least the start of that range. It is a value of the table: absent without a sample, and never shown
 * @param textLength for text, the longest length in the first rows
 * @param digits whether text always starts with a digit, as numbers stored as text do
 */
public record ColumnProfile(
        Column column, OptionalLong values, double width, OptionalDouble least, int textLength, boolean digits) {
    private static final int LONGEST_KEY_TEXT = 64;

    /** Whether a column could be a key or refer to one, which makes its range worth measuring. */
    public static boolean mayJoin(String name, ColumnKind kind, int textLength) {
        Name parsed = Name.of(name);
        return parsed.role() != NameRole.MEASURE
                && switch (kind) {
                    case INTEGER, UUID, DATE -> true;
                    case TEXT -> textLength <= LONGEST_KEY_TEXT;
                    case DECIMAL, OTHER -> parsed.identifies();
                    case BOOLEAN, TIMESTAMP -> false;
                };
    }

    public static boolean isNumber(ColumnKind kind) {
        return kind == ColumnKind.INTEGER || kind == ColumnKind.DECIMAL;
    }

    public String name() {
        return column.name();
    }

    boolean mayJoin() {
        return valueCount() > 0 && mayJoin(name(), column.kind(), textLength);
    }

    long valueCount() {
        return values.orElse(0);
    }

    boolean isNumber() {
        return isNumber(column.kind());
    }

    /** Whether a database can compare the two columns. */
    boolean sameFamily(ColumnProfile other) {
        if (column.kind() == ColumnKind.OTHER || column.kind() == ColumnKind.TIMESTAMP) {
            return column.type().equals(other.column.type());
        }
        return column.kind() == other.column.kind() || (isNumber() && other.isNumber());
    }

    /** False when the ranges alone show that some value is missing from the key. */
    boolean mayLieWithin(ColumnProfile key) {
        if (least.isEmpty() || key.least.isEmpty()) {
            return width <= key.width;
        }
        double start = least.getAsDouble() - key.least.getAsDouble();
        // Doubles round 64-bit identifiers.
        double slack = 4 * Math.ulp(Math.abs(key.least.getAsDouble()) + key.width);
        return start >= 0 && start + width <= key.width + slack;
    }
}
