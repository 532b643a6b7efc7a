package dev.unjoin.analyzer.internal.audit.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.audit.KeyCandidate;
import dev.unjoin.analyzer.internal.audit.NameMatch;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Whether unique columns are what a table of an audited schema is meant to be identified by. */
public enum PrimaryKeySignal implements Signal<KeyCandidate> {
    KEY(BASELINE, "it is a key"),
    IDENTITY(FOR, "it is named as its table's identifier"),
    KEY_LIKE(FOR, "its columns are named as identifiers, or after tables"),
    NAMED_DETAIL(AGAINST, "a column is named as a detail or a measure"),
    NAMED_POSITION(FOR, "it ends with a position or a period within the rest"),
    STARTS_TABLE(FOR, "it starts with the first column"),
    SKIPS_COLUMNS(AGAINST, "other columns stand before or between its own"),
    WHOLE_ROW(FOR, "it is all that the table has"),
    PARTS(AGAINST, "it has several columns"),
    JUNCTION(FOR, "the table is named after what its columns pair"),
    USUAL_SCOPE(FOR, "other tables start with the same columns, and their last one repeats"),
    SPARE_ATTRIBUTE(AGAINST, "it could do without a column that is no identifier"),
    EXTENDS_IDENTITY(AGAINST, "it adds columns to the table's identifier"),
    COUNTER(FOR, "it counts the rows"),
    LONG_TEXT(AGAINST, "a column holds long text"),
    CONTINUOUS(AGAINST, "a column holds decimals or timestamps");

    public static final SignalGroup<KeyCandidate> GROUP = SignalGroup.of("primary", values());

    private final Direction direction;
    private final String description;

    PrimaryKeySignal(Direction direction, String description) {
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
    public double of(KeyCandidate key) {
        NamedColumn first = key.first();
        return switch (this) {
            case KEY -> 1;
            case IDENTITY ->
                when(key.parts().stream().anyMatch(NamedColumn::isIdentity)
                        && key.spare().isEmpty());
            case KEY_LIKE -> share(key, key::isKeyLike);
            case NAMED_DETAIL ->
                any(
                        key,
                        part -> part.parsed().role() == NameRole.DETAIL
                                || part.parsed().role() == NameRole.MEASURE);
            case NAMED_POSITION ->
                when(!key.isSingle() && key.parts().stream().anyMatch(part -> part.isPosition() || part.isPeriod()));
            case STARTS_TABLE -> when(first.position() == 0);
            case SKIPS_COLUMNS ->
                saturating(key.last().position() + 1.0 - key.parts().size(), 2);
            case WHOLE_ROW ->
                when(key.parts().size() == key.columns().size() && spareAttributes(key) == 0 && !extendsIdentity(key));
            case PARTS -> Math.log(key.parts().size());
            case JUNCTION ->
                when(!key.isSingle()
                        && key.parts().stream()
                                .allMatch(part -> part.isInTableName()
                                        && key.schema().otherTable(part).isAtLeast(NameMatch.QUALIFIED)));
            case USUAL_SCOPE -> when(hasUsualScope(key));
            case SPARE_ATTRIBUTE -> spareAttributes(key);
            case EXTENDS_IDENTITY -> when(extendsIdentity(key));
            case COUNTER -> when(key.isSingle() && first.isDense());
            case LONG_TEXT ->
                key.parts().stream()
                        .mapToDouble(part -> ramp(part.profile().textLength(), 12, 64))
                        .max()
                        .orElse(0);
            case CONTINUOUS ->
                any(
                        key,
                        part -> !part.points()
                                && part.parsed().role() != NameRole.PERIOD
                                && (part.kind() == ColumnKind.DECIMAL || part.kind() == ColumnKind.TIMESTAMP));
        };
    }

    /** Where ids are numbered within a tenant, those that do not overlap yet are still meant to. */
    private static boolean hasUsualScope(KeyCandidate key) {
        int last = key.parts().size() - 1;
        return last > 0
                && key.last().position() == last
                && key.last().isIdentity()
                && key.schema().tables().stream()
                        .filter(other -> other.size() > last
                                && other.get(last).isIdentity()
                                && !other.get(last).isUnique())
                        .anyMatch(other -> IntStream.range(0, last)
                                .allMatch(part -> other.get(part)
                                        .name()
                                        .equals(key.parts().get(part).name())));
    }

    private static double spareAttributes(KeyCandidate key) {
        return (double) key.spare().stream()
                .filter(part -> !key.isKeyLike(part) && !part.equals(key.first()))
                .count();
    }

    private static boolean extendsIdentity(KeyCandidate key) {
        NamedColumn first = key.first();
        return !key.isSingle()
                && first.isUnique()
                && first.points()
                && !key.schema().otherTable(first).isAtLeast(first.ownTable());
    }

    private static double share(KeyCandidate key, Predicate<NamedColumn> test) {
        return (double) key.parts().stream().filter(test).count() / key.parts().size();
    }

    private static double any(KeyCandidate key, Predicate<NamedColumn> test) {
        return when(key.parts().stream().anyMatch(test));
    }
}
