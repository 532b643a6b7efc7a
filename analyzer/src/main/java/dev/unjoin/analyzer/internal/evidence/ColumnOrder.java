package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether a table's column order says anything about its entities. */
final class ColumnOrder {
    /** Standard deviations above a shuffle at which order starts to count, and counts in full. */
    private static final double NOTICEABLE = 1.5;

    private static final double CERTAIN = 4;
    private static final int DISTANCES_COMPARED = 40;

    private ColumnOrder() {}

    /** From 0 for a shuffled or alphabetical order to 1 where neighbours tend to have the same determinants. */
    static double orderliness(Evidence evidence) {
        int[] columns = evidence.varying(evidence.metadata().all()).stream().toArray();
        if (columns.length < 3 || isAlphabetical(evidence.metadata())) {
            return 0;
        }
        BitSet[] determinants = determinants(evidence);
        double[] apart = IntStream.range(0, Math.min(DISTANCES_COMPARED, columns.length - 1))
                .map(step -> 1 + step * Math.max(1, columns.length / DISTANCES_COMPARED))
                .mapToObj(distance -> similarities(columns, distance, determinants))
                .flatMapToDouble(Function.identity())
                .toArray();
        double mean = Arrays.stream(apart).average().orElseThrow();
        double variance = Arrays.stream(apart)
                .map(similarity -> Math.pow(similarity - mean, 2))
                .average()
                .orElseThrow();
        double adjacent = similarities(columns, 1, determinants)
                .limit(columns.length - 1)
                .average()
                .orElseThrow();
        double deviations = variance < 1e-9 ? 0 : (adjacent - mean) / Math.sqrt(variance / (columns.length - 1));
        return Math.max(0, Math.min(1, (deviations - NOTICEABLE) / (CERTAIN - NOTICEABLE)));
    }

    private static boolean isAlphabetical(TableMetadata metadata) {
        List<String> names = metadata.names(metadata.all());
        long ascents = IntStream.range(1, names.size())
                .filter(index -> names.get(index - 1).compareToIgnoreCase(names.get(index)) <= 0)
                .count();
        // Numbered names are in order without having been sorted.
        return ascents >= 0.9 * (names.size() - 1)
                && names.stream().anyMatch(name -> name.chars().noneMatch(Character::isDigit));
    }

    /** By column, the other columns that determine it and have fewer values than the table has rows. */
    private static BitSet[] determinants(Evidence evidence) {
        BitSet[] determinants = Stream.generate(BitSet::new)
                .limit(evidence.metadata().columns().size())
                .toArray(BitSet[]::new);
        for (int key : evidence.withKnownClosure()) {
            if (evidence.values(key) < evidence.data().rows()) {
                evidence.closure(ColumnSet.of(key)).forEach(column -> determinants[column].set(key));
            }
        }
        return determinants;
    }

    private static DoubleStream similarities(int[] columns, int distance, BitSet[] determinants) {
        return IntStream.range(0, columns.length).mapToDouble(index -> {
            int one = columns[index];
            int other = columns[(index + distance) % columns.length];
            BitSet both = (BitSet) determinants[one].clone();
            both.and(determinants[other]);
            int shared = both.cardinality();
            // Each is its own determinant, which is no difference between them.
            int differing = determinants[one].cardinality()
                    + determinants[other].cardinality()
                    - 2 * shared
                    - (determinants[one].get(one) && !both.get(one) ? 1 : 0)
                    - (determinants[other].get(other) && !both.get(other) ? 1 : 0);
            return (shared + 1.0) / (shared + differing + 1);
        });
    }
}
