package dev.unjoin.it.bench;

import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code bench/run audittrain DATA}: fits the audit's weights to all databases and writes them into the product's sources. */
public final class AuditTrainBenchmark {
    private static final String FILE =
            "analyzer/src/main/resources/dev/unjoin/analyzer/internal/audit/weights.properties";
    private static final String HEADER = """
            # Written by "bench/run audittrain". Each line has a signal, its weight, and what is added
            # to that for a schema without names. The last column is not used.
            """;

    private AuditTrainBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (KnownSchemas schemas = new KnownSchemas(Path.of(arguments[0]))) {
            Weights weights = schemas.trainer().fit(database -> true);
            Files.writeString(Cli.root().resolve(FILE), HEADER + weights.text());
        }
        System.out.println("Wrote " + FILE);
    }
}
