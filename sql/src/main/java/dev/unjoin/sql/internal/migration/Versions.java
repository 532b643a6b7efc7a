package dev.unjoin.sql.internal.migration;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers that follow the highest one in a folder's file names, padded with zeros as that one is. */
record Versions(BigInteger highest, int digits) {
    /** The pattern's first group is the number. {@code digits} pads where no name matches. */
    static Versions among(List<String> names, Pattern numbered, int digits) {
        return names.stream()
                .map(numbered::matcher)
                .filter(Matcher::lookingAt)
                .map(found -> new Versions(
                        new BigInteger(found.group(1)), found.group(1).length()))
                .max(Comparator.comparing(Versions::highest))
                .orElse(new Versions(BigInteger.ZERO, digits));
    }

    String after(int steps) {
        return String.format(Locale.ROOT, "%0" + digits + "d", highest.add(BigInteger.valueOf(steps)));
    }
}
