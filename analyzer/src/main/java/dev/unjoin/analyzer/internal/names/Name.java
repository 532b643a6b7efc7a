package dev.unjoin.analyzer.internal.names;

import java.util.Collections;
import java.util.List;

/**
 * A column or table name as {@link NameReader} takes it apart.
 *
 * @param words in lower case; a number inside the name is a word too
 * @param subject what it names: its words, in the singular, and ordinal without those that point, such as "id" or "by". Empty for {@code id}
 * @param stem what it is about: also without a table's initials, an ordinal, or a word such as "name"
 * @param ordinal what tells twins apart, as in {@code phone2} or {@code name_y}; else empty
 * @param points whether it says that its column points at something
 * @param plural whether it ends in a plural, as counts do
 */
public record Name(
        List<String> words,
        List<String> subject,
        List<String> stem,
        String ordinal,
        NameRole role,
        boolean points,
        boolean plural) {
    private static final int LONGEST_INITIALS = 2;

    /** Reads a name that has no others beside it. */
    public static Name of(String text) {
        return new NameReader(List.of(text)).read(text);
    }

    /** Whether the name calls its column an identifier or a code. */
    public boolean identifies() {
        return role.identifies();
    }

    /** Whether the name is only a letter or two and a number, as in {@code c17}. */
    public boolean isMeaningless() {
        return !points
                && subject.stream()
                        .allMatch(word -> word.length() <= LONGEST_INITIALS
                                || isNumber(word)
                                || Vocabulary.PLACEHOLDERS.contains(word));
    }

    public static List<String> withoutInitials(List<String> words) {
        int start = 0;
        while (start < words.size() - 1
                && words.get(start).length() <= LONGEST_INITIALS
                && !isNumber(words.get(start + 1))) {
            start++;
        }
        return words.subList(start, words.size());
    }

    /** {@code title} or {@code full_name}, which do not say whose they are. */
    public boolean isPlainLabel() {
        return role == NameRole.LABEL
                && stem.stream().allMatch(word -> Vocabulary.isMarker(word) || Vocabulary.FILLERS.contains(word));
    }

    public boolean isPostalCode() {
        return words.stream().anyMatch(Vocabulary.POSTAL_CODES::contains);
    }

    public boolean isPlace() {
        return Vocabulary.PLACES.contains(last(stem));
    }

    /** Whether it names text that is chosen to be unique. */
    public boolean isHandle() {
        return words.stream().anyMatch(Vocabulary.HANDLES::contains);
    }

    /** Whether this names an attribute of what {@code key} identifies, rather than another reference to it. */
    public boolean describes(Name key) {
        return mentions(key.stem) && !refersTo(key) && !words.equals(key.words);
    }

    /** {@code home_port_id} refers to {@code port_id}. */
    public boolean refersTo(Name key) {
        return role == NameRole.IDENTIFIER && !key.stem.isEmpty() && sharedEnding(stem, key.stem) == key.stem.size();
    }

    /** Whether these words appear in the name, in order and unbroken. */
    public boolean mentions(List<String> phrase) {
        return !phrase.isEmpty() && Collections.indexOfSubList(words, phrase) >= 0;
    }

    /** How many of the last words of the key's stem this name has: {@code brand_name} has one of {@code goods_brand_id}. */
    public int wordsNaming(Name key) {
        if (refersTo(key) || words.equals(key.words)) {
            return 0;
        }
        int length = key.stem.size();
        while (length > 0 && !mentions(key.stem.subList(key.stem.size() - length, key.stem.size()))) {
            length--;
        }
        return length;
    }

    /** {@code team_code} is about the same as {@code team_id}. */
    public boolean isAbout(Name other) {
        return !stem.isEmpty()
                && stem.stream()
                        .distinct()
                        .toList()
                        .equals(other.stem.stream().distinct().toList());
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

    /** The number of last words that the two names share. */
    public int sharedEnding(Name other) {
        return sharedEnding(words, other.words);
    }

    public String lastWord() {
        return last(words);
    }

    public static boolean isNumber(String word) {
        return !word.isEmpty() && Character.isDigit(word.charAt(0));
    }

    public static String last(List<String> words) {
        return words.isEmpty() ? "" : words.get(words.size() - 1);
    }

    private static int sharedEnding(List<String> one, List<String> other) {
        int shared = 0;
        while (shared < Math.min(one.size(), other.size())
                && one.get(one.size() - 1 - shared).equals(other.get(other.size() - 1 - shared))) {
            shared++;
        }
        return shared;
    }
}
