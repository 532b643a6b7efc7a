package dev.unjoin.analyzer.internal.probe;

/**
 * How values are spread over observations.
 *
 * @param agreement the chance that two different observations have the same value
 */
public record Spread(long observations, long values, double agreement) {
    /** {@code squares} is the sum over the values of the square of their number of observations. */
    public static Spread of(long observations, long values, double squares) {
        double pairs = (double) observations * (observations - 1);
        return new Spread(observations, values, pairs <= 0 ? 1 : (squares - observations) / pairs);
    }

    /** Observations whose value was seen before. */
    public long repeats() {
        return observations - values;
    }
}
