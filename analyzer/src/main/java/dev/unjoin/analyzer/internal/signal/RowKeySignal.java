package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.mean;
import static dev.unjoin.analyzer.internal.score.Scales.most;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.share;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;

/** Whether columns that are unique together are the key that a person would give the row-level table. */
public enum RowKeySignal implements Signal<RowKey> {
    GENERATED(BASELINE, "the rows get a generated key"),
    SINGLE(BASELINE, "the key is one column"),
    PARTS(AGAINST, "the key has many columns"),
    KEY_LIKE(FOR, "its columns look like keys"),
    IDENTIFIER(FOR, "it is one column that is named as an identifier"),
    SURROGATE(FOR, "it is one column that counts the rows, or a UUID"),
    REFERENCES(FOR, "its columns refer to entities"),
    NAMED_PARTS(FOR, "its columns are all named as identifiers"),
    HAS_FLAG(AGAINST, "a part has only two values"),
    OTHER_PARTS(AGAINST, "it has columns that refer to no entity"),
    HAS_TIME(FOR, "a part is a date, a time or a period"),
    HAS_COUNTER(FOR, "a part counts up from 1"),
    HAS_MEASURE(AGAINST, "a part is a measure"),
    HAS_SKEWED(AGAINST, "a part's numbers are scattered over several magnitudes"),
    HAS_DETAIL(AGAINST, "a part is a detail or long text"),
    HAS_SERIES(AGAINST, "a part is one of a series of columns"),
    HAS_CONSTANT(EITHER, "a part has one value"),
    BY_CHANCE(AGAINST, "it would be unique by chance"),
    BY_DESIGN(FOR, "its columns fill a grid"),
    LEADING(FOR, "it stands first"),
    LEADING_IN_ORDER(FOR, "it stands first, and the column order follows the entities"),
    SORTED(FOR, "the rows are sorted by a part"),
    UNIQUE_NUMBER(AGAINST, "it is one column of scattered numbers that is not named as an identifier"),
    BORROWED_PART(AGAINST, "a part is an attribute of an entity");

    public static final SignalGroup<RowKey> GROUP = SignalGroup.of("row", values());

    private final Direction direction;
    private final String description;

    RowKeySignal(Direction direction, String description) {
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
    public double of(RowKey row) {
        Evidence evidence = row.evidence();
        ColumnSet parts = row.parts();
        if (parts.isEmpty()) {
            return when(this == GENERATED);
        }
        boolean single = parts.size() == 1;
        Name first = evidence.name(parts.first());
        return switch (this) {
            case GENERATED -> 0;
            case SINGLE -> when(single);
            case PARTS -> (parts.size() - 1) / 2.0;
            case KEY_LIKE -> mean(parts, row.likeness()::chance);
            case IDENTIFIER -> when(single && first.identifies());
            case SURROGATE ->
                single
                        ? most(
                                parts,
                                part -> Math.max(
                                        KeySignal.DENSE.of(evidence.traits(part)),
                                        KeySignal.FIXED_LENGTH.of(evidence.traits(part))))
                        : 0;
            case REFERENCES -> single ? 0 : share(parts, row.references()::contains);
            case NAMED_PARTS -> when(!single && !row.has(part -> !part.name().identifies()));
            case HAS_FLAG ->
                when(row.has(part -> part.values() == 2 && !part.name().identifies()));
            case OTHER_PARTS -> Math.max(0, parts.without(row.references()).size() - 1) / 2.0;
            case HAS_TIME -> when(!single && row.has(part -> part.isPeriod() || part.kind() == ColumnKind.DATE));
            case HAS_COUNTER ->
                single
                        ? 0
                        : most(
                                parts.without(row.references())
                                        .filter(part -> !evidence.traits(part).isPeriod()),
                                part -> KeySignal.STARTS_AT_ONE.of(evidence.traits(part))
                                        * evidence.traits(part).density());
            case HAS_MEASURE -> when(row.has(ColumnTraits::isMeasure));
            case HAS_SKEWED -> most(parts, part -> evidence.traits(part).skew());
            case HAS_DETAIL ->
                when(row.has(part -> part.role() == NameRole.DETAIL || (part.isWords() && part.form() == Form.VALUE)));
            case HAS_SERIES -> when(row.has(ColumnTraits::inSeries));
            case HAS_CONSTANT -> when(parts.size() < row.key().size());
            case BY_CHANCE -> single ? 0 : fading(row.expectedCollisions(), 3);
            case BY_DESIGN ->
                single
                        ? 0
                        : ramp(
                                Math.log10(row.expectedCollisions()
                                        / evidence.data().rows()),
                                -3,
                                0);
            case LEADING -> mean(parts, part -> fading(part, 3));
            case LEADING_IN_ORDER -> evidence.orderliness() * mean(parts, part -> fading(part, 8));
            case SORTED -> most(parts, part -> KeySignal.SORTED.of(evidence.traits(part)));
            case UNIQUE_NUMBER ->
                single
                                && !first.identifies()
                                && row.has(part -> !part.isWords() && KeySignal.FIXED_LENGTH.of(part) == 0)
                        ? 1 - KeySignal.DENSE.of(evidence.traits(parts.first()))
                        : 0;
            case BORROWED_PART -> when(!row.borrowed().isEmpty());
        };
    }
}
