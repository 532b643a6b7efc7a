package dev.unjoin.analyzer.internal.sample;

import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Remembers what a sample has shown, since each search of a table asks nearly the same questions. */
final class SampleAnswers {
    private final Map<ColumnSet, Long> counts = new HashMap<>();
    private final Map<List<ColumnSet>, Spread> spreads = new HashMap<>();
    private final Map<ColumnSet, ColumnSet> determined = new HashMap<>();
    private final Map<ColumnSet, ColumnSet> refuted = new HashMap<>();
    private final Set<ColumnSet> repeating = new HashSet<>();

    /** A further row can change a count or break a dependency. It cannot undo a refutation. */
    void rowAdded() {
        if (!counts.isEmpty() || !spreads.isEmpty() || !determined.isEmpty()) {
            counts.clear();
            spreads.clear();
            determined.clear();
        }
    }

    long distinct(ColumnSet columns, LongSupplier count) {
        return counts.computeIfAbsent(columns, unseen -> count.getAsLong());
    }

    Spread spread(List<ColumnSet> question, Supplier<Spread> measure) {
        return spreads.computeIfAbsent(question, unseen -> measure.get());
    }

    boolean isUnique(ColumnSet columns, BooleanSupplier test) {
        if (!repeating.contains(columns) && !test.getAsBoolean()) {
            repeating.add(columns);
        }
        return !repeating.contains(columns);
    }

    /** {@code test} picks the determined columns from those that are not settled yet. */
    ColumnSet determined(ColumnSet determinant, ColumnSet among, UnaryOperator<ColumnSet> test) {
        ColumnSet known = determined.getOrDefault(determinant, ColumnSet.EMPTY);
        ColumnSet open = among.without(known).without(refuted.getOrDefault(determinant, ColumnSet.EMPTY));
        if (!open.isEmpty()) {
            ColumnSet found = test.apply(open);
            refuted.merge(determinant, open.without(found), ColumnSet::with);
            if (!found.isEmpty()) {
                known = determined.merge(determinant, found, ColumnSet::with);
            }
        }
        return known.within(among);
    }
}
