package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers the weights of some signal groups: each signal's own, and its correction for each handicap. */
final class SignalSpace {
    private static final int PARTS = 1 + Handicap.ALL.size();

    private final List<String> keys = new ArrayList<>();
    private final List<Direction> directions = new ArrayList<>();
    private final Map<String, Integer> offsets = new HashMap<>();

    SignalSpace(List<SignalGroup<?>> groups) {
        for (SignalGroup<?> group : groups) {
            offsets.put(group.name(), keys.size());
            keys.addAll(group.keys());
            group.signals().forEach(signal -> directions.add(signal.direction()));
        }
    }

    int signals() {
        return keys.size();
    }

    int size() {
        return PARTS * keys.size();
    }

    int offset(SignalGroup<?> group) {
        return offsets.get(group.name());
    }

    List<Prior> priors() {
        return IntStream.range(0, size())
                .mapToObj(index -> Prior.of(directions.get(index % signals()), index >= signals()))
                .toList();
    }

    /** Takes for each wrong answer the right one's signals less its own. */
    Example example(List<double[]> differences, Set<Handicap> handicaps, double weight) {
        return new Example(
                differences.stream()
                        .map(difference -> sparse(difference, handicaps))
                        .toList(),
                weight);
    }

    private SparseVector sparse(double[] difference, Set<Handicap> handicaps) {
        int[] signals = IntStream.range(0, difference.length)
                .filter(signal -> Math.abs(difference[signal]) > 1e-6)
                .toArray();
        int[] indexes = IntStream.range(0, PARTS)
                .filter(part -> part == 0 || handicaps.contains(Handicap.ALL.get(part - 1)))
                .flatMap(part -> Arrays.stream(signals).map(signal -> part * keys.size() + signal))
                .toArray();
        double[] values = new double[indexes.length];
        for (int at = 0; at < values.length; at++) {
            values[at] = difference[indexes[at] % keys.size()];
        }
        return new SparseVector(indexes, values);
    }

    /** Rounded as in the weights file, so that what is validated is what is shipped. */
    Weights weights(double[] fitted) {
        return new Weights(IntStream.range(0, keys.size())
                .boxed()
                .collect(Collectors.toMap(
                        keys::get,
                        signal -> IntStream.range(0, PARTS)
                                .mapToDouble(part -> Math.round(100 * fitted[part * keys.size() + signal]) / 100.0)
                                .toArray())));
    }
}
