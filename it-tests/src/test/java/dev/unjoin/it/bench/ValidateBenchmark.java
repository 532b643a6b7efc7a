package dev.unjoin.it.bench;

import dev.unjoin.it.training.CrossValidation;
import dev.unjoin.it.training.Outcome;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** {@code bench/run validate DATA [FOLDS]}: placement on databases that the weights were not fitted to. */
public final class ValidateBenchmark {
    private ValidateBenchmark() {}

    /** Without {@code FOLDS}, each database is left out alone. */
    public static void main(String[] arguments) {
        int folds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : Integer.MAX_VALUE / 2;
        print(CrossValidation.run(TrainBenchmark.sets(arguments[0]), folds, TrainBenchmark.SEED));
    }

    public static void print(List<Outcome> outcomes) {
        Bench.header("Database", "Sets", "Placement", "Without ids", "Blind");
        outcomes.stream()
                .collect(Collectors.groupingBy(outcome -> outcome.set().database(), TreeMap::new, Collectors.toList()))
                .forEach(ValidateBenchmark::row);
        row("Mean", outcomes);
        int[] calls = outcomes.stream().mapToInt(Outcome::closeCalls).sorted().toArray();
        System.out.println("\nClose calls: median " + calls[calls.length / 2] + ", most " + calls[calls.length - 1]
                + ". Share of misplaced columns that they cover: "
                + Bench.decimals(
                        Outcome.mean(outcomes, Outcome::covered) / Outcome.mean(outcomes, Outcome::misplaced), 2));
    }

    private static void row(String title, List<Outcome> outcomes) {
        List<Outcome> withoutIds =
                outcomes.stream().filter(outcome -> outcome.set().withoutIds()).toList();
        Bench.row(
                title,
                outcomes.size(),
                Bench.decimals(Outcome.mean(outcomes, Outcome::placement), 3),
                withoutIds.isEmpty() ? "-" : Bench.decimals(Outcome.mean(withoutIds, Outcome::placement), 3),
                Bench.decimals(Outcome.mean(outcomes, Outcome::blind), 3));
    }
}
