package dev.unjoin.analyzer.internal.names;

import dev.unjoin.model.TableDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drops an entity's prefix from its columns, so that {@code customer.customer_name} becomes {@code customer.name}. */
public final class TidyNames {
    private static final String SEPARATOR = "[^\\p{L}\\p{N}]*";

    private TidyNames() {}

    /** The shorter name of each column that has one. Two may be the same, or another column's. */
    public static Map<String, String> of(TableDesign entity) {
        List<List<String>> prefixes = prefixes(entity);
        Map<String, String> shorter = new LinkedHashMap<>();
        Stream.concat(entity.key().stream(), entity.columns().stream())
                .forEach(column -> prefixes.stream()
                        .flatMap(prefix -> without(prefix, column).stream())
                        .findFirst()
                        .ifPresent(name -> shorter.put(column, name)));
        return shorter;
    }

    /** The table's name, what its key is named after, and an initial such as that of {@code c_custkey}. Longest first. */
    private static List<List<String>> prefixes(TableDesign entity) {
        List<List<String>> prefixes =
                new ArrayList<>(List.of(Name.of(entity.name()).words()));
        if (entity.key().size() == 1) {
            Name key = Name.of(entity.key().get(0));
            prefixes.add(key.stem());
            if (key.words().size() > 1
                    && key.words().get(0).length() <= 2
                    && isShared(key.words().get(0), entity)) {
                prefixes.add(key.words().subList(0, 1));
            }
        }
        prefixes.removeIf(List::isEmpty);
        prefixes.sort(Comparator.<List<String>>comparingInt(List::size).reversed());
        return prefixes;
    }

    private static boolean isShared(String initial, TableDesign entity) {
        return entity.columns().stream()
                .anyMatch(column -> Name.of(column).words().indexOf(initial) == 0);
    }

    /** Empty where a digit belongs to the prefix, as in {@code address2_city}, or would start the name. */
    private static Optional<String> without(List<String> prefix, String column) {
        List<String> words = Name.of(column).words();
        if (words.size() <= prefix.size() || Collections.indexOfSubList(words, prefix) != 0) {
            return Optional.empty();
        }
        String start = prefix.stream().map(Pattern::quote).collect(Collectors.joining(SEPARATOR));
        Matcher rest = Pattern.compile("(?ius)" + start + "(" + SEPARATOR + ")(\\p{L}.*)")
                .matcher(column);
        // The prefix may be in the plural, which leaves a letter behind.
        if (!rest.matches() || !Name.of(rest.group(2)).words().equals(words.subList(prefix.size(), words.size()))) {
            return Optional.empty();
        }
        boolean camelCase = rest.group(1).isEmpty() && Character.isLowerCase(column.charAt(0));
        return Optional.of(camelCase ? withLowerCaseStart(rest.group(2)) : rest.group(2));
    }

    /** {@code FirstName} as {@code firstName}, {@code ID} as {@code id}, and {@code VATNumber} as {@code vatNumber}. */
    private static String withLowerCaseStart(String name) {
        Matcher capitals = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}").matcher(name);
        return capitals.lookingAt() ? capitals.group().toLowerCase(Locale.ROOT) + name.substring(capitals.end()) : name;
    }
}
