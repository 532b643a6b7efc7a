package dev.unjoin.analyzer.internal.score;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** By signal, its weight and then its correction for each {@link Handicap}. A signal that is not listed weighs 0. */
public final class Weights {
    private final Map<String, double[]> bySignal;

    public Weights(Map<String, double[]> bySignal) {
        this.bySignal = Map.copyOf(bySignal);
    }

    /** Those for designs, which {@code bench/run train} wrote into the product. */
    public static Weights fitted() {
        return read("dev.unjoin.analyzer.internal.score.weights");
    }

    /** Reads a resource that {@link #text} gave. */
    public static Weights read(String bundle) {
        ResourceBundle file = ResourceBundle.getBundle(bundle, Locale.ROOT);
        return new Weights(file.keySet().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        key -> Stream.of(file.getString(key).split(" +", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())));
    }

    public Set<String> signals() {
        return bySignal.keySet();
    }

    public <T> LinearModel<T> model(SignalGroup<T> group, Set<Handicap> handicaps) {
        return new LinearModel<>(
                group,
                group.keys().stream().mapToDouble(key -> weight(key, handicaps)).toArray());
    }

    private double weight(String signal, Set<Handicap> handicaps) {
        double[] parts = bySignal.get(signal);
        if (parts == null) {
            return 0;
        }
        double weight = parts[0];
        for (int index = 0; index < Handicap.ALL.size(); index++) {
            weight += handicaps.contains(Handicap.ALL.get(index)) ? parts[1 + index] : 0;
        }
        return weight;
    }

    public Weights with(Weights others) {
        Map<String, double[]> both = new HashMap<>(bySignal);
        both.putAll(others.bySignal);
        return new Weights(both);
    }

    /** The lines of a weights file. */
    public String text() {
        return new TreeMap<>(bySignal)
                .entrySet().stream()
                        .map(entry -> String.format(Locale.ROOT, "%-36s", entry.getKey())
                                + Arrays.stream(entry.getValue())
                                        .mapToObj(weight -> String.format(Locale.ROOT, "%7.2f", weight))
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining("\n", "", "\n"));
    }
}
