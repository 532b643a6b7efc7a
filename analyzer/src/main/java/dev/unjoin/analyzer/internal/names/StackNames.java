package dev.unjoin.analyzer.internal.names;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names a table, and its columns, that takes the values of several roles or of a repeating group. */
public final class StackNames {
    private static final Set<String> PLACEHOLDER_LETTERS = Set.of("c", "f", "v", "x", "unnamed", "feature");
    private static final Set<String> LIST_WORDS = Set.of("list", "array", "json", "csv", "all");
    private static final Set<String> SMALL_WORDS = Set.of(
            "a",
            "an",
            "the",
            "of",
            "in",
            "to",
            "and",
            "or",
            "do",
            "you",
            "your",
            "which",
            "what",
            "how",
            "whether",
            "please",
            "following",
            "have",
            "are",
            "is",
            "all",
            "that",
            "any");
    private static final int WORDS_FROM_A_QUESTION = 4;
    private static final String VALUE = "value";

    private StackNames() {}

    /** A child table's own part of its name, its index and its other columns. */
    public record Child(String table, String index, List<String> fields) {}

    /**
     * Names the child table of a repeating group.
     *
     * @param fields the words of each series
     * @param index what its labels are
     * @param answers whether the words are a question, and the labels its answers
     */
    public static Child ofGroup(List<List<String>> fields, String index, boolean answers) {
        if (answers) {
            List<String> words = fields.get(0).stream()
                    .filter(word -> !SMALL_WORDS.contains(word))
                    .limit(WORDS_FROM_A_QUESTION)
                    .toList();
            return new Child(words.isEmpty() ? VALUE : String.join("_", words), index, List.of(VALUE));
        }
        Optional<String> period = fields.get(0).stream()
                .filter(word -> fields.stream().allMatch(field -> field.contains(word)))
                .filter(word -> Vocabulary.PERIODS.contains(word) || Vocabulary.SHORT_PERIODS.containsKey(word))
                .findFirst();
        List<List<String>> rest = fields.stream()
                .map(field -> without(field, period.stream().toList()))
                .toList();
        String indexName = period.map(word -> Vocabulary.SHORT_PERIODS.getOrDefault(word, word))
                .filter(word -> index.equals("position"))
                .orElse(index);
        List<String> stem = common(rest);
        List<String> names = rest.stream().map(field -> fieldName(field, stem)).toList();
        String table = !stem.isEmpty()
                ? String.join(
                        "_",
                        stem.size() > 1 && Vocabulary.IDENTIFIERS.contains(Name.last(stem))
                                ? stem.subList(0, stem.size() - 1)
                                : stem)
                : indexName.equals("position") ? names.get(0) : indexName;
        return new Child(table, indexName, names);
    }

    private static String fieldName(List<String> words, List<String> stem) {
        List<String> own = without(words, stem);
        return words.isEmpty() ? VALUE : String.join("_", own.stream().allMatch(Vocabulary::isKeyWord) ? words : own);
    }

    /** {@code genre} for {@code genres} and {@code genre_list}. */
    public static String ofElement(String column) {
        List<String> words = new ArrayList<>(without(NameReader.split(column), LIST_WORDS));
        if (words.isEmpty()) {
            return VALUE;
        }
        String last = words.remove(words.size() - 1);
        words.add(last.equals("ids") ? "id" : NameReader.singular(last));
        return String.join("_", words);
    }

    /** {@code film_genre}, even where the child's own name starts with its parent's. */
    public static String ofChild(String parent, String own) {
        return own.startsWith(parent + "_") ? own : parent + "_" + own;
    }

    /**
     * Names a shared table by what its roles' names have in common, or else by what kind of roles they are.
     *
     * @param keys the first key column of each role
     */
    public static String ofShared(List<String> roles, List<String> keys) {
        List<List<String>> words = roles.stream().map(NameReader::split).toList();
        Predicate<Set<String>> areAll =
                kind -> words.stream().allMatch(role -> role.stream().anyMatch(kind::contains));
        return Stream.of(
                        common(words),
                        common(keys.stream().map(key -> Name.of(key).stem()).toList()))
                .map(shared -> shared.stream()
                        .filter(word ->
                                !Vocabulary.isMarker(word) && !Vocabulary.POINTERS.contains(word) && !word.equals("by"))
                        .collect(Collectors.joining("_")))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElseGet(() -> areAll.test(Vocabulary.PERSON_ROLES)
                        ? "person"
                        : areAll.test(Vocabulary.PLACE_ROLES) ? "location" : roles.get(0) + "_or_" + roles.get(1));
    }

    /**
     * Names a column of a shared table.
     *
     * @param roleWords what the names in the first role have only because of that role
     */
    public static String ofSharedColumn(List<String> sources, Set<String> roleWords, String table, boolean key) {
        List<String> words = sources.size() > 1
                ? common(sources.stream()
                        .map(source -> NameReader.split(source.replaceFirst("^[^.]+\\.(?=\\p{L}{2})", "")))
                        .toList())
                : without(NameReader.split(sources.get(0)), roleWords);
        String name = String.join("_", Name.withoutInitials(words));
        if (key) {
            return words.stream().allMatch(Vocabulary::isKeyWord)
                    ? table + "_" + (name.isEmpty() ? "code" : name)
                    : name;
        }
        return name.isEmpty() ? "name" : name;
    }

    /** Whether the words name roles that one kind of thing takes, such as origin and destination. */
    public static boolean areOpposite(Set<String> words, Set<String> others) {
        return Vocabulary.OPPOSITE_ROLES.stream().anyMatch(kind -> isRole(words, kind) && isRole(others, kind));
    }

    private static boolean isRole(Set<String> words, Set<String> kind) {
        return words.stream().anyMatch(kind::contains)
                && words.stream().allMatch(word -> kind.contains(word) || word.length() <= 2);
    }

    /** Whether both name the same thing, and not only the same kind of column, as "code" or "type" do. */
    public static boolean shareWord(List<String> words, List<String> others) {
        return words.stream()
                .anyMatch(word -> others.contains(word)
                        && word.length() > 2
                        && !Name.isNumber(word)
                        && !word.equals("status")
                        && !Vocabulary.isMarker(word)
                        && !Vocabulary.KINDS.contains(word)
                        && !Vocabulary.FILLERS.contains(word));
    }

    /** Whether a series has no name of its own, as {@code column_3} and {@code v12} have none. */
    public static boolean isPlaceholder(List<String> words, boolean numbered) {
        return numbered
                && words.size() == 1
                && (Vocabulary.PLACEHOLDERS.contains(words.get(0)) || PLACEHOLDER_LETTERS.contains(words.get(0)));
    }

    /** Whether a numbered series holds the lines or levels of one value, as {@code address1} and {@code address2} do. */
    public static boolean isPartOfOneValue(List<String> words) {
        List<String> meaningful = without(words, List.of("code", "id"));
        return Vocabulary.PARTS.contains(Name.last(meaningful))
                && (!Name.last(words).equals("name") || words.size() == 1);
    }

    private static List<String> common(List<List<String>> names) {
        return names.get(0).stream()
                .filter(word -> names.stream().allMatch(name -> name.contains(word)))
                .distinct()
                .toList();
    }

    private static List<String> without(List<String> words, Collection<String> dropped) {
        return words.stream().filter(word -> !dropped.contains(word)).toList();
    }
}
