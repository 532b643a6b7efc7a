package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.design.DesignModel;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.KeyChoiceSignal;
import dev.unjoin.analyzer.internal.signal.KeySignal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Fits the weights to flat sets with known schemas, starting from nothing. Each stage takes those before it as given:
 * keys, the choice among equivalent keys, the columns' places, and the tables. In the last two, the wrong answers to learn
 * from are those that the weights so far lead to, so they take several rounds.
 */
public final class Trainer {
    private static final int ROUNDS = 2;

    /** Those of one set share its sample, which only one thread may use. */
    private final List<List<Lesson>> lessonsBySet;

    private Weights weights = new Weights(Map.of());

    @FunctionalInterface
    private interface Teacher {
        List<Example> examples(SignalSpace space, Lesson lesson, Weights weights);
    }

    private Trainer(List<Lesson> lessons) {
        this.lessonsBySet = List.copyOf(lessons.stream()
                .collect(Collectors.groupingBy(lesson -> lesson.set().name(), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The same sets and seed give the same weights. */
    public static Weights fit(List<FlatSet> sets, long seed) {
        return fit(Lesson.of(sets, seed));
    }

    static Weights fit(List<Lesson> lessons) {
        Trainer trainer = new Trainer(lessons);
        trainer.fit(List.of(KeySignal.GROUP), 1, (space, lesson, weights) -> KeyExamples.ofColumns(space, lesson));
        trainer.fit(
                List.of(KeyChoiceSignal.GROUP), 1, (space, lesson, weights) -> KeyExamples.ofChoices(space, lesson));
        trainer.fit(DesignModel.COLUMN_GROUPS, ROUNDS, DesignExamples::ofColumns);
        trainer.fit(DesignModel.TABLE_GROUPS, ROUNDS, DesignExamples::ofTables);
        return trainer.weights;
    }

    private void fit(List<SignalGroup<?>> groups, int rounds, Teacher teacher) {
        SignalSpace space = new SignalSpace(groups);
        List<Prior> priors = space.priors();
        double[] fitted = priors.stream().mapToDouble(Prior::direction).toArray();
        weights = weights.with(space.weights(fitted));
        for (int round = 0; round < rounds; round++) {
            List<Example> examples = lessonsBySet.parallelStream()
                    .flatMap(List::stream)
                    .flatMap(lesson -> teacher.examples(space, lesson, weights).stream())
                    .toList();
            fitted = LogisticFit.fit(examples, priors, fitted);
            weights = weights.with(space.weights(fitted));
        }
    }
}
