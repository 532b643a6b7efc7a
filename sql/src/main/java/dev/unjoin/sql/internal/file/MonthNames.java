package dev.unjoin.sql.internal.file;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The names of months, whole or shortened, in the languages that files most often come in. */
final class MonthNames {
    private static final List<String> ENGLISH = Stream.of(Month.values())
            .map(month -> month.name().toLowerCase(Locale.ROOT))
            .toList();
    private static final int SHORTEST = 3;

    private MonthNames() {}

    /** From 1 to 12, or 0 for any other word. */
    static int number(String word) {
        String name = word.toLowerCase(Locale.ROOT);
        for (int index = 0; index < ENGLISH.size(); index++) {
            String month = ENGLISH.get(index);
            if (name.equals(month) || (name.length() == SHORTEST && month.startsWith(name))) {
                return index + 1;
            }
        }
        return name.equals("sept") ? Month.SEPTEMBER.getValue() : Others.NUMBERS.getOrDefault(name, 0);
    }

    /** Java's locale data is slow to load, so English does without it. */
    private static final class Others {
        static final Map<String, Integer> NUMBERS = load();

        private static Map<String, Integer> load() {
            Map<String, Integer> numbers = new HashMap<>(Map.of("mrz", Month.MARCH.getValue()));
            for (String language : "cs da de es fr it nb nl pl pt ru sv tr".split(" ", -1)) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        // A word that names two months names none.
                        numbers.merge(
                                name.toLowerCase(Locale.ROOT).replace(".", ""),
                                month.getValue(),
                                (one, other) -> one.equals(other) ? one : 0);
                    }
                }
            }
            return numbers;
        }
    }
}
