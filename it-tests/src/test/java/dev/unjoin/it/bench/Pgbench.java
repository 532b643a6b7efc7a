package dev.unjoin.it.bench;

import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of pgbench 15 or later, from the PATH or from the variable PGBENCH. It retries on 40001 and 40P01. */
final class Pgbench {
    private static final Pattern RATE = Pattern.compile("(?m)^tps = ([\\d.]+)");
    private static final Pattern FAILED = Pattern.compile("(?m)^number of failed transactions: (\\d+)");
    private static final Pattern RETRIED = Pattern.compile("(?m)^number of transactions retried: (\\d+)");

    private final Path folder = Files.createTempDirectory("pgbench");
    private final Process process;

    /** When it ended, and how long it took with its retries, both in microseconds. */
    record Transaction(long end, long latency) {}

    record Result(double perSecond, long failed, long retried, List<Transaction> transactions) {}

    Pgbench(TestDatabase database, String settings, List<String> scripts, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("PGBENCH", "pgbench"),
                "--no-vacuum",
                "--protocol=prepared",
                "--max-tries=20"));
        command.addAll(List.of(options));
        for (String script : scripts) {
            command.add("--file=" + Files.writeString(Files.createTempFile(folder, "script", ".sql"), script + ";\n"));
        }
        command.add(database.url().replaceFirst("^jdbc:", ""));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        builder.environment().put("PGOPTIONS", settings);
        process = builder.start();
    }

    /** The alarm is how pgbench learns that its time is up, so it still writes its log and its summary. */
    void stop() throws IOException, InterruptedException {
        new ProcessBuilder("kill", "-ALRM", String.valueOf(process.pid()))
                .start()
                .waitFor();
    }

    Result await() throws IOException, InterruptedException {
        int exitCode = process.waitFor();
        String output = Files.readString(folder.resolve("output"));
        List<Transaction> transactions = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (file.getFileName().toString().startsWith("pgbench_log")) {
                    Files.readAllLines(file).stream()
                            .map(line -> line.split(" ", -1))
                            .filter(fields -> fields[2].matches("\\d+"))
                            .map(fields -> new Transaction(
                                    Long.parseLong(fields[4]) * 1_000_000 + Long.parseLong(fields[5]),
                                    Long.parseLong(fields[2])))
                            .forEach(transactions::add);
                }
                Files.delete(file);
            }
        }
        Files.delete(folder);
        if (exitCode != 0) {
            throw new IllegalStateException(output);
        }
        return new Result(find(RATE, output), (long) find(FAILED, output), (long) find(RETRIED, output), transactions);
    }

    private static double find(Pattern figure, String output) {
        return Double.parseDouble(
                figure.matcher(output).results().findFirst().orElseThrow().group(1));
    }
}
