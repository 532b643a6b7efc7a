package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The paper's Algorithms 1 and 2, with binary search: O(D log N) tests for one minimal solution. */
public final class ForwardAddition {
    private ForwardAddition() {}

    /**
     * Of the minimal solutions, finds the one that is complete earliest in {@code order}.
     *
     * @param suffices must stay true as columns are added
     * @return empty when there is no solution, or when that one has more than {@code maxSize} columns
     */
    public static Optional<ColumnSet> search(List<Integer> order, int maxSize, Predicate<ColumnSet> suffices) {
        if (!suffices.test(ColumnSet.of(order))) {
            return Optional.empty();
        }
        ColumnSet chosen = ColumnSet.EMPTY;
        int enough = order.size();
        while (!suffices.test(chosen)) {
            if (chosen.size() == maxSize) {
                return Optional.empty();
            }
            int tooFew = 0;
            while (enough - tooFew > 1) {
                int middle = (tooFew + enough) >>> 1;
                if (suffices.test(chosen.with(ColumnSet.of(order.subList(0, middle))))) {
                    enough = middle;
                } else {
                    tooFew = middle;
                }
            }
            enough--;
            chosen = chosen.with(order.get(enough));
        }
        return Optional.of(chosen);
    }
}
