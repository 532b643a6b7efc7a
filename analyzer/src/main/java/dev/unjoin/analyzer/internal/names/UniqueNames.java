package dev.unjoin.analyzer.internal.names;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out names that differ from all others. Letter case is ignored, as most engines ignore it. Not thread-safe. */
public final class UniqueNames {
    private final int maxBytes;
    private final UnaryOperator<String> fold;
    private final Set<String> taken = new HashSet<>();

    private UniqueNames(int maxBytes, UnaryOperator<String> fold, Collection<String> existing) {
        this.maxBytes = maxBytes;
        this.fold = fold;
        existing.forEach(this::reserve);
    }

    /** For names of any length. */
    public static UniqueNames besides(Collection<String> existing) {
        return besides(existing, Integer.MAX_VALUE);
    }

    /** For names of at most so many bytes of UTF-8. */
    public static UniqueNames besides(Collection<String> existing, int maxBytes) {
        return new UniqueNames(maxBytes, name -> name.toLowerCase(Locale.ROOT), existing);
    }

    /** For labels that no engine sees, where {@code Item} and {@code item} are two names. */
    public static UniqueNames caseSensitive() {
        return new UniqueNames(Integer.MAX_VALUE, UnaryOperator.identity(), List.of());
    }

    /** Takes exactly this name, and tells whether it was free. */
    public boolean reserve(String name) {
        return taken.add(fold.apply(name));
    }

    /** The stem with the first suffix that is free, else with the last one and a number. The stem is cut to fit. */
    public String take(String stem, String... suffixes) {
        String last = "";
        for (String suffix : suffixes.length == 0 ? new String[] {""} : suffixes) {
            if (reserve(fitted(stem, suffix))) {
                return fitted(stem, suffix);
            }
            last = suffix;
        }
        int number = 2;
        while (!reserve(fitted(stem, last + "_" + number))) {
            number++;
        }
        return fitted(stem, last + "_" + number);
    }

    private String fitted(String stem, String suffix) {
        boolean upperCase = stem.equals(stem.toUpperCase(Locale.ROOT)) && !stem.equals(stem.toLowerCase(Locale.ROOT));
        String kept = stem;
        while (!kept.isEmpty() && (kept + suffix).getBytes(StandardCharsets.UTF_8).length > maxBytes) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        // Some engines refuse a name that ends in a space.
        return (kept + (upperCase ? suffix.toUpperCase(Locale.ROOT) : suffix)).stripTrailing();
    }

    public int maxBytes() {
        return maxBytes;
    }
}
