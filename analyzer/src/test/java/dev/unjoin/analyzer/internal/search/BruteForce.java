package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.sample.RowSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small table in memory, counted the slow and obvious way. It records each set that it is asked to count. */
final class BruteForce implements Counts {
    final List<ColumnSet> counted = new ArrayList<>();
    final ColumnSet all;
    private final List<int[]> rows;

    BruteForce(List<int[]> rows) {
        this.rows = rows;
        this.all = ColumnSet.all(rows.get(0).length);
    }

    static BruteForce random(long seed) {
        Random random = new Random(seed);
        int[] domains = random.ints(3 + random.nextInt(6), 1, 6).toArray();
        return new BruteForce(Stream.generate(
                        () -> Arrays.stream(domains).map(random::nextInt).toArray())
                .limit(2 + random.nextInt(24))
                .toList());
    }

    @Override
    public long rows() {
        return rows.size();
    }

    @Override
    public long distinct(ColumnSet columns) {
        counted.add(columns);
        return rows.stream().map(row -> project(row, columns)).distinct().count();
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        Map<List<Integer>, Map<List<Integer>, Long>> groups = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> project(row, determinant),
                        Collectors.groupingBy(row -> project(row, dependents), Collectors.counting())));
        return rows.size()
                - groups.values().stream()
                        .mapToLong(sizes -> Collections.max(sizes.values()))
                        .sum();
    }

    /** Every subset of the candidates that suffices while none of its own subsets does. */
    static List<ColumnSet> minimalSolutions(ColumnSet candidates, Predicate<ColumnSet> suffices) {
        return subsets(candidates)
                .filter(suffices)
                .filter(set -> set.stream().noneMatch(column -> suffices.test(set.without(column))))
                .toList();
    }

    static Stream<ColumnSet> subsets(ColumnSet candidates) {
        return IntStream.range(0, 1 << (candidates.last() + 1))
                .mapToObj(mask -> candidates.filter(column -> ((mask >> column) & 1) == 1))
                .distinct();
    }

    RowSample asWitnesses() {
        RowSample witnesses = new RowSample(all.size());
        rows.forEach(row -> witnesses.accept(Arrays.stream(row)
                .mapToObj(value -> value == 0 ? null : "v" + value)
                .toArray(String[]::new)));
        return witnesses;
    }

    private static List<Integer> project(int[] row, ColumnSet columns) {
        return columns.stream().mapToObj(column -> row[column]).toList();
    }
}
