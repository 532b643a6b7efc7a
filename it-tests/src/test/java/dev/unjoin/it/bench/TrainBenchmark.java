package dev.unjoin.it.bench;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.training.FlatSet;
import dev.unjoin.it.training.Trainer;
import dev.unjoin.it.training.TrainingData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code bench/run train DATA}: fits the weights to all databases and writes them into the product's sources. */
public final class TrainBenchmark {
    static final long SEED = 1;

    private static final String FILE =
            "analyzer/src/main/resources/dev/unjoin/analyzer/internal/score/weights.properties";
    private static final String HEADER = """
            # Written by "bench/run train". Each line has a signal, its weight, and what is added
            # to that for a table without names and for a run without a sample.
            """;

    private TrainBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(
                Cli.root().resolve(FILE),
                HEADER + Trainer.fit(sets(arguments[0]), SEED).text());
        System.out.println("Wrote " + FILE);
    }

    static List<FlatSet> sets(String data) {
        return TrainingData.all(Path.of(data), Cli.root().resolve("it-tests/target/flattened"));
    }
}
