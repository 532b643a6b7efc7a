package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.advice.CloseCalls;
import dev.unjoin.analyzer.internal.design.Alternative;
import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How well some weights design one flat set.
 *
 * @param misplaced the columns that are not under their true key
 * @param covered those of them that a close call would move
 */
public record Outcome(FlatSet set, double placement, double blind, int closeCalls, int misplaced, int covered) {
    public static Outcome of(FlatSet set, Weights weights) {
        Designer designer = set.designer(weights);
        Design design = designer.design();
        List<Alternative> calls = CloseCalls.choose(designer, design);
        ColumnSet misplaced = set.truth().misplaced(design.decomposition());
        FlatSet blind = Variant.BLIND.of(set, new Random(set.name().hashCode())).orElseThrow();
        return new Outcome(
                set,
                set.truth().placement(design.decomposition()),
                blind.truth().placement(blind.designer(weights).design().decomposition()),
                calls.size(),
                misplaced.size(),
                misplaced
                        .within(ColumnSet.union(calls.stream().map(Alternative::moved)))
                        .size());
    }

    /** The mean of each database's mean. Not a number where there are no outcomes. */
    public static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.set().database(), TreeMap::new, Collectors.averagingDouble(figure)))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(Double.NaN);
    }
}
