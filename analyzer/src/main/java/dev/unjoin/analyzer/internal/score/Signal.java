package dev.unjoin.analyzer.internal.score;

/** One measurable fact about a choice. Most lie between 0 and 1. Each enum of signals is one group of weights. */
public interface Signal<T> {
    /** The enum constant's name. */
    String name();

    Direction direction();

    /** What a high value means, as it is shown to a user. */
    String description();

    double of(T choice);
}
