package dev.unjoin.report.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The parts of a saved analysis that a person may edit and that are proved again. All other fields are ignored.
 *
 * @param source absent from a file written by hand
 */
public record DesignFile(
        Optional<TableName> source, Optional<String> filter, List<String> excludedColumns, List<TableDesign> tables) {

    public static DesignFile read(Path file) {
        return of(readJson(file), file);
    }

    /** Reads any of Unjoin's JSON files, in whichever Unicode encoding an editor left it, and checks its version. */
    public static JsonNode readJson(Path file) {
        JsonNode root;
        try {
            root = new ObjectMapper()
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            String reason = String.valueOf(malformed.getOriginalMessage()).split(" \\(|: |\n", 2)[0];
            throw new UnjoinException(
                    UnjoinException.Kind.INPUT,
                    file + " is not valid JSON" + (at == null ? "" : " at line " + at.getLineNr()) + ": " + reason
                            + ". Mend it, or write it again with analyze --format json.",
                    malformed);
        } catch (IOException unreadable) {
            String cause = unreadable instanceof NoSuchFileException ? "There is no file " : "Cannot read ";
            throw new UnjoinException(UnjoinException.Kind.INPUT, cause + file + ". Check the path.", unreadable);
        }
        if (root.path("formatVersion").asInt(JsonReport.FORMAT_VERSION) > JsonReport.FORMAT_VERSION) {
            throw UnjoinException.input(file + " has format version " + root.get("formatVersion")
                    + ", from a newer Unjoin. Upgrade to read it.");
        }
        return root;
    }

    /** Takes the design from JSON already read. The file is named in messages. */
    public static DesignFile of(JsonNode root, Path file) {
        if (!root.path("tables").isArray()) {
            throw UnjoinException.input(
                    file + " has no list of \"tables\". Start from the output of analyze --format json.");
        }
        List<TableDesign> tables = new ArrayList<>();
        for (JsonNode table : root.get("tables")) {
            if (!table.path("name").isTextual()) {
                throw UnjoinException.input(
                        "Table " + (tables.size() + 1) + " in " + file + " has no \"name\". Give it one.");
            }
            tables.add(new TableDesign(
                    table.get("name").asText(), names(table, "key", file), names(table, "columns", file)));
        }
        JsonNode source = root.path("source");
        return new DesignFile(
                Optional.ofNullable(source.path("name").textValue())
                        .map(name -> new TableName(
                                source.path("catalog").textValue(),
                                source.path("schema").textValue(),
                                name)),
                Optional.ofNullable(root.path("filter").textValue()),
                names(root, "excludedColumns", file),
                tables);
    }

    private static List<String> names(JsonNode parent, String field, Path file) {
        JsonNode list = parent.path(field);
        if (!list.isMissingNode() && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
            throw UnjoinException.input(
                    "In " + file + ", \"" + field + "\" must be a list of column names, such as [\"id\"].");
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
