package dev.unjoin.analyzer.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample answers as grouping its rows by their texts does. */
class RowSampleTest {
    /** By column, how many values it is drawn from. One of them is NULL. */
    private static final int[] RANGES = {1, 2, 7, 60, 900, 100_000};

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 65, 5000})
    void agreesWithPlainGrouping(int size) {
        Random random = new Random(size);
        List<String[]> rows = Stream.generate(() -> IntStream.of(RANGES)
                        .map(random::nextInt)
                        .mapToObj(value -> value == 1 ? null : "v" + value)
                        .toArray(String[]::new))
                .limit(size)
                .toList();
        RowSample sample = new RowSample(RANGES.length);
        rows.forEach(sample::accept);

        for (int round = 0; round < 40; round++) {
            ColumnSet key = ColumnSet.of(random.ints(1 + random.nextInt(3), 0, RANGES.length));
            int column = random.nextInt(RANGES.length);
            ColumnSet dependent = ColumnSet.of(column);
            Collection<List<String[]>> groups = groups(rows, key);

            assertThat(sample.distinct(key)).isEqualTo(groups.size());
            assertThat(sample.violatingRows(key, dependent))
                    .isEqualTo(size
                            - groups.stream()
                                    .mapToInt(group -> Collections.max(sizes(group, dependent)))
                                    .sum());
            assertThat(sample.spread(ColumnSet.EMPTY, ColumnSet.EMPTY, key)).isEqualTo(spread(rows, key));
            assertThat(sample.spread(key, key, dependent))
                    .isEqualTo(spread(
                            groups.stream()
                                    .map(group -> group.get(0))
                                    .filter(row -> !key.any(part -> row[part] == null))
                                    .toList(),
                            dependent));
            assertThat(sample.isIncluded(key.first(), column))
                    .isEqualTo(values(rows, column).containsAll(values(rows, key.first())));
        }
    }

    private static Collection<List<String[]>> groups(List<String[]> rows, ColumnSet columns) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> columns.stream().mapToObj(column -> row[column]).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static List<Integer> sizes(List<String[]> rows, ColumnSet columns) {
        return groups(rows, columns).stream().map(List::size).toList();
    }

    private static Spread spread(List<String[]> rows, ColumnSet columns) {
        List<Integer> sizes = sizes(rows, columns);
        return Spread.of(
                rows.size(),
                sizes.size(),
                sizes.stream().mapToDouble(count -> (double) count * count).sum());
    }

    private static Set<String> values(List<String[]> rows, int column) {
        return rows.stream()
                .map(row -> row[column])
                .filter(value -> value != null)
                .collect(Collectors.toSet());
    }
}
