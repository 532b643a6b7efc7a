package dev.unjoin.sql.internal.catalog;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches a typed name against the names that exist, as psql does, and failing that without regard to letter case. */
public final class IdentifierResolver {
    private static final int SUGGESTIONS = 3;

    private IdentifierResolver() {}

    /** Splits at a separator outside double quotes. The quotes stay on. */
    public static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) == '"') {
                quoted = !quoted;
            } else if (text.charAt(index) == separator && !quoted) {
                parts.add(text.substring(start, index).strip());
                start = index + 1;
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }

    public static String unquoted(String typed) {
        return isQuoted(typed) ? typed.substring(1, typed.length() - 1).replace("\"\"", "\"") : typed;
    }

    /**
     * The candidates that a typed name means: those spelled as it reads once {@code fold} is applied to an unquoted
     * name, else those spelled as typed, else those that differ only by letter case.
     */
    public static <T> List<T> matches(
            String typed, UnaryOperator<String> fold, List<T> candidates, Function<T, String> nameOf) {
        String bare = unquoted(typed);
        String folded = isQuoted(typed) ? bare : fold.apply(bare);
        return Stream.<Predicate<String>>of(folded::equals, bare::equals, typed::equals, bare::equalsIgnoreCase)
                .map(test -> candidates.stream()
                        .filter(candidate -> test.test(nameOf.apply(candidate)))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The one name meant, or a message with suggestions. A name spelled exactly as it exists always wins. */
    public static String column(String typed, List<String> columns, TableName table) {
        List<String> found = matches(typed, UnaryOperator.identity(), columns, Function.identity());
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.isEmpty()) {
            throw Message.of(table + " has no column " + typed + "." + didYouMean(typed, columns))
                    .failure(ErrorCode.NOT_FOUND);
        }
        throw ambiguous("Column " + typed, found);
    }

    static UnjoinException ambiguous(String what, List<String> found) {
        return Message.of(what + " could mean " + String.join(" or ", found) + ". Spell it exactly, in double quotes.")
                .failure(ErrorCode.AMBIGUOUS_NAME);
    }

    /** A sentence with a leading space that offers the nearest names, or lists a few when none is near. */
    public static String didYouMean(String typed, List<String> names) {
        List<String> near = nearest(typed, names);
        if (!near.isEmpty()) {
            return " Did you mean " + String.join(" or ", near) + "?";
        }
        List<String> some = names.stream().distinct().limit(8).toList();
        return some.isEmpty() ? "" : " There is: " + String.join(", ", some) + (names.size() > 8 ? ", ..." : ".");
    }

    static List<String> nearest(String typed, List<String> names) {
        String wanted = unquoted(typed).toLowerCase(Locale.ROOT);
        Function<String, Integer> distance =
                name -> LevenshteinDistance.getDefaultInstance().apply(wanted, name.toLowerCase(Locale.ROOT));
        return names.stream()
                .distinct()
                .filter(name -> distance.apply(name) <= Math.max(2, wanted.length() / 3)
                        || (wanted.length() >= 3
                                && name.toLowerCase(Locale.ROOT).contains(wanted)))
                .sorted(Comparator.comparing(distance))
                .limit(SUGGESTIONS)
                .toList();
    }

    private static boolean isQuoted(String typed) {
        return typed.length() >= 2 && typed.startsWith("\"") && typed.endsWith("\"");
    }
}
