package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.function.Predicate;

/**
 * The choice of a key for the row-level table.
 *
 * @param key empty for a generated one
 * @param references its parts that are in keys of the design's other tables
 * @param borrowed its parts that one of those tables determines with the help of a column outside this key
 */
public record RowKey(Evidence evidence, KeyLikeness likeness, ColumnSet key, ColumnSet references, ColumnSet borrowed) {
    /** The parts that tell rows apart. */
    ColumnSet parts() {
        return evidence.varying(key);
    }

    boolean has(Predicate<ColumnTraits> test) {
        return parts().any(part -> test.test(evidence.traits(part)));
    }

    /** The pairs of rows that would share a key if its parts were independent. With none, being unique means little. */
    double expectedCollisions() {
        double rows = (double) evidence.data().rows();
        return parts().stream()
                .mapToDouble(part -> Math.max(evidence.agreement(ColumnSet.of(part)), 1 / rows))
                .reduce(rows * (rows - 1) / 2, (product, chance) -> product * chance);
    }
}
