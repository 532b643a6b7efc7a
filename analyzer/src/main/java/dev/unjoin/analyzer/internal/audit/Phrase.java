package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words of a name that say what it is about.
 *
 * @param text the words run together, so that {@code mediatype} equals {@code media_type}
 * @param core the same without the initials that some schemas put before every name
 */
record Phrase(List<String> words, String text, String core) {
    private static final int SHORTEST_GLUED = 4;

    static Phrase of(List<String> words) {
        return new Phrase(words, String.join("", words), String.join("", Name.withoutInitials(words)));
    }

    boolean isEmpty() {
        return words.isEmpty();
    }

    String last() {
        return Name.last(words);
    }

    Phrase plus(Phrase other) {
        return of(Stream.concat(words.stream(), other.words.stream()).toList());
    }

    /** A short ending must be whole words: {@code scar} does not end with {@code car}. */
    boolean endsWith(String ending) {
        if (ending.isEmpty() || Name.isNumber(ending) || !text.endsWith(ending)) {
            return false;
        }
        int length = 0;
        for (int index = words.size() - 1; length < ending.length(); index--) {
            length += words.get(index).length();
        }
        return length == ending.length() || ending.length() >= SHORTEST_GLUED;
    }

    boolean contains(String part) {
        return part.length() >= SHORTEST_GLUED && text.contains(part);
    }

    String initials() {
        return words.stream().map(word -> word.substring(0, 1)).collect(Collectors.joining());
    }
}
