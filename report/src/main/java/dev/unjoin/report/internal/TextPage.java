package dev.unjoin.report.internal;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Cost;
import java.util.Locale;
import java.util.regex.Pattern;

/** Lines of text for an 80-column terminal. */
public final class TextPage {
    private static final int WIDTH = 80;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}&&[^\\n]]");

    private final StringBuilder text = new StringBuilder();

    /** Shows control characters as escapes, so that a name or a value cannot steer the terminal. */
    public static String printable(String raw) {
        return CONTROL.matcher(raw)
                .replaceAll(
                        match -> String.format("\\\\u%04x", (int) match.group().charAt(0)));
    }

    public static String cost(Cost cost) {
        return String.format(
                Locale.ROOT,
                "Cost: %s, %s fetched, %.1f s.",
                Words.count(cost.statements(), "statement"),
                Words.count(cost.rowsFetched(), "row"),
                cost.millis() / 1000.0);
    }

    public TextPage heading(String title) {
        text.append('\n')
                .append(title)
                .append('\n')
                .append("-".repeat(title.length()))
                .append('\n');
        return this;
    }

    public TextPage blank() {
        text.append('\n');
        return this;
    }

    /** Unwrapped, for text that is copied as it is. */
    public TextPage verbatim(String lines) {
        text.append(lines);
        return this;
    }

    public TextPage paragraph(String words) {
        return paragraph("", "", words);
    }

    /** Wraps at spaces. The first line starts with {@code first}, the others with {@code rest}. */
    public TextPage paragraph(String first, String rest, String words) {
        StringBuilder line = new StringBuilder(first);
        boolean empty = true;
        for (String word : printable(words).replace("\n", "\\n").split(" ", -1)) {
            if (!empty && line.length() + 1 + word.length() > WIDTH) {
                text.append(line).append('\n');
                line = new StringBuilder(rest);
                empty = true;
            }
            line.append(empty ? "" : " ").append(word);
            empty = false;
        }
        text.append(line).append('\n');
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
