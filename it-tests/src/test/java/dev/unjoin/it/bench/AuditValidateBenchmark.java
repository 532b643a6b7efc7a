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
import java.util.stream.Stream;
/**
 * {@code bench/run auditvalidate DATA}: the keys and references of each database, chosen with weights that were fitted,
 * from nothing, without that database.
 */
public final class AuditValidateBenchmark {
    private AuditValidateBenchmark() {}

    /** The second score is of what is sure. */
    private record Outcome(String database, SchemaNaming naming, AuditScore all, AuditScore sure) {}

    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        Path tool = data.resolve("tools/score-audit");
        try (KnownSchemas schemas = new KnownSchemas(data)) {
            AuditTrainer trainer = schemas.trainer();
            print(schemas.real().parallelStream()
                    .flatMap(schema -> {
                        Weights weights = trainer.fit(database -> !database.equals(schema.name()));
                        return Stream.of(SchemaNaming.values()).map(naming -> audit(tool, schema, naming, weights));
                    })
                    .toList());
        }
    }

    private static Outcome audit(Path tool, KnownSchema given, SchemaNaming naming, Weights weights) {
        KnownSchema schema = naming == SchemaNaming.AS_GIVEN ? given : AuditTrainer.renamed(given, naming, TrainBenchmark.SEED);
        ReferenceFinder finder = new ReferenceFinder(new NamedSchema(schema.tables()), schema.probe(), weights);
        finder.find();
        Map<String, List<Key>> keys = finder.keys();
        List<Reference> references = finder.references();
        return new Outcome(
                schema.name(),
                naming,
                AuditScore.of(tool, schema, keys, references),
                AuditScore.of(tool, schema, keys, references.stream()
                        .filter(reference -> reference.confidence() == Confidence.SURE)
                        .toList()));
    }

    private static void print(List<Outcome> outcomes) {
        List<Outcome> asGiven = outcomes.stream().filter(outcome -> outcome.naming() == SchemaNaming.AS_GIVEN).toList();
        asGiven.forEach(outcome -> outcome.all().mistakes().forEach(System.out::println));
        Bench.header("Database", "Recall", "Precision", "Primary keys", "False alarms", "Recall of sure", "Precision of sure");
        asGiven.forEach(outcome -> row(outcome.database(), List.of(outcome)));
        for (SchemaNaming naming : SchemaNaming.values()) {
            row("All, names " + Json.word(naming), outcomes.stream().filter(outcome -> outcome.naming() == naming).toList());
        }
    }

    private static void row(String title, List<Outcome> outcomes) {
        AuditScore all = outcomes.stream().map(Outcome::all).reduce(AuditScore::plus).orElseThrow();
        AuditScore sure = outcomes.stream().map(Outcome::sure).reduce(AuditScore::plus).orElseThrow();
        Bench.row(title, all.recall(), all.precision(), all.keys(), all.falseAlarms(), sure.recall(), sure.precision());
    }
}
