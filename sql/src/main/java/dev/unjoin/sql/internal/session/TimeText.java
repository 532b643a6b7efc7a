package dev.unjoin.sql.internal.session;

import dev.unjoin.model.UnjoinException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code 500ms}, {@code 30s}, {@code 5m} or {@code 2h}; a bare number is seconds. */
public final class TimeText {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

    private TimeText() {}

    public static Duration parse(String text) {
        Matcher match = FORM.matcher(text);
        if (!match.matches()) {
            throw UnjoinException.input("Write a time such as 30s, 5m or 2h, not '" + text + "'.");
        }
        long unitMillis = switch (match.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(match.group(1)) * unitMillis));
    }
}
