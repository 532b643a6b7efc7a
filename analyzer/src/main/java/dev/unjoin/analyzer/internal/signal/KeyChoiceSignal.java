package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.share;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnNames;
import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Scales;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;

/** Which of several columns that determine each other is the key. */
public enum KeyChoiceSignal implements Signal<KeyChoice> {
    IDENTIFIER(FOR, "it is named as an identifier"),
    CODE(FOR, "it is named as a code or number"),
    LABEL(EITHER, "it is named as a name or title"),
    DESCRIBES(AGAINST, "it is named as a detail, a time or a measure"),
    HANDLE(FOR, "it is named as an email address or a login"),
    PLAIN_NUMBER(AGAINST, "it holds numbers, and its name does not call it a key"),
    NAMESAKES(FOR, "columns that it determines are named after it"),
    OWNS_LABEL(FOR, "an equivalent column is named after it"),
    NAMESAKES_ELSEWHERE(AGAINST, "columns that it does not determine are named after it"),
    NAMED_AFTER_RIVAL(AGAINST, "it is named after an equivalent column"),
    NAMED_FROM_ABOVE(FOR, "its name starts like those of columns that it does not determine"),
    ORDINAL(AGAINST, "its name ends in a number"),
    LONG_NAME(EITHER, "its name has many words"),
    WHOLE_NUMBER(FOR, "it holds whole numbers"),
    SHORT_CODE(FOR, "it holds short codes"),
    WORDS(EITHER, "it holds words"),
    QUANTITY(AGAINST, "it holds decimals or times"),
    DENSE(FOR, "its numbers fill their range"),
    STARTS_AT_ONE(FOR, "its numbers start at 1"),
    FIXED_LENGTH(FOR, "its values have one length"),
    LONG_VALUES(AGAINST, "its values are long"),
    SHORTEST(FOR, "its values are the shortest"),
    SORTED(FOR, "the rows are sorted by it"),
    REFERS_ELSEWHERE(AGAINST, "its values are a few of those of a finer column"),
    SCATTERED_NUMBERS(AGAINST, "its numbers are few for their range, and differ in length"),
    NULLABLE(AGAINST, "it has NULLs"),
    FIRST(FOR, "it stands before its equivalents"),
    FIRST_IN_ORDER(FOR, "it stands before its equivalents, and the column order follows the entities"),
    BEST_SORTED(FOR, "the rows are more nearly sorted by it than by its equivalents");

    public static final SignalGroup<KeyChoice> GROUP = SignalGroup.of("choice", values());

    private final Direction direction;
    private final String description;

    KeyChoiceSignal(Direction direction, String description) {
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
    public double of(KeyChoice choice) {
        Evidence evidence = choice.evidence();
        ColumnNames names = evidence.names();
        int column = choice.column();
        ColumnTraits traits = evidence.traits(column);
        return switch (this) {
            case IDENTIFIER -> KeySignal.NAMED_IDENTIFIER.of(traits);
            case CODE -> KeySignal.NAMED_CODE.of(traits);
            case LABEL -> KeySignal.NAMED_LABEL.of(traits);
            case DESCRIBES ->
                when(traits.isPeriod()
                        || traits.role() == NameRole.DETAIL
                        || traits.role() == NameRole.MOMENT
                        || KeySignal.NAMED_MEASURE.of(traits) > 0);
            case HANDLE -> when(traits.name().isHandle());
            case PLAIN_NUMBER ->
                when(traits.form() == Form.SERIAL && !traits.name().identifies() && !names.areMeaningless());
            case NAMESAKES ->
                saturating(names.namesakes(column).within(choice.closure()).size(), 2);
            case OWNS_LABEL ->
                when(traits.name().identifies() && names.namesakes(column).intersects(choice.rivals()));
            case NAMESAKES_ELSEWHERE ->
                share(names.namesakes(column), other -> !choice.closure().contains(other));
            case NAMED_AFTER_RIVAL ->
                when(choice.rivals()
                        .any(rival -> names.namesakes(rival).contains(column)
                                && !names.namesakes(column).contains(rival)));
            case NAMED_FROM_ABOVE ->
                share(names.family(column), other -> !choice.closure().contains(other));
            case ORDINAL -> KeySignal.ORDINAL.of(traits);
            case LONG_NAME -> KeySignal.LONG_NAME.of(traits);
            case WHOLE_NUMBER -> KeySignal.WHOLE_NUMBER.of(traits);
            case SHORT_CODE -> KeySignal.SHORT_CODE.of(traits);
            case WORDS -> when(traits.isWords());
            case QUANTITY -> when(traits.kind() == ColumnKind.DECIMAL || traits.kind() == ColumnKind.TIMESTAMP);
            case DENSE -> KeySignal.DENSE.of(traits);
            case STARTS_AT_ONE -> KeySignal.STARTS_AT_ONE.of(traits);
            case FIXED_LENGTH -> KeySignal.FIXED_LENGTH.of(traits);
            case LONG_VALUES -> Scales.log2(1 + traits.meanLength()) / 4;
            case SHORTEST ->
                when(!choice.rivals().any(rival -> evidence.traits(rival).meanLength() < traits.meanLength()));
            case SORTED ->
                traits.shape()
                        .map(seen -> 1 - Math.min(1, 2.0 * seen.descents() / seen.runs()))
                        .orElse(0.0);
            case REFERS_ELSEWHERE -> when(choice.refersElsewhere());
            case SCATTERED_NUMBERS ->
                traits.form() == Form.SERIAL && traits.has(seen -> !seen.fixedLength())
                        ? 1 - KeySignal.DENSE.of(traits)
                        : 0;
            case NULLABLE -> KeySignal.NULLABLE.of(traits);
            case FIRST -> when(choice.equivalents().first() == column);
            case FIRST_IN_ORDER ->
                evidence.orderliness() * when(choice.equivalents().first() == column);
            case BEST_SORTED ->
                when(traits.shape().isPresent()
                        && !choice.rivals()
                                .any(rival -> evidence.traits(rival)
                                        .has(seen -> seen.descents()
                                                < traits.shape().get().descents())));
        };
    }
}
