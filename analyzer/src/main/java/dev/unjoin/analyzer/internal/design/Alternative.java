package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Another answer to one of a design's decisions.
 *
 * @param margin by how much its score is lower: the log of the odds against it
 */
public record Alternative(Design chosen, Design other, double margin) {
    /** What the other design changes. */
    public enum Kind {
        ROW_KEY,
        OTHER_KEY,
        DROPS_TABLE,
        ADDS_TABLE,
        MOVES_COLUMNS
    }

    public Kind kind() {
        if (!chosen.key(0).equals(other.key(0)) && added().isEmpty()) {
            return Kind.ROW_KEY;
        }
        if (dropped().isPresent()) {
            return added().isPresent() ? Kind.OTHER_KEY : Kind.DROPS_TABLE;
        }
        return added().isPresent() ? Kind.ADDS_TABLE : Kind.MOVES_COLUMNS;
    }

    /** A table of the chosen design that the other lacks. */
    public Optional<Integer> dropped() {
        return missing(chosen, other);
    }

    /** A table of the other design that the chosen one lacks. */
    public Optional<Integer> added() {
        return missing(other, chosen);
    }

    /** The columns that are under another key in the other design. */
    public ColumnSet moved() {
        return chosen.home(0)
                .closure()
                .filter(column -> !chosen.key(chosen.tableOf(column)).equals(other.key(other.tableOf(column))));
    }

    /** The chance that the other answer is the right one of the two. */
    public double chance() {
        return 1 / (1 + Math.exp(margin));
    }

    private static Optional<Integer> missing(Design design, Design from) {
        List<ColumnSet> keys = from.outline().keys();
        return IntStream.range(1, design.size())
                .filter(table -> !keys.contains(design.key(table)))
                .boxed()
                .min(Comparator.comparingInt(table -> design.key(table).size()));
    }
}
