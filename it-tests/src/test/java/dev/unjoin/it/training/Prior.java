package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.score.Direction;

/**
 * What is assumed of a weight before any data: it is near 1, on the side that its signal declares. Two dozen
 * databases are too few to settle a hundred weights without that.
 *
 * @param direction 1 or -1 for a signal that can only count for or against; else 0
 * @param strength that of the L2 penalty
 */
record Prior(int direction, double strength) {
    private static final double WRONG_SIDE = 100;
    private static final double OF_SIGNAL = 0.15;
    private static final double OF_CORRECTION = 0.3;
    private static final double OF_BASELINE = 0.002;

    static Prior of(Direction direction, boolean correction) {
        return switch (direction) {
            case BASELINE -> new Prior(0, OF_BASELINE);
            case FOR, AGAINST, EITHER ->
                correction ? new Prior(0, OF_CORRECTION) : new Prior(direction.sign(), OF_SIGNAL);
        };
    }

    double loss(double weight) {
        return (strength * Math.pow(weight - direction, 2) + wall(weight) * weight * weight) / 2;
    }

    double slope(double weight) {
        return strength * (weight - direction) + wall(weight) * weight;
    }

    double curvature(double weight) {
        return strength + wall(weight);
    }

    private double wall(double weight) {
        return weight * direction < 0 ? WRONG_SIDE : 0;
    }
}
