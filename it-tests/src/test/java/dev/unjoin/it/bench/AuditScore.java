package dev.unjoin.it.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.it.training.KnownSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.regex.Matcher;

/** What {@code tools/score-audit} counts for one audit, or for several together. */
record AuditScore(List<Long> counts, List<String> mistakes) {
    private static final Pattern SUMMARY = Pattern.compile(
            ".* false alarms (\\d+) \\(found (\\d+) of (\\d+), (\\d+) wrong.*");

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Writes as much of an {@code audit.json} as the tool reads. Only a sure reference raises an alarm. */
    static AuditScore of(Path tool, KnownSchema schema, Map<String, List<Key>> keys, List<Reference> references) {
        Map<String, Object> audit = Map.of(
                "references",
                references.stream()
                        .map(found -> Map.of("from", found.link().from(), "to", found.link().to(), "orphanRows", found.orphanRows()))
                        .toList(),
                "findings",
                references.stream()
                        .filter(found -> found.orphanRows() > 0 && found.confidence() == Confidence.SURE)
                        .map(found -> found.link().from())
                        .map(from -> Map.of("kind", "orphan-rows", "table", from.table(), "columns", from.columns()))
                        .toList(),
                "tables",
                keys.entrySet().stream()
                        .map(table -> Map.of("name", table.getKey(), "keys", table.getValue()))
                        .toList());
        List<String> lines = run(tool, schema.declared(), audit);
        List<String> mistakes = lines.subList(0, lines.size() - 1);
        Matcher summary = SUMMARY.matcher(lines.get(lines.size() - 1));
        if (!summary.matches()) {
            throw new IllegalStateException("Cannot read the score: " + lines);
        }
        long declaredKeys = schema.declared().keys().count();
        long wrongKeys = mistakes.stream().filter(line -> line.startsWith("key")).count();
        return new AuditScore(
                Stream.concat(
                                IntStream.rangeClosed(1, 4).mapToObj(group -> Long.valueOf(summary.group(group))),
                                Stream.of(declaredKeys, declaredKeys - wrongKeys))
                        .toList(),
                mistakes.stream().map(line -> schema.name() + " " + line).toList());
    }

    AuditScore plus(AuditScore other) {
        return new AuditScore(
                IntStream.range(0, counts.size()).mapToObj(index -> counts.get(index) + other.counts.get(index)).toList(),
                Stream.concat(mistakes.stream(), other.mistakes.stream()).toList());
    }

    long falseAlarms() {
        return counts.get(0);
    }

    String recall() {
        return share(counts.get(1), counts.get(2));
    }

    String precision() {
        return share(counts.get(1), counts.get(1) + counts.get(3));
    }

    String keys() {
        return share(counts.get(5), counts.get(4));
    }

    private static String share(long part, long whole) {
        return whole == 0 ? "-" : Bench.decimals((double) part / whole, 3) + " (" + part + "/" + whole + ")";
    }

    private static List<String> run(Path tool, Object keys, Object audit) {
        try {
            Path keysFile = Files.createTempFile("keys", ".json");
            Path auditFile = Files.createTempFile("audit", ".json");
            try {
                JSON.writeValue(keysFile.toFile(), keys);
                JSON.writeValue(auditFile.toFile(), audit);
                Process process = new ProcessBuilder(tool.toString(), keysFile.toString(), auditFile.toString(), "-v")
                        .redirectErrorStream(true)
                        .start();
                return process.inputReader().lines().toList();
            } finally {
                Files.delete(keysFile);
                Files.delete(auditFile);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
