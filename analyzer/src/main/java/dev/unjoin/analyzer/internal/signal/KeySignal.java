package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;

/** Whether a column, seen alone, looks like a key or a part of one. */
public enum KeySignal implements Signal<ColumnTraits> {
    COLUMN(BASELINE, "it is a column"),
    NAMED_IDENTIFIER(FOR, "it is named as an identifier"),
    NAMED_CODE(FOR, "it is named as a code or number"),
    NAMED_LABEL(EITHER, "it is named as a name or title"),
    NAMED_DETAIL(AGAINST, "it is named as a detail, such as a phone or a comment"),
    NAMED_PERIOD(EITHER, "it is a period"),
    NAMED_MOMENT(AGAINST, "it is named as a date or time"),
    NAMED_MEASURE(AGAINST, "it is named as a measure"),
    NAMESAKES(FOR, "other columns are named after it"),
    ORDINAL(AGAINST, "its name ends in a number"),
    LONG_NAME(AGAINST, "its name has many words"),
    WHOLE_NUMBER(FOR, "it holds whole numbers"),
    SHORT_CODE(FOR, "it holds short codes"),
    FEW_WORDS(EITHER, "it holds a few words"),
    DATE(EITHER, "it holds dates"),
    TIMESTAMP(AGAINST, "it holds timestamps"),
    DECIMAL(AGAINST, "it holds decimals"),
    BOOLEAN(AGAINST, "it is true or false"),
    LONG_VALUES(AGAINST, "its values are long"),
    FIXED_LENGTH(FOR, "its values have one length"),
    SPACED(EITHER, "its values have spaces"),
    DENSE(FOR, "its numbers fill their range"),
    STARTS_AT_ONE(FOR, "its numbers start at 1"),
    STARTS_AT_ZERO(AGAINST, "its numbers start at 0 or below"),
    SKEWED(AGAINST, "its numbers are scattered over several magnitudes"),
    SORTED(FOR, "the rows are sorted by it"),
    NULLABLE(AGAINST, "it has NULLs"),
    MOSTLY_NULL(AGAINST, "it is mostly NULL"),
    CONSTANT(AGAINST, "it has one value"),
    FEW_VALUES(AGAINST, "it has very few values"),
    MANY_VALUES(FOR, "it has many values"),
    UNIQUE(FOR, "it differs in every row"),
    NEARLY_UNIQUE(AGAINST, "it differs in most rows, but not in all"),
    IN_SERIES(AGAINST, "it is one of a series of numbered columns");

    public static final SignalGroup<ColumnTraits> GROUP = SignalGroup.of("key", values());

    private final Direction direction;
    private final String description;

    KeySignal(Direction direction, String description) {
        this.direction = direction;
        this.description = description;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public double of(ColumnTraits column) {
        boolean number = column.form() == Form.SERIAL;
        return switch (this) {
            case COLUMN -> 1;
            case NAMED_IDENTIFIER -> when(column.role() == NameRole.IDENTIFIER || column.declared());
            case NAMED_CODE -> when(column.role() == NameRole.CODE);
            case NAMED_LABEL -> when(column.role() == NameRole.LABEL);
            case NAMED_DETAIL -> when(column.role() == NameRole.DETAIL);
            case NAMED_PERIOD -> when(column.isPeriod());
            case NAMED_MOMENT -> when(column.role() == NameRole.MOMENT);
            case NAMED_MEASURE -> when(column.role() == NameRole.MEASURE && column.isMeasure());
            case NAMESAKES -> saturating(column.namesakes(), 1);
            case ORDINAL ->
                when(!column.name().ordinal().isEmpty()
                        && !column.name().words().isEmpty());
            case LONG_NAME -> ramp(column.name().stem().size(), 1, 4);
            case WHOLE_NUMBER -> when(number);
            case SHORT_CODE -> when(column.form() == Form.CODE);
            case FEW_WORDS -> when(column.form() == Form.LABEL);
            case DATE -> when(column.form() == Form.DATE);
            case TIMESTAMP -> when(column.kind() == ColumnKind.TIMESTAMP);
            case DECIMAL -> when(column.kind() == ColumnKind.DECIMAL);
            case BOOLEAN -> when(column.kind() == ColumnKind.BOOLEAN);
            case LONG_VALUES ->
                column.isWords() && !column.has(ValueShape::fixedLength) ? saturating(column.meanLength(), 20) : 0;
            case FIXED_LENGTH ->
                when(column.has(seen -> seen.fixedLength() && seen.meanLength() > 1)
                        && (number || column.form() == Form.CODE));
            case SPACED ->
                column.isWords() ? column.shape().map(ValueShape::spacedShare).orElse(0.0) : 0;
            case DENSE -> number && column.density() > 0 ? ramp(Math.log10(column.density()), -3, 0) : 0;
            case STARTS_AT_ONE -> when(number && column.has(seen -> seen.least() == 1));
            case STARTS_AT_ZERO -> when(number && column.has(seen -> seen.least() <= 0));
            case SKEWED -> column.skew();
            case SORTED -> when(column.values() > 2 && column.has(seen -> seen.descents() <= seen.runs() / 20));
            case NULLABLE -> when(column.nullShare() > 0);
            case MOSTLY_NULL -> column.nullShare();
            case CONSTANT -> when(!column.varies());
            case FEW_VALUES -> fading(column.values() - 1.0, 2);
            case MANY_VALUES -> ramp(Math.log10((double) column.values()), 0, 3);
            case UNIQUE -> when(column.distinctShare() > 1 - 1e-9);
            case NEARLY_UNIQUE -> column.distinctShare() > 1 - 1e-9 ? 0 : column.distinctShare();
            case IN_SERIES -> when(column.inSeries());
        };
    }
}
