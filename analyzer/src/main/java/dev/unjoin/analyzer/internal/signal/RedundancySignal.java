package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import java.util.Comparator;

/** What it means to leave a column above a table of the design that could hold it. */
public enum RedundancySignal implements Signal<Placement> {
    GOOD_EVIDENCE(AGAINST, "a smaller table could hold it, on good evidence"),
    OVERWHELMING_EVIDENCE(AGAINST, "a smaller table could hold it, on overwhelming evidence"),
    SNAPSHOT(FOR, "a smaller table could hold it, but has a copy of it that fits better");

    public static final SignalGroup<Placement> GROUP = SignalGroup.of("redundant", values());

    private final Direction direction;
    private final String description;

    RedundancySignal(Direction direction, String description) {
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
    public double of(Placement passedOver) {
        // A copy agrees with its original whatever the design, so it is no evidence.
        boolean snapshot = hasBetterCopy(passedOver);
        double bits = snapshot ? 0 : passedOver.home().bits(passedOver.column());
        return switch (this) {
            case GOOD_EVIDENCE -> saturating(bits, 20);
            case OVERWHELMING_EVIDENCE -> saturating(bits, 200);
            case SNAPSHOT -> when(snapshot);
        };
    }

    /** {@code billing_city} beside {@code customer_city}: the original has the key's name or the plainer one. */
    private static boolean hasBetterCopy(Placement placement) {
        Evidence evidence = placement.evidence();
        if (!placement.traits().varies() || evidence.copies(placement.column()).size() < 2) {
            return false;
        }
        Comparator<Integer> fit = Comparator.<Integer>comparingDouble(
                        column -> placement.againstKey(evidence.name(column)::wordsNaming))
                .thenComparingInt(column -> -evidence.name(column).words().size())
                .thenComparingInt(column -> evidence.orderliness() > 0.5 ? column : 0);
        return evidence.copies(placement.column())
                .any(other -> placement.home().closure().contains(other)
                        && !placement.home().key().contains(other)
                        && fit.compare(other, placement.column()) > 0);
    }
}
