package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.score.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Designs each database's sets with weights that were fitted, from nothing, without that database. */
public final class CrossValidation {
    private CrossValidation() {}

    /** The databases are dealt into {@code folds} in the order of their names. */
    public static List<Outcome> run(List<FlatSet> sets, int folds, long seed) {
        List<String> databases = List.copyOf(FlatSet.byDatabase(sets).keySet());
        List<Lesson> lessons = Lesson.of(sets, seed);
        List<Outcome> outcomes = new ArrayList<>();
        for (int fold = 0; fold < Math.min(folds, databases.size()); fold++) {
            Set<String> leftOut = IntStream.iterate(fold, index -> index < databases.size(), index -> index + folds)
                    .mapToObj(databases::get)
                    .collect(Collectors.toSet());
            Weights weights = Trainer.fit(lessons.stream()
                    .filter(lesson -> !leftOut.contains(lesson.set().database()))
                    .toList());
            outcomes.addAll(sets.parallelStream()
                    .filter(set -> leftOut.contains(set.database()))
                    .map(set -> Outcome.of(set, weights))
                    .toList());
        }
        return outcomes;
    }
}
