package dev.unjoin.analyzer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.unjoin.analyzer.internal.probe.CachingCounts;
import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SearchTest {
    private static final ColumnSet FIRST = ColumnSet.of(0);

    @Property(tries = 300, seed = "1")
    void forwardAdditionFindsAMinimalKeyWithinTheBound(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        List<ColumnSet> keys = BruteForce.minimalSolutions(table.all, set -> table.determines(set, table.all));
        table.counted.clear();
        Counts counts = new CachingCounts(table);

        ColumnSet key = ForwardAddition.search(
                        shuffled(table.all, seed), table.all.size(), set -> counts.determines(set, table.all))
                .orElseThrow();

        assertThat(keys).contains(key);
        assertThat(table.counted).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(bound(key.size(), table.all.size()));
    }

    @Property(tries = 100, seed = "2")
    void testsGrowWithTheLogarithmOfTheWidth(@ForAll long seed, @ForAll @IntRange(min = 50, max = 2000) int width) {
        ColumnSet key = ColumnSet.of(new Random(seed).ints(4, 0, width));
        AtomicInteger tests = new AtomicInteger();

        assertThat(ForwardAddition.search(
                        ColumnSet.all(width).toList(), 4, set -> tests.incrementAndGet() > 0 && set.containsAll(key)))
                .contains(key);
        assertThat(tests.get()).isLessThanOrEqualTo(bound(key.size(), width) + 1);
    }

    @Property(tries = 300, seed = "3")
    void bothSearchesFindTheSameMinimalDeterminant(@ForAll long seed, @ForAll @IntRange(max = 3) int tenths) {
        BruteForce table = BruteForce.random(seed);
        Predicate<ColumnSet> suffices = new Dependents(table, FIRST, ErrorMeasure.ROW_REMOVAL).within(tenths / 10.0);
        List<Integer> order = shuffled(table.all.without(FIRST), seed);
        List<ColumnSet> solutions = BruteForce.minimalSolutions(ColumnSet.of(order), suffices);

        Optional<ColumnSet> found = ForwardAddition.search(order, order.size(), suffices);

        assertThat(found.isPresent()).isEqualTo(!solutions.isEmpty());
        assertThat(solutions).containsAll(found.stream().toList());
        assertThat(BackwardElimination.search(order, suffices)).isEqualTo(found);
    }

    @Property(tries = 150, seed = "4")
    void algorithm3FindsTheShortestKeyWithinTheSize(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int maxSize) {
        BruteForce table = BruteForce.random(seed);
        Optional<Integer> shortest =
                BruteForce.minimalSolutions(table.all, set -> table.determines(set, table.all)).stream()
                        .map(ColumnSet::size)
                        .min(Comparator.naturalOrder())
                        .filter(size -> size <= maxSize);
        table.counted.clear();

        Optional<ColumnSet> found = new DeterminantSearch(
                        Options.defaults().withMaxSize(maxSize).withFailures(200))
                .best(new Dependents(new CachingCounts(table), table.all, ErrorMeasure.COUNT_RATIO), table.all);

        assertThat(found.map(ColumnSet::size)).isEqualTo(shortest);
        assertThat(table.counted).doesNotHaveDuplicates();
    }

    @Property(tries = 100, seed = "5")
    void algorithm4FindsTheLowestErrorAndThenAMinimalSet(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        Dependents target = new Dependents(new CachingCounts(table), FIRST, ErrorMeasure.ROW_REMOVAL);
        ColumnSet candidates = table.all.without(FIRST);
        Options options = Options.defaults()
                .withMinimizeError(true)
                .withEpsilon(0.4)
                .withMaxSize(candidates.size())
                .withFailures(50);

        Optional<ColumnSet> found = new DeterminantSearch(options).best(target, candidates);

        double lowest = target.error(candidates);
        assertThat(found.isPresent()).isEqualTo(lowest <= 0.4);
        found.ifPresent(set -> {
            assertThat(set).isIn(BruteForce.minimalSolutions(candidates, target.within(target.error(set))));
            assertThat(target.error(set)).isEqualTo(lowest);
        });
    }

    @Property(tries = 200, seed = "6")
    void severalKeysAreDifferentAndMinimal(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        Predicate<ColumnSet> isKey = set -> table.determines(set, table.all);
        List<ColumnSet> keys = BruteForce.minimalSolutions(table.all, isKey);
        List<ColumnSet> found = new ArrayList<>();

        new DeterminantSearch(Options.defaults().withMaxSize(8).withFailures(40))
                .several(isKey, table.all.toList(), 2, found::add);

        assertThat(found).doesNotHaveDuplicates().isSubsetOf(keys).hasSize(Math.min(2, keys.size()));
    }

    @Property(tries = 200, seed = "7")
    void bothErrorsAreZeroTogetherAndRowRemovalNeverRises(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        ColumnSet determinant = ColumnSet.of(1);
        double error = ErrorMeasure.ROW_REMOVAL.of(table, determinant, FIRST);

        assertThat(ErrorMeasure.COUNT_RATIO.of(table, determinant, FIRST) == 0).isEqualTo(error == 0);
        assertThat(ErrorMeasure.ROW_REMOVAL.of(table, determinant.with(2), FIRST))
                .isLessThanOrEqualTo(error);
    }

    @Property(tries = 60, seed = "8")
    void witnessesAndTheCacheCountAsBruteForceDoes(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        List<ColumnSet> sets = new ArrayList<>(BruteForce.subsets(table.all).toList());
        Collections.shuffle(sets, new Random(seed));

        for (Counts counts : List.of(table.asWitnesses(), new CachingCounts(table))) {
            for (ColumnSet set : sets) {
                assertThat(counts.distinct(set)).isEqualTo(table.distinct(set));
                assertThat(counts.violatingRows(set, FIRST)).isEqualTo(table.violatingRows(set, FIRST));
                assertThat(counts.determines(set, FIRST)).isEqualTo(table.determines(set, FIRST));
            }
        }
    }

    @Property(tries = 60, seed = "9")
    void witnessesFindTheColumnsThatASetDetermines(@ForAll long seed) {
        BruteForce table = BruteForce.random(seed);
        RowSample witnesses = table.asWitnesses();

        BruteForce.subsets(table.all)
                .forEach(set -> assertThat(witnesses.determined(set, table.all))
                        .isEqualTo(table.all.filter(column -> table.determines(set, ColumnSet.of(column)))));
    }

    @Example
    void aCountBetweenTwoEqualOnesIsNotAsked() {
        BruteForce table =
                new BruteForce(List.of(new int[] {1, 1, 1, 1}, new int[] {1, 1, 1, 2}, new int[] {2, 2, 1, 1}));
        Counts counts = new CachingCounts(table);
        counts.determines(FIRST, ColumnSet.of(1, 2));

        assertThat(counts.distinct(ColumnSet.of(0, 1))).isEqualTo(2);
        assertThat(table.counted).containsExactly(FIRST, ColumnSet.of(0, 1, 2));
    }

    @Example
    void theShorterOfTwoKeysWinsAsThePaperSays() {
        ColumnSet shorter = ColumnSet.of(0, 1);
        ColumnSet longer = ColumnSet.of(2, 3, 4, 5, 6);
        Random random = new Random(1);
        int runs = 4000;

        long wins = LongStream.generate(random::nextLong)
                .limit(runs)
                .mapToObj(seed -> ForwardAddition.search(
                        shuffled(ColumnSet.all(40), seed),
                        5,
                        set -> set.containsAll(shorter) || set.containsAll(longer)))
                .filter(Optional.of(shorter)::equals)
                .count();

        assertThat((double) wins / runs).isCloseTo(5.0 / (2 + 5), within(0.02));
    }

    /** A binary search and one check for each column found, and one count of all columns. */
    private static int bound(int size, int width) {
        return size * (Integer.SIZE - Integer.numberOfLeadingZeros(width - 1) + 1) + 1;
    }

    private static List<Integer> shuffled(ColumnSet columns, long seed) {
        List<Integer> order = new ArrayList<>(columns.toList());
        Collections.shuffle(order, new Random(seed));
        return order;
    }
}
