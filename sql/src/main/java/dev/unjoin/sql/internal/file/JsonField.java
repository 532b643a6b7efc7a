package dev.unjoin.sql.internal.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one key holds in all the objects of a file. The keys of a nested object become columns of their own. */
final class JsonField {
    /** An object with more keys than this is a map whose keys are data. */
    private static final int MOST_NESTED_KEYS = 200;

    private static final Pattern LIKE_JSON =
            Pattern.compile("(?s)[{\\[].*|true|false|NaN|[-+]?Inf.*|[-+]?\\d[\\d.eE+-]*");

    private final Map<String, JsonField> children = new LinkedHashMap<>();
    private final @Nullable JsonField parent;
    private boolean whole;
    private int descendants;
    private boolean hasNonString;
    private boolean hasStringLikeJson;
    private boolean hasArray;
    private int column;

    /** The objects of the file themselves. */
    JsonField() {
        this.parent = null;
    }

    private JsonField(JsonField parent) {
        this.parent = parent;
    }

    int keys() {
        return children.size();
    }

    /** Reads the object that the parser has just entered. */
    void seeObject(JsonParser parser) throws IOException {
        boolean empty = true;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            empty = false;
            parser.nextToken();
            if (whole || children.size() > FileLimits.MOST_COLUMNS) {
                parser.skipChildren();
            } else {
                child(key).see(parser);
            }
        }
        // In columns, {} would look like null.
        whole |= empty && parent != null;
    }

    private JsonField child(String key) {
        JsonField child = children.get(key);
        if (child == null) {
            child = new JsonField(this);
            children.put(key, child);
            for (JsonField above = this; above.parent != null; above = above.parent) {
                above.whole |= ++above.descendants > MOST_NESTED_KEYS;
            }
        }
        return child;
    }

    private void see(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            hasNonString = true;
            seeObject(parser);
        } else if (token == JsonToken.VALUE_STRING) {
            whole = true;
            hasStringLikeJson =
                    hasStringLikeJson || LIKE_JSON.matcher(parser.getText()).matches();
        } else if (token != JsonToken.VALUE_NULL) {
            whole = true;
            hasNonString = true;
            hasArray |= token == JsonToken.START_ARRAY;
            parser.skipChildren();
        }
    }

    /**
     * Gives each key below this one its column.
     *
     * @param keptWhole by name, the objects that the user wants as JSON text
     * @param columns takes each in order, with its name
     */
    void assignColumns(String prefix, Predicate<String> keptWhole, List<Map.Entry<String, JsonField>> columns) {
        children.forEach((key, child) -> {
            child.whole |= child.children.isEmpty() || keptWhole.test(prefix + key);
            if (child.whole) {
                child.column = columns.size();
                columns.add(Map.entry(prefix + key, child));
            } else {
                child.assignColumns(prefix + key + "_", keptWhole, columns);
            }
        });
    }

    /** The keys of this object whose own keys became columns. */
    List<String> flattened() {
        return children.entrySet().stream()
                .filter(child -> !child.getValue().whole)
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean hasArray() {
        return hasArray;
    }

    /** Whether strings keep their quotes, so that "1" differs from 1. */
    boolean quotesStrings() {
        return hasNonString && hasStringLikeJson;
    }

    /** Puts the values of the object that the parser has just entered into their columns. */
    void readObject(JsonParser parser, List<@Nullable String> fields) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            JsonField child = children.get(key);
            if (child == null) {
                throw new IOException("it changed while it was read");
            }
            if (token == JsonToken.VALUE_NULL) {
                continue;
            }
            if (!child.whole) {
                child.readObject(parser, fields);
            } else if (token.isStructStart() || (token == JsonToken.VALUE_STRING && child.quotesStrings())) {
                fields.set(child.column, JsonRecords.text(parser));
            } else {
                fields.set(child.column, parser.getText());
            }
        }
    }
}
