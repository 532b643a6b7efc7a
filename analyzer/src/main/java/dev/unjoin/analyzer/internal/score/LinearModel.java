package dev.unjoin.analyzer.internal.score;

/** Scores one kind of choice. A difference of scores is the log of the odds for the better one. */
public final class LinearModel<T> {
    private final SignalGroup<T> group;
    private final double[] weights;

    LinearModel(SignalGroup<T> group, double[] weights) {
        this.group = group;
        this.weights = weights;
    }

    public double score(T choice) {
        double score = 0;
        for (int index = 0; index < weights.length; index++) {
            score += weights[index] == 0
                    ? 0
                    : weights[index] * group.signals().get(index).of(choice);
        }
        return score;
    }

    public double weight(int signal) {
        return weights[signal];
    }

    public SignalGroup<T> group() {
        return group;
    }
}
