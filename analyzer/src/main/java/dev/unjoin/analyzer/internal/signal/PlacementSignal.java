package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;

/** Whether a column's values speak for one of the tables whose keys determine it. */
public enum PlacementSignal implements Signal<Placement> {
    IN_ROW(EITHER, "it stays in the row-level table"),
    SMALL_TABLE(EITHER, "the table is small beside the source"),
    IDENTIFIES(FOR, "it differs in each of the table's rows"),
    LITTLE_EVIDENCE(AGAINST, "the data is little evidence for it"),
    ONE_TO_ONE(EITHER, "the table has as many rows as the one above"),
    STRAY_CONSTANT(AGAINST, "it is empty or has one value, and stands apart from the table's other columns"),
    NULL_WITH_KEY(FOR, "it is NULL just where the key is"),
    VALUE_WITHOUT_KEY(AGAINST, "it has values where the key is NULL");

    public static final SignalGroup<Placement> GROUP = SignalGroup.of("column", values());

    private final Direction direction;
    private final String description;

    PlacementSignal(Direction direction, String description) {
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
    public double of(Placement placement) {
        Home home = placement.home();
        Evidence evidence = home.evidence();
        int column = placement.column();
        ColumnTraits traits = placement.traits();
        boolean entity = !home.isRow();
        return switch (this) {
            case IN_ROW -> when(!entity);
            case SMALL_TABLE -> Math.log10(evidence.tableRows() / home.estimatedRows()) / 3;
            case IDENTIFIES -> when(home.fineness(column) == 1);
            case LITTLE_EVIDENCE -> entity ? fading(home.bits(column), 10) : 0;
            case ONE_TO_ONE -> when(entity && evidence.repeats(home.parent(), home.key()) == 0);
            case STRAY_CONSTANT ->
                when(entity
                        && !traits.varies()
                        && evidence.varying(placement.run()).isEmpty()
                        && placement.againstKey(traits.name()::wordsNaming) == 0);
            case NULL_WITH_KEY -> when(home.nullShare() > 0 && traits.nullShare() == home.nullShare());
            case VALUE_WITHOUT_KEY -> when(traits.nullShare() < home.nullShare());
        };
    }
}
