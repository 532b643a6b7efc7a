package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.model.ColumnKind;
import java.util.Optional;
import java.util.UUID;

/** What a column's type and values suggest that it is. */
public enum Form {
    /** A whole number. */
    SERIAL,
    /** Short text without spaces, or a UUID. */
    CODE,
    /** A few words. */
    LABEL,
    DATE,
    /** Decimals, timestamps, flags, prose and documents: none of them identifies a thing. */
    VALUE;

    private static final double LONGEST_CODE = 16;
    private static final double LONGEST_FIXED_CODE = 40;
    private static final double LONGEST_LABEL = 32;
    private static final double SPACED_CODES = 0.1;

    static Form of(ColumnKind kind, Optional<ValueShape> shape) {
        return switch (kind) {
            case INTEGER -> SERIAL;
            case DECIMAL -> shape.filter(ValueShape::whole).isPresent() ? SERIAL : VALUE;
            case UUID -> CODE;
            case TEXT -> shape.map(Form::ofText).orElse(LABEL);
            case DATE -> DATE;
            case TIMESTAMP, BOOLEAN, OTHER -> VALUE;
        };
    }

    private static Form ofText(ValueShape shape) {
        double longestCode = shape.fixedLength() ? LONGEST_FIXED_CODE : LONGEST_CODE;
        if (shape.spacedShare() <= SPACED_CODES && shape.meanLength() <= longestCode) {
            return CODE;
        }
        return shape.meanLength() <= LONGEST_LABEL ? LABEL : VALUE;
    }
}
