package dev.unjoin.report.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unjoin.model.Cost;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The building blocks that the JSON formats share. Fields are written by name, so a refactoring cannot change them. */
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static <T> ArrayNode array(List<T> items, Function<T, JsonNode> writer) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(items.stream().map(writer).toList());
    }

    public static ArrayNode strings(List<String> items) {
        return array(items, JsonNodeFactory.instance::textNode);
    }

    /** {@code NO_ROW} as {@code no-row}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static ObjectNode tableName(TableName name) {
        return object().put("catalog", name.catalog())
                .put("schema", name.schema())
                .put("name", name.name());
    }

    public static ObjectNode cost(Cost cost) {
        return object().put("statements", cost.statements())
                .put("rowsFetched", cost.rowsFetched())
                .put("millis", cost.millis())
                .put("cachedStatements", cost.cachedStatements());
    }

    public static String text(JsonNode node) {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        DefaultPrettyPrinter printer =
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return new ObjectMapper().writer(printer).writeValueAsString(node) + "\n";
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
