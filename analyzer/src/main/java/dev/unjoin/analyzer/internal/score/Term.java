package dev.unjoin.analyzer.internal.score;

/** One choice with the model that scores it. A design's score is the sum of its terms. */
public record Term<T>(LinearModel<T> model, T choice) {
    public double score() {
        return model.score(choice);
    }

    public double[] measure() {
        return model.group().measure(choice);
    }
}
