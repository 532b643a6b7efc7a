package dev.unjoin.it.training;

import java.util.Arrays;
import java.util.List;

/**
 * One decision whose right answer is known.
 *
 * @param differences for each wrong answer, the right one's signals less its own
 */
record Example(List<SparseVector> differences, double weight) {
    /** How often an original schema is taken to answer at random. */
    private static final double NOISE = 0.3;

    /** Minus the log of the chance that these weights give the right answer. */
    double loss(double[] weights) {
        double[] leads = leads(weights);
        double highest = Math.max(0, Arrays.stream(leads).max().orElseThrow());
        double sum = Math.exp(-highest);
        for (double lead : leads) {
            sum += Math.exp(lead - highest);
        }
        return highest + Math.log(sum);
    }

    /** The same example, weighed by the chance that its answer is no random one. */
    Example trusted(double[] weights) {
        double chance = Math.exp(-loss(weights));
        return new Example(differences, weight * chance / (chance + NOISE / (1 + differences.size())));
    }

    double[] chancesOfRivals(double[] weights) {
        double loss = loss(weights);
        return Arrays.stream(leads(weights)).map(lead -> Math.exp(lead - loss)).toArray();
    }

    private double[] leads(double[] weights) {
        return differences.stream()
                .mapToDouble(difference -> -difference.times(weights))
                .toArray();
    }
}
