package dev.unjoin.analyzer.internal.score;

import java.util.List;
import java.util.Locale;

/** The signals that describe one kind of choice. */
public record SignalGroup<T>(String name, List<Signal<T>> signals) {
    public static <T> SignalGroup<T> of(String name, Signal<T>[] signals) {
        return new SignalGroup<>(name, List.of(signals));
    }

    /** The names in the weights file, such as {@code table.one_to_one}. */
    public List<String> keys() {
        return signals.stream()
                .map(signal -> name + "." + signal.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    public double[] measure(T choice) {
        double[] values = new double[signals.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = signals.get(index).of(choice);
        }
        return values;
    }
}
