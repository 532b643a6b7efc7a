package dev.unjoin.analyzer.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Figures and names as they stand in a sentence. */
public final class Words {
    private static final List<String> UNITS = List.of("bytes", "kB", "MB", "GB", "TB", "PB");

    private Words() {}

    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** {@code 1 row}, {@code 2,240 rows}. */
    public static String count(long value, String noun) {
        return count(value, noun, noun + "s");
    }

    public static String count(long value, String one, String many) {
        return number(value) + " " + (value == 1 ? one : many);
    }

    /** {@code a}, or {@code (a, b)}. */
    public static String columns(List<String> names) {
        return names.size() == 1 ? names.get(0) : "(" + String.join(", ", names) + ")";
    }

    /** A list of names as an option takes it. */
    public static String typed(List<String> names) {
        return names.stream()
                .map(name -> name.matches("(?s).*[,=\"].*|\\s.*|.*\\s") ? '"' + name.replace("\"", "\"\"") + '"' : name)
                .collect(Collectors.joining(","));
    }

    /** The first few names, and how many are left. */
    public static String some(List<String> names, int limit) {
        return String.join(", ", names.subList(0, Math.min(limit, names.size())))
                + (names.size() > limit ? " and " + (names.size() - limit) + " more" : "");
    }

    public static String bytes(double bytes) {
        int unit = 0;
        double amount = bytes;
        while (amount >= 999.5 && unit < UNITS.size() - 1) {
            amount /= 1000;
            unit++;
        }
        return String.format(Locale.ROOT, unit > 0 && amount < 10 ? "%.1f %s" : "%.0f %s", amount, UNITS.get(unit));
    }
}
