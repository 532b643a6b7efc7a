package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column or table name as words that can be compared across tables: singular, spelled out, with their numbers.
 *
 * @param subject what the name is about, without words such as "id" or "dim"; empty for a bare {@code id}
 * @param marked whether the name says that its column points at something
 * @param plural whether it ends in a plural, as counts do
 */
record Terms(List<String> subject, NameRole role, boolean marked, boolean plural) {
    private static final Pattern DIGIT_EDGE = Pattern.compile("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)");
    private static final Set<String> POINTERS = Set.of("by", "to", "via", "of");
    private static final Set<String> TABLE_NOISE =
            Set.of("tbl", "tb", "table", "dim", "dimension", "fact", "ref", "lookup", "lkp", "master", "stg", "raw");
    private static final Set<String> FILLERS = Set.of("col", "column", "field", "fld", "attr", "var");
    private static final Map<String, String> IRREGULAR =
            Map.of("people", "person", "children", "child", "men", "man", "women", "woman");
    private static final int LONGEST_PREFIX = 2;

    static Terms ofColumn(String name) {
        List<String> words = words(name);
        List<String> subject = new ArrayList<>(words);
        // Numbered twins such as customer_id2 are about the same thing.
        if (subject.size() > 2 && isNumber(last(subject)) && isMarker(subject.get(subject.size() - 2))) {
            subject.remove(subject.size() - 1);
        }
        boolean marked = false;
        while (!subject.isEmpty() && (isMarker(last(subject)) || POINTERS.contains(last(subject)))) {
            // Who did something matters more than what was done: created_by.
            if (last(subject).equals("by")) {
                return new Terms(normal(subject), NameRole.IDENTIFIER, true, false);
            }
            subject.remove(subject.size() - 1);
            marked = true;
        }
        Name parsed = Name.of(name);
        if (subject.size() > 1 && parsed.identifies() && isMarker(subject.get(0))) {
            subject.remove(0);
            marked = true;
        }
        boolean plural = !marked && last(words).matches(".{2,}[^sui]s");
        return new Terms(normal(subject), parsed.role(), marked, plural);
    }

    static Terms ofTable(String name) {
        List<String> words = words(name);
        List<String> subject =
                words.stream().filter(word -> !TABLE_NOISE.contains(word)).toList();
        return new Terms(normal(subject.isEmpty() ? words : subject), NameRole.UNKNOWN, false, false);
    }

    /** The subject without the initials that some schemas put before every column, as in {@code o_custkey}. */
    List<String> core() {
        int start = 0;
        while (start < subject.size() - 1
                && subject.get(start).length() <= LONGEST_PREFIX
                && !isNumber(subject.get(start + 1))) {
            start++;
        }
        return subject.subList(start, subject.size());
    }

    /** The core as one word, so that {@code mediatype} equals {@code media_type}. */
    String joined() {
        return String.join("", core());
    }

    /** Whether the name is only a letter or two and a number, as in {@code c17}. */
    boolean meaningless() {
        return !marked
                && subject.stream()
                        .allMatch(word -> word.length() <= LONGEST_PREFIX || isNumber(word) || FILLERS.contains(word));
    }

    static boolean isNumber(String word) {
        return Character.isDigit(word.charAt(0));
    }

    static String last(List<String> words) {
        return words.isEmpty() ? "" : words.get(words.size() - 1);
    }

    private static List<String> words(String name) {
        return DIGIT_EDGE
                .splitAsStream(name)
                .filter(part -> !part.isEmpty())
                .flatMap(part ->
                        isNumber(part) ? Stream.of(part.replaceFirst("^0+(?=.)", "")) : Name.of(part).words().stream())
                .toList();
    }

    private static boolean isMarker(String word) {
        return Name.of(word).identifies() && Name.of(word).words().size() == 1;
    }

    private static List<String> normal(List<String> words) {
        return words.stream()
                .map(word -> {
                    List<String> spelled = Name.of(word).spelledOut();
                    return singular(
                            spelled.size() == 1 && spelled.get(0).length() > word.length() ? spelled.get(0) : word);
                })
                .toList();
    }

    /** A form that the singular and the plural share, which need not be a word: "categori", "address", "statu". */
    static String singular(String word) {
        String regular = IRREGULAR.getOrDefault(word, word);
        if (regular.length() <= 3) {
            return regular;
        }
        return regular.replaceFirst("(?<=[^s])s$", "")
                .replaceFirst("(?<=ss|x|z|ch|sh|i)e$", "")
                .replaceFirst("(?<=..u)se$", "")
                .replaceFirst("(?<=...)y$", "i");
    }
}
