package dev.unjoin.analyzer.internal.score;

/** What a signal is taken to mean before any data. The fit finds how much, and keeps the weight on this side. */
public enum Direction {
    FOR(1),
    AGAINST(-1),
    EITHER(0),
    /** Says only what kind of choice it is. Its weight is the odds that the other signals start from. */
    BASELINE(0);

    private final int sign;

    Direction(int sign) {
        this.sign = sign;
    }

    public int sign() {
        return sign;
    }
}
