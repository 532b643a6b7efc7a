package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;

/** The choice of one column as the key among those that determine each other. */
public record KeyChoice(Evidence evidence, int column) {
    private static final double DENSE = 0.2;

    /** All of them, this one included. */
    public ColumnSet equivalents() {
        return closure()
                .filter(other -> other == column || evidence.areEquivalent(ColumnSet.of(column), ColumnSet.of(other)));
    }

    ColumnSet closure() {
        return evidence.closure(ColumnSet.of(column));
    }

    /** A country's capital is one of the cities. Small numbers are among any counter's, and say nothing. */
    boolean refersElsewhere() {
        ColumnTraits traits = evidence.traits(column);
        return traits.density() < DENSE
                && evidence.metadata()
                        .all()
                        .any(other -> evidence.values(other) > 2 * traits.values()
                                && evidence.traits(other).form() == traits.form()
                                && evidence.data().isIncluded(column, other));
    }

    ColumnSet rivals() {
        return equivalents().without(column);
    }
}
