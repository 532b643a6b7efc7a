package dev.unjoin.sql.internal.file;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One record and the line that it starts on. A field without a value is null. */
record Row(long line, List<@Nullable String> fields) {
    int filled() {
        int filled = 0;
        for (String field : fields) {
            filled += isFilled(field) ? 1 : 0;
        }
        return filled;
    }

    /** The fields up to the last filled one. */
    int width() {
        int width = fields.size();
        while (width > 0 && !isFilled(fields.get(width - 1))) {
            width--;
        }
        return width;
    }

    /** The characters in all fields, and one for each delimiter. */
    long length() {
        long length = fields.size();
        for (String field : fields) {
            length += field == null ? 0 : field.length();
        }
        return length;
    }

    @Nullable
    String field(int index) {
        return index < fields.size() ? fields.get(index) : null;
    }

    /** The field without the spaces around it, or the empty string. */
    String text(int index) {
        String field = field(index);
        return field != null && isFilled(field) ? field.strip() : "";
    }

    /** Whether no blank line lies between the two rows. */
    boolean follows(Row above) {
        long breaks = above.fields.stream()
                .filter(Objects::nonNull)
                .mapToLong(field ->
                        field.chars().filter(character -> character == '\n').count())
                .sum();
        return line <= above.line + breaks + 1;
    }

    /** Old Windows tools end a file with Ctrl-Z. */
    static boolean isFilled(@Nullable String field) {
        return field != null && !field.isBlank() && !field.equals("\u001a");
    }
}
