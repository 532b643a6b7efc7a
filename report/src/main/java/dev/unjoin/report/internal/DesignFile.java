package dev.unjoin.report.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the parts of a saved analysis that a person may edit and that are proved again. Other fields are ignored. */
public final class DesignFile {
    private DesignFile() {}

    public static SavedDesign read(Path file) {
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
            throw Message.of(
                            file + " is not valid JSON" + (at == null ? "" : " at line " + at.getLineNr()) + ": "
                                    + reason + ". Mend it, or write it again with ",
                            Option.SAVED_ANALYSIS,
                            ".")
                    .failure(ErrorCode.INVALID_DESIGN, malformed);
        } catch (IOException unreadable) {
            boolean absent = unreadable instanceof NoSuchFileException;
            throw Message.of((absent ? "There is no file " : "Cannot read ") + file + ". Check the path.")
                    .failure(absent ? ErrorCode.NOT_FOUND : ErrorCode.UNREADABLE_FILE, unreadable);
        }
        if (root.path("formatVersion").asInt(JsonReport.FORMAT_VERSION) > JsonReport.FORMAT_VERSION) {
            throw Message.of(file + " has format version " + root.get("formatVersion")
                            + ", from a newer Unjoin. Upgrade to read it.")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        return root;
    }

    /** Takes the design from JSON already read. The file is named in messages. */
    public static SavedDesign of(JsonNode root, Path file) {
        if (!root.path("tables").isArray()) {
            throw Message.of(file + " has no list of \"tables\". Start from the output of ", Option.SAVED_ANALYSIS, ".")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        List<TableDesign> tables = new ArrayList<>();
        for (JsonNode table : root.get("tables")) {
            if (!table.path("name").isTextual()) {
                throw Message.of("Table " + (tables.size() + 1) + " in " + file + " has no \"name\". Give it one.")
                        .failure(ErrorCode.INVALID_DESIGN);
            }
            tables.add(new TableDesign(
                    table.get("name").asText(), names(table, "key", file), names(table, "columns", file)));
        }
        JsonNode source = root.path("source");
        return new SavedDesign(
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
            throw Message.of("In " + file + ", \"" + field + "\" must be a list of column names, such as [\"id\"].")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
