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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code tools/score-audit} counts for one audit, or for several together. */
record AuditScore(long falseAlarms, long right, long declared, long wrong, long declaredKeys, List<String> mistakes) {
    private static final Pattern SUMMARY =
            Pattern.compile(".* false alarms (\\d+) \\(found (\\d+) of (\\d+), (\\d+) wrong.*");

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Writes as much of an {@code audit.json} as the tool reads. Only a sure reference raises an alarm. */
    static AuditScore of(Path tool, KnownSchema schema, Map<String, List<Key>> keys, List<Reference> references) {
        Map<String, Object> audit = Map.of(
                "references",
                references.stream()
                        .map(found -> Map.of(
                                "from", found.link().from(), "to", found.link().to(), "orphanRows", found.orphanRows()))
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
        return new AuditScore(
                Long.parseLong(summary.group(1)),
                Long.parseLong(summary.group(2)),
                Long.parseLong(summary.group(3)),
                Long.parseLong(summary.group(4)),
                schema.declared().keys().count(),
                mistakes.stream().map(line -> line + " in " + schema.name()).toList());
    }

    AuditScore plus(AuditScore other) {
        return new AuditScore(
                falseAlarms + other.falseAlarms,
                right + other.right,
                declared + other.declared,
                wrong + other.wrong,
                declaredKeys + other.declaredKeys,
                Stream.concat(mistakes.stream(), other.mistakes.stream()).toList());
    }

    String recall() {
        return share(right, declared);
    }

    String precision() {
        return share(right, right + wrong);
    }

    String keys() {
        return share(declaredKeys - keyMistakes().count(), declaredKeys);
    }

    /** Of the tables for which a key was both declared and chosen. */
    String keyPrecision() {
        return share(
                declaredKeys - keyMistakes().count(),
                declaredKeys
                        - keyMistakes()
                                .filter(line -> line.contains("chose ()"))
                                .count());
    }

    private Stream<String> keyMistakes() {
        return mistakes.stream().filter(line -> line.startsWith("key "));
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
