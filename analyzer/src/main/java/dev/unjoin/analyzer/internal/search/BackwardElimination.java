package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The paper's baseline: O(N) tests for the solution that forward addition finds in the same order. */
public final class BackwardElimination {
    private BackwardElimination() {}

    public static Optional<ColumnSet> search(List<Integer> order, Predicate<ColumnSet> suffices) {
        ColumnSet kept = ColumnSet.of(order);
        if (!suffices.test(kept)) {
            return Optional.empty();
        }
        for (int index = order.size() - 1; index >= 0; index--) {
            ColumnSet smaller = kept.without(order.get(index));
            if (suffices.test(smaller)) {
                kept = smaller;
            }
        }
        return Optional.of(kept);
    }
}
