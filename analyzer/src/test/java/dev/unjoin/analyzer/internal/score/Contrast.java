package dev.unjoin.analyzer.internal.score;

import static org.assertj.core.api.Assertions.assertThat;

/** A choice that has a signal, and one that lacks it. */
public record Contrast<T>(T with, T without) {
    public void isShownBy(Signal<T> signal) {
        assertThat(signal.of(with)).as("%s where it applies", signal).isGreaterThan(0.25);
        assertThat(signal.of(without)).as("%s where it does not", signal).isBetween(0.0, signal.of(with) / 2);
    }
}
