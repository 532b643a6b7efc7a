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
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads the parts of a saved analysis that a person may edit and that are proved again. */
public final class DesignFile {
    /** What {@link JsonReport} writes. Most of it only informs, and is not read. */
    private static final Set<String> FIELDS = Set.of(
            "formatVersion",
            "source",
            "engine",
            "filter",
            "rows",
            "partial",
            "tables",
            "sharedTables",
            "nested",
            "nearDependencies",
            "furtherOptions",
            "closeCalls",
            "explanations",
            "notices",
            "columns",
            "excludedColumns",
            "tree",
            "ddl",
            "cost");

    private static final Set<String> TABLE_FIELDS = Set.of(
            "name",
            "key",
            "columns",
            "rename",
            "rows",
            "exact",
            "nullKey",
            "alternateKeys",
            "references",
            "evidence",
            "repeatedValuesRemoved");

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
        Map<String, Map<String, String>> renames = new HashMap<>();
        List<String> unknown = new ArrayList<>(unknownFields(root, FIELDS, ""));
        for (JsonNode table : root.get("tables")) {
            if (!table.path("name").isTextual()) {
                throw Message.of("Table " + (tables.size() + 1) + " in " + file + " has no \"name\". Give it one.")
                        .failure(ErrorCode.INVALID_DESIGN);
            }
            String name = table.get("name").asText();
            tables.add(new TableDesign(name, names(table, "key", file), names(table, "columns", file)));
            renames.put(name, renames(table, file));
            unknown.addAll(unknownFields(table, TABLE_FIELDS, " in table " + name));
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
                tables,
                new ShapesJson(file).read(root),
                renames,
                unknown.isEmpty() ? List.of() : List.of(warning(unknown, file)));
    }

    private static List<String> unknownFields(JsonNode object, Set<String> known, String place) {
        return object.propertyStream()
                .map(Map.Entry::getKey)
                .filter(field -> !known.contains(field))
                .map(field -> "\"" + field + "\"" + place)
                .toList();
    }

    private static Notice warning(List<String> unknown, Path file) {
        return Message.of("Warning: in " + file + ", Unjoin does not understand and ignores "
                        + String.join(", ", unknown) + ". A table takes \"name\", \"key\", \"columns\" and \"rename\".")
                .notice(Notice.Code.UNKNOWN_FIELD);
    }

    private static Map<String, String> renames(JsonNode table, Path file) {
        JsonNode pairs = table.path("rename");
        if (!pairs.isMissingNode() && !(pairs.isObject() && pairs.valueStream().allMatch(JsonNode::isTextual))) {
            throw Message.of("In " + file + ", \"rename\" must give columns their new names, such as"
                            + " {\"customer_name\": \"name\"}.")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        Map<String, String> renames = new TreeMap<>();
        pairs.forEachEntry((column, name) -> renames.put(column, name.asText()));
        return renames;
    }

    static List<String> names(JsonNode parent, String field, Path file) {
        JsonNode list = parent.path(field);
        if (!list.isMissingNode() && !(list.isArray() && list.valueStream().allMatch(JsonNode::isTextual))) {
            throw Message.of("In " + file + ", \"" + field + "\" must be a list of column names, such as [\"id\"].")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
