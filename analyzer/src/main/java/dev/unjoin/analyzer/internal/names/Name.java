package dev.unjoin.analyzer.internal.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A column or table name taken apart, whether it is camelCase, snake_case, UPPER or spaced.
 *
 * @param words in lower case, without digits
 * @param stem the words that say what the name is about: no short table prefix, and no word such as "id" or "name"
 */
public record Name(List<String> words, List<String> stem, NameRole role) {
    private static final Pattern BOUNDARY =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
    private static final int LONGEST_TABLE_PREFIX = 2;
    private static final int SHORTEST_WORD = 3;

    public static Name of(String text) {
        return of(split(text));
    }

    /** Takes a table's column names together: a first word that all share says nothing about any. */
    public static List<Name> ofAll(List<String> texts) {
        List<List<String>> all = texts.stream().map(Name::split).toList();
        boolean shared = all.size() > 2
                && all.stream()
                        .allMatch(words -> !words.isEmpty()
                                && words.get(0).equals(all.get(0).get(0)));
        List<Name> names = all.stream()
                .map(words -> of(shared ? words.subList(1, words.size()) : words))
                .toList();
        return names.stream()
                .map(name -> name.identifies() ? name.withoutOwner(names) : name)
                .toList();
    }

    /** Beside {@code customer_name}, and with no {@code customer_id}, {@code invoice_customer_id} is about a customer. */
    private Name withoutOwner(List<Name> names) {
        for (int start = 0; start < stem.size(); start++) {
            List<String> rest = stem.subList(start, stem.size());
            if (start > 0 && names.stream().anyMatch(other -> other.identifies() && other.stem.equals(rest))) {
                break;
            }
            if (names.stream().anyMatch(other -> !other.identifies() && other.matching(rest, 0) == rest.size())) {
                return new Name(words, rest, role);
            }
        }
        return this;
    }

    private static Name of(List<String> words) {
        List<String> stem = new ArrayList<>(words);
        if (stem.size() > 1 && isMarker(stem.get(stem.size() - 1))) {
            stem.remove(stem.size() - 1);
        } else if (!stem.isEmpty() && isKeyWord(stem.get(0))) {
            stem.remove(0);
        }
        while (stem.size() > 1 && stem.get(0).length() <= LONGEST_TABLE_PREFIX) {
            stem.remove(0);
        }
        return new Name(List.copyOf(words), List.copyOf(stem), role(words));
    }

    private static List<String> split(String text) {
        List<String> words = BOUNDARY.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(ArrayList::new));
        if (words.isEmpty()) {
            return words;
        }
        String last = words.get(words.size() - 1);
        if (!Vocabulary.NOT_GLUED.matcher(last).matches() && !isMarker(last) && !Vocabulary.DETAILS.contains(last)) {
            Vocabulary.GLUED_ENDINGS.stream()
                    .filter(ending -> last.endsWith(ending) && last.length() >= ending.length() + SHORTEST_WORD)
                    .findFirst()
                    .ifPresent(ending -> {
                        words.set(words.size() - 1, last.substring(0, last.length() - ending.length()));
                        words.add(ending);
                    });
        }
        if (words.size() == 1 && last.length() > 2 && last.matches("(emp|dept|cust|order|acct|item|part|inv)no")) {
            return List.of(last.substring(0, last.length() - 2), "no");
        }
        return words;
    }

    private static NameRole role(List<String> words) {
        if (words.isEmpty()) {
            return NameRole.UNKNOWN;
        }
        String first = words.get(0);
        String last = words.get(words.size() - 1);
        if (Vocabulary.IDENTIFIERS.contains(last) || (Vocabulary.IDENTIFIERS.contains(first) && !first.equals("key"))) {
            return NameRole.IDENTIFIER;
        }
        if (Vocabulary.CODES.contains(last) || (first.startsWith("cod") && Vocabulary.CODES.contains(first))) {
            String subject = words.get(Math.max(0, words.size() - 2));
            if (Vocabulary.PERIODS.contains(subject)) {
                return NameRole.PERIOD;
            }
            return Vocabulary.DETAILS.contains(subject) && !subject.equals("status") ? NameRole.DETAIL : NameRole.CODE;
        }
        // The last word that means something decides: "delivery_date_local", "year_total".
        for (int index = words.size() - 1; index >= 0; index--) {
            NameRole role = roleOfWord(words.get(index));
            if (role != NameRole.UNKNOWN) {
                // A period is known by its start.
                return role == NameRole.MOMENT && words.stream().anyMatch(Vocabulary.ENDS::contains)
                        ? NameRole.DETAIL
                        : role;
            }
        }
        return NameRole.UNKNOWN;
    }

    private static NameRole roleOfWord(String word) {
        if (Vocabulary.LABELS.contains(word)) {
            return NameRole.LABEL;
        }
        if (Vocabulary.DETAILS.contains(word)) {
            return NameRole.DETAIL;
        }
        if (Vocabulary.PERIODS.contains(word)) {
            return NameRole.PERIOD;
        }
        if (Vocabulary.MOMENTS.contains(word)) {
            return NameRole.MOMENT;
        }
        return Vocabulary.MEASURES.contains(word) ? NameRole.MEASURE : NameRole.UNKNOWN;
    }

    private static boolean isKeyWord(String word) {
        return Vocabulary.IDENTIFIERS.contains(word) || Vocabulary.CODES.contains(word);
    }

    private static boolean isMarker(String word) {
        return isKeyWord(word) || Vocabulary.LABELS.contains(word);
    }

    /** Whether the name calls its column an identifier or a code. */
    public boolean identifies() {
        return role == NameRole.IDENTIFIER || role == NameRole.CODE;
    }

    /** Whether this names an attribute of what {@code key} identifies, rather than another reference to it. */
    public boolean describes(Name key) {
        return mentions(key) && !refersTo(key) && !words.equals(key.words);
    }

    /** {@code home_port_id} refers to {@code port_id}. */
    public boolean refersTo(Name key) {
        return role == NameRole.IDENTIFIER
                && stem.size() >= key.stem.size()
                && stem.subList(stem.size() - key.stem.size(), stem.size()).equals(key.stem);
    }

    /** Whether the whole stem of {@code key} appears in this name, in order and unbroken. */
    private boolean mentions(Name key) {
        return !key.stem.isEmpty()
                && IntStream.rangeClosed(0, words.size() - key.stem.size())
                        .anyMatch(start -> matching(key.stem, start) == key.stem.size());
    }

    /** The words of the key's stem that this name mentions or starts with. */
    public int wordsInCommon(Name key) {
        if (refersTo(key)) {
            return 0;
        }
        return mentions(key) ? key.stem.size() : matching(key.stem, 0);
    }

    /** Whether both names end in the same word, or for identifiers in the same two. */
    public boolean endsLike(Name other) {
        int tail = identifies() ? 2 : 1;
        return Math.min(words.size(), other.words.size()) >= tail
                && words.subList(words.size() - tail, words.size())
                        .equals(other.words.subList(other.words.size() - tail, other.words.size()));
    }

    /** The number of first words that the two names share. */
    public int sharedPrefix(Name other) {
        int shared = 0;
        while (shared < Math.min(words.size(), other.words.size())
                && words.get(shared).equals(other.words.get(shared))) {
            shared++;
        }
        return shared;
    }

    /** The stem with common abbreviations spelled out. */
    public List<String> spelledOut() {
        return stem.stream()
                .map(word -> Vocabulary.ABBREVIATIONS.getOrDefault(word, word))
                .toList();
    }

    private int matching(List<String> wanted, int start) {
        int count = 0;
        while (count < wanted.size()
                && start + count < words.size()
                && sameWord(words.get(start + count), wanted.get(count))) {
            count++;
        }
        return count;
    }

    /** Lets "cust" match "customer", and "order" match "orderdate". */
    private static boolean sameWord(String word, String wanted) {
        return word.equals(wanted)
                || (wanted.length() >= SHORTEST_WORD && word.startsWith(wanted))
                || wanted.equals(Vocabulary.ABBREVIATIONS.get(word));
    }
}
