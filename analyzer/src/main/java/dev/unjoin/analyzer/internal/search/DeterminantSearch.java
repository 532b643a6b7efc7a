package dev.unjoin.analyzer.internal.search;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.model.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The paper's Section 4: forward addition repeated over seeded permutations. */
public final class DeterminantSearch {
    private final Options options;
    private final Random random;

    public DeterminantSearch(Options options) {
        this.options = options;
        this.random = new Random(options.seed());
    }

    /** Algorithm 4 when the options ask for the lowest error, else Algorithm 3. */
    public Optional<ColumnSet> best(Dependents dependents, ColumnSet candidates) {
        return options.minimizeError()
                ? lowestError(dependents, candidates)
                : shortest(dependents.within(options.epsilon()), candidates, Optional.empty());
    }

    /** Algorithm 3. Each round asks for one column fewer than the best so far, so the loop always ends. */
    private Optional<ColumnSet> shortest(
            Predicate<ColumnSet> suffices, ColumnSet candidates, Optional<ColumnSet> known) {
        Optional<ColumnSet> best = known;
        int failures = 0;
        while (failures < options.failures()
                && best.map(found -> found.size() > 1).orElse(true)) {
            int maxSize = best.map(found -> found.size() - 1).orElse(options.maxSize());
            Optional<ColumnSet> found = ForwardAddition.search(shuffled(candidates), maxSize, suffices);
            failures = found.isPresent() ? 0 : failures + 1;
            best = found.isPresent() ? found : best;
        }
        return best;
    }

    /** Algorithm 4. */
    private Optional<ColumnSet> lowestError(Dependents dependents, ColumnSet candidates) {
        Optional<ColumnSet> best = Optional.empty();
        double error = options.epsilon();
        int failures = 0;
        while (failures < options.failures() && (best.isEmpty() || error > 0)) {
            Optional<ColumnSet> found = ForwardAddition.search(
                            shuffled(candidates), options.maxSize(), dependents.within(error))
                    .map(start -> addColumns(dependents, start, candidates));
            if (found.isPresent() && (best.isEmpty() || dependents.error(found.get()) < error)) {
                best = found;
                error = dependents.error(found.get());
                failures = 0;
            } else {
                failures++;
            }
        }
        Predicate<ColumnSet> suffices = dependents.within(error);
        return best.flatMap(found -> BackwardElimination.search(found.toList(), suffices))
                .flatMap(minimal -> shortest(suffices, candidates, Optional.of(minimal)));
    }

    /** Adds the column that lowers the error most while there is room, even on a plateau: the next one may need it. */
    private ColumnSet addColumns(Dependents dependents, ColumnSet start, ColumnSet candidates) {
        ColumnSet grown = start;
        while (grown.size() < Math.min(options.maxSize(), candidates.size()) && dependents.error(grown) > 0) {
            grown = candidates.without(grown).stream()
                    .mapToObj(grown::with)
                    .min(Comparator.comparingDouble(dependents::error))
                    .orElseThrow();
        }
        return grown;
    }

    /**
     * Section 4.3: hands over different minimal solutions as they are found. After the first round, which takes
     * {@code preferred} as it is, the columns of a known solution go last, so that another one is complete earlier.
     */
    public void several(Predicate<ColumnSet> suffices, List<Integer> preferred, int limit, Consumer<ColumnSet> found) {
        List<ColumnSet> solutions = new ArrayList<>();
        ColumnSet candidates = ColumnSet.of(preferred);
        List<Integer> order = preferred;
        int failures = 0;
        for (int round = 0; failures < options.failures() && solutions.size() < limit; round++) {
            Optional<ColumnSet> solution = ForwardAddition.search(order, options.maxSize(), suffices)
                    .filter(candidate -> !solutions.contains(candidate));
            solution.ifPresent(solutions::add);
            solution.ifPresent(found);
            failures = solution.isPresent() ? 0 : failures + 1;

            ColumnSet last = ColumnSet.of(solutions.stream()
                    .filter(known -> !known.isEmpty())
                    .mapToInt(known -> known.toList().get(random.nextInt(known.size()))));
            // Every other round keeps the preferred order, where short keys are likelier than in a random one.
            order = new ArrayList<>(round % 2 == 0 ? preferred : shuffled(candidates));
            order.removeAll(last.toList());
            order.addAll(shuffled(last));
        }
    }

    private List<Integer> shuffled(ColumnSet columns) {
        List<Integer> order = new ArrayList<>(columns.toList());
        Collections.shuffle(order, random);
        return order;
    }
}
