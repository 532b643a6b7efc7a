package dev.unjoin.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.analyzer.internal.shape.StackedColumn;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes and reads the {@code sharedTables} and {@code nested} of a design file. */
final class ShapesJson {
    private static final String GROUP = "repeating-group";
    private static final String LIST = "list";

    private final Path file;

    ShapesJson(Path file) {
        this.file = file;
    }

    static JsonNode write(SharedTable shared) {
        ObjectNode node = Json.object().put("name", shared.name());
        node.set("roles", Json.strings(shared.roles()));
        node.put("rows", shared.rows());
        return node.set("columns", Json.array(shared.columns(), ShapesJson::column));
    }

    static JsonNode write(Nested nested) {
        ObjectNode node = Json.object()
                .put("kind", nested.list().isPresent() ? LIST : GROUP)
                .put("name", nested.name());
        node.set("columns", Json.strings(nested.columns()));
        node.put("parent", nested.parent()).put("unnested", nested.unnested());
        if (nested.unnested()) {
            node.put("rows", nested.rows());
        }
        if (nested.list().isEmpty()) {
            return node.put("index", nested.index()).set("fields", Json.array(nested.fields(), ShapesJson::column));
        }
        ListFormat format = nested.list().get();
        node.put("form", Json.word(format.form()))
                .put("element", nested.fields().get(0).name());
        return format.form() == ListFormat.Form.ARRAY ? node : node.put("separator", format.separator());
    }

    private static JsonNode column(StackedColumn column) {
        ObjectNode sources = Json.object();
        column.sources().forEach(sources::put);
        return Json.object().put("name", column.name()).set("sources", sources);
    }

    /** Only names, roles, kinds and columns are needed. What else is missing is worked out when the design is proved. */
    Shapes read(JsonNode root) {
        return new Shapes(
                list(root, "sharedTables")
                        .map(node -> new SharedTable(
                                text(node, "name"), DesignFile.names(node, "roles", file), columns(node, "columns"), 0))
                        .toList(),
                list(root, "nested").map(this::nested).toList());
    }

    private Nested nested(JsonNode node) {
        String name = text(node, "name");
        String kind = text(node, "kind");
        List<String> columns = DesignFile.names(node, "columns", file);
        if (kind.equals(GROUP) ? columns.size() < 2 : !kind.equals(LIST) || columns.size() != 1) {
            throw malformed(name + " must be a \"" + GROUP + "\" of several \"columns\", or a \"" + LIST + "\" of one");
        }
        List<StackedColumn> fields = kind.equals(GROUP)
                ? columns(node, "fields")
                : List.of(new StackedColumn(
                        node.path("element").asText(StackNames.ofElement(columns.get(0))), Map.of("", columns.get(0))));
        return new Nested(
                name,
                "",
                columns,
                node.path("index").asText(Nested.POSITION),
                fields,
                kind.equals(LIST) ? Optional.of(format(node)) : Optional.empty(),
                node.path("unnested").asBoolean(true),
                0);
    }

    private ListFormat format(JsonNode node) {
        String separator = node.path("separator").asText("");
        String word = node.path("form").asText(separator.isEmpty() ? "array" : "text");
        ListFormat.Form form = Stream.of(ListFormat.Form.values())
                .filter(known -> Json.word(known).equals(word))
                .findFirst()
                .orElseThrow(() -> malformed("a list's \"form\" must be text, array, json-strings or json-values"));
        ListFormat format = new ListFormat(form, separator.isEmpty() && form != ListFormat.Form.TEXT ? "," : separator);
        boolean valid = form == ListFormat.Form.TEXT
                ? separator.matches(" *[\\p{Punct}&&[^\"\\\\]]+ *")
                : format.separator().matches(" *, *");
        if (!valid) {
            throw malformed(
                    "a list's \"separator\" must be punctuation other than quotes and backslashes, and in JSON a comma");
        }
        return form == ListFormat.Form.ARRAY ? ListFormat.ARRAY : format;
    }

    private List<StackedColumn> columns(JsonNode parent, String field) {
        return list(parent, field)
                .map(node -> {
                    Map<String, String> sources = new LinkedHashMap<>();
                    node.path("sources")
                            .fieldNames()
                            .forEachRemaining(label -> sources.put(label, text(node.get("sources"), label)));
                    if (sources.isEmpty()) {
                        throw malformed("each of \"" + field + "\" needs its \"sources\"");
                    }
                    return new StackedColumn(text(node, "name"), sources);
                })
                .toList();
    }

    private Stream<JsonNode> list(JsonNode parent, String field) {
        if (parent.has(field) && !parent.get(field).isArray()) {
            throw malformed("\"" + field + "\" must be a list");
        }
        return parent.path(field).valueStream();
    }

    private String text(JsonNode parent, String field) {
        if (!parent.path(field).isTextual() || parent.get(field).asText().isBlank()) {
            throw malformed("a \"" + field + "\" is missing under \"sharedTables\" or \"nested\"");
        }
        return parent.get(field).asText();
    }

    private UnjoinException malformed(String what) {
        return Message.of("In " + file + ", " + what + ". Mend it, or write it again with ", Option.SAVED_ANALYSIS, ".")
                .failure(ErrorCode.INVALID_DESIGN);
    }
}
