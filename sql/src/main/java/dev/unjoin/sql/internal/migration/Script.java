package dev.unjoin.sql.internal.migration;

import dev.unjoin.sql.internal.ddl.SqlFormatter;
import java.util.List;

/**
 * A script, kept as its statements so that nobody has to split it again.
 *
 * @param header plain sentences on what it does
 */
public record Script(String header, List<Entry> entries) {
    /** A statement without its semicolon, and the sentences above it. */
    public record Entry(String comment, String sql) {}

    public String text() {
        return SqlFormatter.comment(header, 0) + "\n" + body(entries) + "\n";
    }

    /** Statements of one line and without a comment stay together. A comment is indented as its statement is. */
    static String body(List<Entry> entries) {
        StringBuilder text = new StringBuilder();
        boolean afterLong = false;
        for (Entry entry : entries) {
            boolean isLong = entry.sql().contains("\n");
            if (!text.isEmpty()) {
                text.append(afterLong || isLong || !entry.comment().isEmpty() ? "\n\n" : "\n");
            }
            int margin = entry.sql().length() - entry.sql().stripLeading().length();
            text.append(entry.comment().isEmpty() ? "" : SqlFormatter.comment(entry.comment(), margin));
            text.append(entry.sql()).append(';');
            afterLong = isLong;
        }
        return text.toString();
    }
}
