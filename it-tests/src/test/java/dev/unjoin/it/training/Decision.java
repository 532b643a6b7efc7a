package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Answers that exclude each other, and which is right.
 *
 * @param right its index among the {@code rivals}, or {@link #NONE}, or {@link #UNKNOWN}
 */
record Decision<T>(List<T> rivals, int right) {
    static final int NONE = -1;

    /** The right answer is not among them, or the source does not say. It teaches nothing. */
    static final int UNKNOWN = -2;

    /** Where no rival is right, the answer is {@code otherwise}. */
    static <T> Decision<T> of(List<T> rivals, Predicate<T> isRight, int otherwise) {
        return new Decision<>(
                rivals,
                IntStream.range(0, rivals.size())
                        .filter(index -> isRight.test(rivals.get(index)))
                        .findFirst()
                        .orElse(otherwise));
    }

    Optional<T> rightRival() {
        return right < 0 ? Optional.empty() : Optional.of(rivals.get(right));
    }

    /** "None of them" is an answer too, and has no signal. */
    Optional<Example> example(SignalSpace space, SignalGroup<T> group, Set<Handicap> handicaps, double weight) {
        if (right == UNKNOWN || rivals.isEmpty()) {
            return Optional.empty();
        }
        List<double[]> answers =
                new ArrayList<>(rivals.stream().map(group::measure).toList());
        answers.add(new double[space.signals()]);
        double[] best = answers.remove(right == NONE ? rivals.size() : right);
        List<double[]> differences = answers.stream()
                .map(wrong -> IntStream.range(0, best.length)
                        .mapToDouble(signal -> best[signal] - wrong[signal])
                        .toArray())
                .toList();
        return Optional.of(space.example(differences, handicaps, weight));
    }
}
