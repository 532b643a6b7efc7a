package dev.unjoin.it.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a folder with {@code corpus/} (flat sets), {@code schemas/} (whole databases) and {@code tools/flatten}, which
 * joins a database's tables into flat sets.
 */
public final class TrainingData {
    private static final int SEEDS = 3;

    /** Sets of the corpus that come from the same source as another set or schema. */
    private static final Map<String, String> SOURCES =
            Map.of("foodmart_payroll", "foodmart", "foodmart_sales", "foodmart", "sap_travel", "sflight");

    private TrainingData() {}

    public static List<FlatSet> corpus(Path corpus) {
        return folders(corpus).parallelStream()
                .map(set -> FlatSet.read(set, SOURCES.getOrDefault(name(set), name(set))))
                .toList();
    }

    /** Flattening takes minutes, so its output is kept in {@code cache}. */
    public static List<FlatSet> all(Path data, Path cache) {
        List<FlatSet> flattened = folders(data.resolve("schemas")).parallelStream()
                .flatMap(schema -> IntStream.rangeClosed(1, SEEDS)
                        .mapToObj(seed -> flatten(data, schema, seed, cache))
                        .flatMap(parent -> folders(parent).stream())
                        .map(set -> FlatSet.read(set, name(schema))))
                .toList();
        return Stream.concat(corpus(data.resolve("corpus")).stream(), flattened.stream())
                .toList();
    }

    private static Path flatten(Path data, Path schema, int seed, Path cache) {
        Path done = cache.resolve(name(schema) + "-" + seed);
        try {
            if (!Files.exists(done)) {
                Path parent = Files.createTempDirectory(Files.createDirectories(cache), "unfinished");
                Process process = new ProcessBuilder(
                                data.resolve("tools/flatten").toString(),
                                schema.toString(),
                                parent.toString(),
                                "--seed",
                                "" + seed)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                if (process.onExit().join().exitValue() != 0) {
                    throw new IOException("Could not flatten " + schema);
                }
                Files.move(parent, done);
            }
            return done;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static List<Path> folders(Path parent) {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(Files::isDirectory).sorted().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String name(Path folder) {
        return folder.getFileName().toString();
    }
}
