package dev.unjoin.analyzer.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.score.Signal;

/** A choice that has a signal, and one that lacks it. */
record Contrast<T>(T with, T without) {
    void isShownBy(Signal<T> signal) {
        assertThat(signal.of(with)).as("%s where it applies", signal).isGreaterThan(0.25);
        assertThat(signal.of(without)).as("%s where it does not", signal).isBetween(0.0, signal.of(with) / 2);
    }
}
