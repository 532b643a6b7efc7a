package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.score.LinearModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One of several answers that exclude each other. "None of them" is always among the answers, with a score of 0.
 *
 * @param chance the fitted probability that it is the right one
 */
public record Ranked<T>(T choice, double score, double chance) {
    /** An answer that would be less probable than this even if it held is not worth a statement. */
    private static final double WORTH_CHECKING = 0.05;

    /** Above this an answer is sure. */
    private static final double SURE = 0.9;

    /** The best first. */
    public static <T> List<Ranked<T>> all(List<T> choices, ToDoubleFunction<T> scorer) {
        double[] scores = choices.stream().mapToDouble(scorer).toArray();
        double total = 1 + Arrays.stream(scores).map(Math::exp).sum();
        return IntStream.range(0, scores.length)
                .mapToObj(index -> new Ranked<>(choices.get(index), scores[index], Math.exp(scores[index]) / total))
                .sorted(Comparator.comparingDouble(ranked -> -ranked.score))
                .toList();
    }

    /**
     * Checks proposals, the most promising first, for as long as one could still matter, and ranks those that hold.
     *
     * @param proposed each as it would be at best
     * @param check gives it as it is, or nothing if it does not hold
     */
    static <T> List<Ranked<T>> checked(
            List<T> proposed, LinearModel<T> model, Function<T, Optional<T>> check, int mostChecks) {
        List<T> held = new ArrayList<>();
        double rivals = 1;
        for (Ranked<T> next : all(proposed, model::score).subList(0, Math.min(mostChecks, proposed.size()))) {
            if (!isWorthChecking(next.score - Math.log(rivals))) {
                break;
            }
            Optional<T> found = check.apply(next.choice);
            if (found.isPresent()) {
                held.add(found.get());
                rivals += Math.exp(model.score(found.get()));
            }
        }
        return all(held, model::score);
    }

    static boolean isWorthChecking(double logOdds) {
        return logOdds >= Math.log(WORTH_CHECKING / (1 - WORTH_CHECKING));
    }

    Confidence confidence() {
        return chance >= SURE ? Confidence.SURE : Confidence.LIKELY;
    }
}
