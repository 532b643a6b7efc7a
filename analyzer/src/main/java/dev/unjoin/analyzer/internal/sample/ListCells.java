package dev.unjoin.analyzer.internal.sample;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of a sampled column that might be lists. Unlike all others, a few of these are kept as text. */
public final class ListCells {
    /** The characters at which a text may be split, the least ambiguous first. */
    public static final String DELIMITERS = "|;,";

    /** Adapters fetch a long value as its start and a digest. */
    private static final Pattern SHORTENED = Pattern.compile("(?s)(.{100})\\p{XDigit}{32,64}");

    private static final int LONGEST_KEPT = 400;

    private final int limit;
    private final Set<String> kept = new LinkedHashSet<>();
    private final int[] delimited = new int[DELIMITERS.length()];
    private int present;
    private int bracketed;

    /** A value, or the start of a long one. */
    public record Cell(String text, boolean whole) {}

    ListCells(int limit) {
        this.limit = limit;
    }

    void add(String value) {
        present += value.isEmpty() ? 0 : 1;
        boolean keep = value.startsWith("[");
        bracketed += keep ? 1 : 0;
        for (int index = 0; index < delimited.length; index++) {
            if (value.indexOf(DELIMITERS.charAt(index)) >= 0) {
                delimited[index]++;
                keep = true;
            }
        }
        if (keep && kept.size() < limit) {
            kept.add(value.length() > LONGEST_KEPT ? value.substring(0, LONGEST_KEPT) : value);
        }
    }

    /** The first different values that have a delimiter or start with a bracket. */
    public List<Cell> cells() {
        return kept.stream().map(ListCells::cell).toList();
    }

    private static Cell cell(String value) {
        Matcher shortened = SHORTENED.matcher(value);
        return shortened.matches()
                ? new Cell(shortened.group(1), false)
                : new Cell(value, value.length() < LONGEST_KEPT);
    }

    /** The share of the values that have this delimiter. */
    public double share(char delimiter) {
        return (double) delimited[DELIMITERS.indexOf(delimiter)] / Math.max(1, present);
    }

    /** The share of the values that start with a square bracket. */
    public double bracketedShare() {
        return (double) bracketed / Math.max(1, present);
    }
}
