package dev.unjoin.it.training;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Refutations;
import dev.unjoin.analyzer.internal.evidence.Tolerance;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.Options;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A flat table in memory, with the schema that it was joined from.
 *
 * @param database sets from the same one are never split between fitting and validation
 */
public record FlatSet(
        String name, String database, boolean withoutIds, TableMetadata metadata, Observations data, Truth truth) {
    private static final CSVFormat CSV = CSVFormat.POSTGRESQL_CSV;
    private static final Pattern DEFINITION = Pattern.compile("(?m)^  (?:\\w+|\".+\") (\\w+)(.*?),?$");

    /** Reads a folder of {@code schema.sql}, {@code data.csv.gz} and {@code truth.json}. */
    public static FlatSet read(Path folder, String database) {
        try (Reader text = new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(folder.resolve("data.csv.gz"))), StandardCharsets.UTF_8)) {
            List<ColumnKind> kinds = DEFINITION
                    .matcher(Files.readString(folder.resolve("schema.sql")))
                    .results()
                    .map(type -> kind(type.group(1), type.group(2)))
                    .toList();
            CSVParser records =
                    CSV.builder().setHeader().setSkipHeaderRecord(true).get().parse(text);
            String name = folder.getFileName().toString();
            FlatTable table = FlatTable.of(
                    name, records.getHeaderNames(), kinds, records.stream().map(CSVRecord::values));
            JsonNode truth =
                    new ObjectMapper().readTree(folder.resolve("truth.json").toFile());
            return new FlatSet(
                    name,
                    database,
                    truth.path("naming").asText().contains("ids dropped"),
                    table.metadata(),
                    table.data(),
                    Truth.read(truth, table.metadata()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static ColumnKind kind(String type, String parameters) {
        return switch (type) {
            case "smallint", "integer", "bigint" -> ColumnKind.INTEGER;
            case "numeric", "decimal" ->
                parameters.matches("\\(\\d+(, ?0)?\\)") ? ColumnKind.INTEGER : ColumnKind.DECIMAL;
            case "real", "double" -> ColumnKind.DECIMAL;
            case "text", "char", "varchar" -> ColumnKind.TEXT;
            case "boolean" -> ColumnKind.BOOLEAN;
            case "date" -> ColumnKind.DATE;
            case "time", "timestamp", "timestamptz" -> ColumnKind.TIMESTAMP;
            case "uuid" -> ColumnKind.UUID;
            default -> ColumnKind.OTHER;
        };
    }

    public static Map<String, List<FlatSet>> byDatabase(List<FlatSet> sets) {
        return sets.stream().collect(Collectors.groupingBy(FlatSet::database, TreeMap::new, Collectors.toList()));
    }

    public Evidence evidence() {
        return new Evidence(metadata, data.rows(), data, new Refutations(), Tolerance.NONE);
    }

    public Designer designer(Weights weights) {
        return new Designer(evidence(), weights, UserConstraints.NONE, Options.defaults());
    }
}
