package dev.unjoin.it.bench;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.NamedSchema;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.analyzer.internal.audit.ReferenceFinder;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.it.training.AuditTrainer;
import dev.unjoin.it.training.KnownSchema;
import dev.unjoin.it.training.SchemaNaming;
import dev.unjoin.report.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * {@code bench/run auditvalidate DATA [A,B...]...}: the keys and references of each database, chosen with weights that were fitted,
 * from nothing, without that database. Each further argument names databases to sum up apart from the others.
 */
public final class AuditValidateBenchmark {
    private static final List<SchemaNaming> NAMINGS =
            List.of(SchemaNaming.AS_GIVEN, SchemaNaming.FOREIGN, SchemaNaming.BLIND);

    private AuditValidateBenchmark() {}

    /** The second score is of what is sure. */
    private record Outcome(String database, SchemaNaming naming, AuditScore all, AuditScore sure) {}

    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        Path tool = data.resolve("tools/score-audit");
        try (KnownSchemas schemas = new KnownSchemas(data)) {
            AuditTrainer trainer = schemas.trainer();
            print(
                    schemas.real().parallelStream()
                            .flatMap(schema -> {
                                Weights weights = trainer.fit(database -> !database.equals(schema.name()));
                                return NAMINGS.stream().map(naming -> audit(tool, schema, naming, weights));
                            })
                            .toList(),
                    List.of(arguments).subList(1, arguments.length));
            printCeiling(trainer, schemas.real());
        }
    }

    private static void printCeiling(AuditTrainer trainer, List<KnownSchema> schemas) {
        System.out.println("\nAmong the candidates: "
                + schemas.stream().mapToLong(trainer::keysAmongCandidates).sum() + " declared keys and "
                + schemas.stream().mapToLong(trainer::referencesAmongCandidates).sum() + " declared references.");
    }

    private static Outcome audit(Path tool, KnownSchema given, SchemaNaming naming, Weights weights) {
        KnownSchema schema =
                naming == SchemaNaming.AS_GIVEN ? given : AuditTrainer.renamed(given, naming, TrainBenchmark.SEED);
        ReferenceFinder finder = new ReferenceFinder(new NamedSchema(schema.tables()), schema.probe(), weights);
        finder.find();
        List<Reference> references = finder.references();
        Map<String, List<Key>> keys = finder.keys(references);
        Map<String, List<Key>> sureKeys = keys.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        table -> table.getValue().stream()
                                .filter(key -> key.confidence() == Confidence.SURE)
                                .toList()));
        return new Outcome(
                schema.name(),
                naming,
                AuditScore.of(tool, schema, keys, references),
                AuditScore.of(
                        tool,
                        schema,
                        sureKeys,
                        references.stream()
                                .filter(reference -> reference.confidence() == Confidence.SURE)
                                .toList()));
    }

    private static void print(List<Outcome> outcomes, List<String> groups) {
        List<Outcome> asGiven = outcomes.stream()
                .filter(outcome -> outcome.naming() == SchemaNaming.AS_GIVEN)
                .toList();
        asGiven.forEach(outcome -> outcome.all().mistakes().forEach(System.out::println));
        Bench.header(
                "Database",
                "Recall",
                "Precision",
                "Primary keys",
                "False alarms",
                "Sure: recall",
                "Sure: precision",
                "Sure keys that are right");
        asGiven.forEach(outcome -> row(outcome.database(), List.of(outcome)));
        for (String group : groups) {
            Set<String> names = Set.of(group.split(",", -1));
            row(
                    group,
                    asGiven.stream()
                            .filter(outcome -> names.contains(outcome.database()))
                            .toList());
            row(
                    "Without " + group,
                    asGiven.stream()
                            .filter(outcome -> !names.contains(outcome.database()))
                            .toList());
        }
        for (SchemaNaming naming : NAMINGS) {
            row(
                    "All, names " + Json.word(naming),
                    outcomes.stream()
                            .filter(outcome -> outcome.naming() == naming)
                            .toList());
        }
    }

    private static void row(String title, List<Outcome> outcomes) {
        AuditScore all =
                outcomes.stream().map(Outcome::all).reduce(AuditScore::plus).orElseThrow();
        AuditScore sure =
                outcomes.stream().map(Outcome::sure).reduce(AuditScore::plus).orElseThrow();
        Bench.row(
                title,
                all.recall(),
                all.precision(),
                all.keys(),
                all.falseAlarms(),
                sure.recall(),
                sure.precision(),
                sure.keyPrecision());
    }
}
