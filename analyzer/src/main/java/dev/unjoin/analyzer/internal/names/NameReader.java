package dev.unjoin.analyzer.internal.names;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atteo.evo.inflector.English;

/**
 * Takes names apart, whether they are camelCase, snake_case, UPPER, spaced or run together. The names of one table or
 * schema explain each other: beside {@code order_id}, {@code orderstatus} is two words and {@code orders} a plural.
 */
public final class NameReader {
    private static final Pattern BOUNDARY = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})"
            + "|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
    private static final Pattern PLURAL = Pattern.compile("(?is).*\\p{L}{2}[^\\P{L}sui]s");
    private static final int SHORTEST_WORD = 3;
    private static final int SHORTEST_UNKNOWN_PART = 5;

    private static final Map<String, String> KNOWN_SINGULARS = Stream.concat(
                    Vocabulary.ABBREVIATIONS.values().stream(), Vocabulary.IRREGULAR_NOUNS.stream())
            .collect(Collectors.toUnmodifiableMap(English::plural, Function.identity()));

    private final Set<String> written = new TreeSet<>();
    private final Set<String> subjects = new HashSet<>();
    private final Map<String, String> singulars = new HashMap<>(KNOWN_SINGULARS);

    /** Takes all the names that stand together. */
    public NameReader(Collection<String> texts) {
        texts.forEach(text -> written.addAll(split(text)));
        written.forEach(word -> singulars.put(English.plural(word), word));
        for (String text : texts) {
            List<String> words = split(text).stream().flatMap(this::splitEnding).toList();
            if (words.size() > 1 && Vocabulary.isKeyWord(Name.last(words))) {
                String subject = words.get(words.size() - 2);
                subjects.add(subject);
                singulars.put(English.plural(subject), subject);
            }
        }
    }

    public static NameReader ofTable(String table, List<String> columns) {
        return new NameReader(Stream.concat(columns.stream(), Stream.of(table)).toList());
    }

    /** Reads a table's column names. A first word that all of them share says nothing about any, and is left out. */
    public List<Name> readColumns(List<String> texts) {
        List<List<String>> all = texts.stream().map(this::words).toList();
        boolean shared = all.size() > 2
                && all.stream()
                        .allMatch(words -> words.size() > 1
                                && words.get(0).equals(all.get(0).get(0)));
        return IntStream.range(0, all.size())
                .mapToObj(column -> name(
                        texts.get(column),
                        all.get(column).subList(shared ? 1 : 0, all.get(column).size())))
                .toList();
    }

    public Name read(String text) {
        return name(text, words(text));
    }

    /** A table is named for what its rows are, whatever kind of table it says that it is. */
    public Name readTable(String text) {
        List<String> all = words(text).stream().map(NameReader::singular).toList();
        List<String> words = all.stream()
                .filter(word -> !Vocabulary.TABLE_WORDS.contains(word))
                .toList();
        List<String> subject = words.isEmpty() ? all : words;
        return new Name(all, subject, Name.withoutInitials(subject), "", NameRole.UNKNOWN, false, false);
    }

    /** The inflector only makes plurals, so this asks it which likely singular has this one. */
    static String singular(String word) {
        if (!PLURAL.matcher(word).matches() || English.plural(word).equals(word)) {
            return word.equals("people") ? "person" : word;
        }
        return Stream.of(
                        word.replaceFirst("ies$", "y"),
                        word.replaceFirst("(?<=l)ves$", "f"),
                        word.replaceFirst("(?<=ss|x|ch|sh|tus)es$", ""),
                        word.replaceFirst("s$", ""))
                .filter(singular ->
                        !singular.equals(word) && English.plural(singular).equals(word))
                .findFirst()
                .orElse(word);
    }

    private List<String> words(String text) {
        return split(text).stream()
                .flatMap(this::splitEnding)
                .flatMap(this::splitSubject)
                .map(this::usualForm)
                .toList();
    }

    /** The words as they are written, in lower case. */
    public static List<String> split(String text) {
        return BOUNDARY.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private Stream<String> splitEnding(String word) {
        Optional<String> ending = Stream.concat(Vocabulary.GLUED_ENDINGS.stream(), Vocabulary.DOUBTFUL_ENDINGS.stream())
                .filter(end -> word.endsWith(end) && word.length() >= end.length() + SHORTEST_WORD)
                .findFirst();
        if (ending.isEmpty() || Vocabulary.knows(word)) {
            return Stream.of(word);
        }
        String head = word.substring(0, word.length() - ending.get().length());
        boolean glued = Vocabulary.GLUED_ENDINGS.contains(ending.get())
                || !Vocabulary.NOT_GLUED.matcher(word).matches()
                || isWord(head)
                || written.contains(head + "name")
                || written.contains(English.plural(head));
        return glued ? Stream.of(head, ending.get()) : Stream.of(word);
    }

    /** {@code orderdate} beside {@code order_id}, but not {@code card} or {@code carrier} beside {@code car_id}. */
    private Stream<String> splitSubject(String word) {
        if (Vocabulary.knows(word) || subjects.contains(word) || singulars.containsKey(word)) {
            return Stream.of(word);
        }
        for (int cut = word.length() - SHORTEST_WORD; cut >= SHORTEST_WORD; cut--) {
            String head = word.substring(0, cut);
            String rest = word.substring(cut);
            boolean twoWords = subjects.contains(head)
                    ? isWord(rest) || Math.min(cut, rest.length()) >= SHORTEST_UNKNOWN_PART
                    : cut > SHORTEST_WORD && rest.length() > SHORTEST_WORD && Vocabulary.knows(rest);
            if (twoWords) {
                return Stream.of(head, rest);
            }
        }
        return Stream.of(word);
    }

    private boolean isWord(String word) {
        return written.contains(word) || Vocabulary.knows(word) || Vocabulary.ABBREVIATIONS.containsKey(word);
    }

    /** Singular where the singular is in use too, and spelled out. */
    private String usualForm(String word) {
        String singular = word.length() > SHORTEST_WORD ? singulars.getOrDefault(word, word) : word;
        String doubtful = Vocabulary.DOUBTFUL_ABBREVIATIONS.get(singular);
        if (doubtful != null && (written.contains(doubtful) || written.contains(English.plural(doubtful)))) {
            return doubtful;
        }
        return Vocabulary.ABBREVIATIONS.getOrDefault(singular, singular);
    }

    private static Name name(String text, List<String> all) {
        String last = Name.last(all);
        boolean numbered = Name.isNumber(last) || (all.size() > 1 && (last.equals("x") || last.equals("y")));
        List<String> words = numbered ? all.subList(0, all.size() - 1) : all;
        NameRole role = NameRole.of(words);
        List<String> subject =
                withoutEnding(words, word -> Vocabulary.isKeyWord(word) || Vocabulary.POINTERS.contains(word), 0);
        if (subject.size() > 1 && Vocabulary.isKeyWord(subject.get(0)) && role.identifies()) {
            subject = subject.subList(1, subject.size());
        }
        boolean points = subject.size() < words.size() || Name.last(words).equals("by");
        return new Name(
                words,
                (points ? subject : all).stream().map(NameReader::singular).toList(),
                stem(words),
                numbered ? last : "",
                role,
                points,
                !points && PLURAL.matcher(text).matches());
    }

    private static List<String> stem(List<String> words) {
        List<String> stem = withoutEnding(words, Vocabulary::isMarker, 1);
        boolean keyWordFirst = stem.equals(words) && !stem.isEmpty() && Vocabulary.isKeyWord(stem.get(0));
        return Name.withoutInitials(keyWordFirst ? stem.subList(1, stem.size()) : stem);
    }

    private static List<String> withoutEnding(List<String> words, Predicate<String> dropped, int kept) {
        int end = words.size();
        while (end > kept && dropped.test(words.get(end - 1))) {
            end--;
        }
        return words.subList(0, end);
    }
}
