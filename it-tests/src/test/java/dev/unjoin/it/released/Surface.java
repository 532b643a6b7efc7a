package dev.unjoin.it.released;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What programs can rely on, as sorted lines of {@code owner: fact}. A fact that starts with {@code requires} is
 * something that a program must supply, so a new one breaks it. Any other fact breaks a program when it goes.
 */
record Surface(SortedSet<String> lines) {
    private static final String SEPARATOR = ": ";
    private static final String REQUIRES = "requires ";

    Surface() {
        this(new TreeSet<>());
    }

    static Surface of(Collection<String> lines) {
        return new Surface(new TreeSet<>(lines));
    }

    void offers(String owner, String fact) {
        lines.add(owner + SEPARATOR + fact);
    }

    void requires(String owner, String fact) {
        offers(owner, REQUIRES + fact);
    }

    /** The changes since {@code released} that could break a program written against it. */
    List<String> breaks(Surface released) {
        Set<String> releasedOwners = released.lines.stream().map(Surface::owner).collect(Collectors.toSet());
        Stream<String> gone = released.lines.stream().filter(line -> !isRequirement(line) && !lines.contains(line));
        Stream<String> added = lines.stream()
                .filter(line -> isRequirement(line) && !released.lines.contains(line))
                .filter(line -> releasedOwners.contains(owner(line)));
        return Stream.concat(gone.map(line -> "Gone: " + line), added.map(line -> "New: " + line))
                .toList();
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(SEPARATOR));
    }

    private static boolean isRequirement(String line) {
        return line.startsWith(owner(line) + SEPARATOR + REQUIRES);
    }
}
