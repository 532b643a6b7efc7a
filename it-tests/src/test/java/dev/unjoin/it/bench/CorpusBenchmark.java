package dev.unjoin.it.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.it.support.PlacementScore;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code bench/run corpus FOLDER...}: the time for each set, and its placement where it has a truth file. */
public final class CorpusBenchmark {
    private CorpusBenchmark() {}

    public static void main(String[] folders) throws Exception {
        TestDatabase database = Bench.postgres();
        for (String folder : folders) {
            Bench.header("Set", "Rows", "Columns", "Tables", "True tables", "Placement", "Statements", "Seconds");
            List<Double> scores = new ArrayList<>();
            for (Path set : Bench.sets(Path.of(folder))) {
                Bench.Run run = Bench.analyze(database, Bench.load(database, set));
                JsonNode result = run.result().json();
                List<TableDesign> found = PlacementScore.tables(result);
                Path truthFile = set.resolve("truth.json");
                Optional<JsonNode> truth = Files.exists(truthFile)
                        ? Optional.of(new ObjectMapper().readTree(truthFile.toFile()))
                        : Optional.empty();
                Optional<Double> score = truth.map(tables -> PlacementScore.of(tables, found));
                score.ifPresent(scores::add);
                Bench.row(
                        set.getFileName(),
                        result.get("rows"),
                        result.get("columns").size(),
                        found.size(),
                        truth.map(tables -> String.valueOf(tables.get("tables").size()))
                                .orElse("-"),
                        score.map(value -> Bench.decimals(value, 3)).orElse("-"),
                        result.at("/cost/statements"),
                        Bench.decimals(run.seconds(), 1));
            }
            scores.stream()
                    .mapToDouble(Double::doubleValue)
                    .average()
                    .ifPresent(mean -> System.out.println("\nMean placement " + Bench.decimals(mean, 3)));
        }
    }
}
