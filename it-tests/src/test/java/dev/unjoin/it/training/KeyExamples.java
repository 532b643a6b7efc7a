package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.signal.KeyChoice;
import dev.unjoin.analyzer.internal.signal.KeyChoiceSignal;
import dev.unjoin.analyzer.internal.signal.KeySignal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What one flat set teaches about single columns as keys. */
final class KeyExamples {
    /** A set has many columns and keys, and its examples are far from independent. */
    private static final double COLUMN_WEIGHT = 0.1;

    private static final double CHOICE_WEIGHT = 0.3;

    private KeyExamples() {}

    /** Each column as a part of a key or not. */
    static List<Example> ofColumns(SignalSpace space, Lesson lesson) {
        Evidence evidence = lesson.set().evidence();
        ColumnSet keys = lesson.set().truth().keys();
        return evidence.metadata().all().stream()
                .mapToObj(column -> Arrays.stream(KeySignal.GROUP.measure(evidence.traits(column)))
                        .map(value -> keys.contains(column) ? value : -value)
                        .toArray())
                .map(signals -> space.example(List.of(signals), evidence.handicaps(), lesson.weight() * COLUMN_WEIGHT))
                .toList();
    }

    /** Each true key of one column against its equivalents. */
    static List<Example> ofChoices(SignalSpace space, Lesson lesson) {
        Evidence evidence = lesson.set().evidence();
        List<ColumnSet> keys =
                lesson.set().truth().tables().stream().map(Truth.Table::key).toList();
        return keys.stream()
                .filter(key -> key.size() == 1)
                .map(key -> differences(new KeyChoice(evidence, key.first()), keys))
                .filter(differences -> !differences.isEmpty())
                .map(differences -> space.example(differences, evidence.handicaps(), lesson.weight() * CHOICE_WEIGHT))
                .toList();
    }

    private static List<double[]> differences(KeyChoice right, List<ColumnSet> keys) {
        double[] values = KeyChoiceSignal.GROUP.measure(right);
        return right.equivalents().filter(rival -> !keys.contains(ColumnSet.of(rival))).stream()
                .mapToObj(rival -> KeyChoiceSignal.GROUP.measure(new KeyChoice(right.evidence(), rival)))
                .map(other -> IntStream.range(0, values.length)
                        .mapToDouble(at -> values[at] - other[at])
                        .toArray())
                .toList();
    }
}
