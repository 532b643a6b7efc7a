package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;

/** What it means that a column is in the same table as the one before it. */
public enum NeighborSignal implements Signal<NeighborSignal.Pair> {
    ADJACENT(FOR, "it shares a table with its neighbour"),
    IN_ORDER(FOR, "it shares a table with its neighbour, and the column order follows the entities"),
    TWIN(AGAINST, "it shares a table with a neighbour of the same name");

    public static final SignalGroup<Pair> GROUP = SignalGroup.of("neighbor", values());

    /** A column and the one before it. */
    public record Pair(Evidence evidence, int column) {}

    private final Direction direction;
    private final String description;

    NeighborSignal(Direction direction, String description) {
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
    public double of(Pair pair) {
        Name name = pair.evidence().name(pair.column());
        Name before = pair.evidence().name(pair.column() - 1);
        boolean twin = !name.words().isEmpty() && name.words().equals(before.words());
        return switch (this) {
            case ADJACENT -> 1;
            case IN_ORDER -> pair.evidence().orderliness();
            case TWIN -> when(twin) * (1 - pair.evidence().orderliness());
        };
    }
}
