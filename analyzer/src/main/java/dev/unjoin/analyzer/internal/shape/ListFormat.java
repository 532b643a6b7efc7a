package dev.unjoin.analyzer.internal.shape;

/**
 * How a cell holds a list.
 *
 * @param separator as it usually stands between two elements, spaces included; empty for an array
 */
public record ListFormat(Form form, String separator) {
    public static final ListFormat ARRAY = new ListFormat(Form.ARRAY, "");

    /** The ways to write a list. */
    public enum Form {
        TEXT,
        /** The engine's own array type. */
        ARRAY,
        /** A JSON array whose elements are taken out of their quotes. */
        JSON_STRINGS,
        /** A JSON array whose elements stay JSON. */
        JSON_VALUES
    }

    /** What a text is split at. */
    public String delimiter() {
        return separator.strip();
    }

    public boolean isJson() {
        return form == Form.JSON_STRINGS || form == Form.JSON_VALUES;
    }

    /** Such as {@code a list separated by ", "}. */
    public String description() {
        return switch (form) {
            case TEXT -> "a list separated by \"" + separator + "\"";
            case ARRAY -> "an array";
            case JSON_STRINGS, JSON_VALUES -> "a JSON array";
        };
    }
}
