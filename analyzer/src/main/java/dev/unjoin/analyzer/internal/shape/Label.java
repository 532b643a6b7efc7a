package dev.unjoin.analyzer.internal.shape;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The part of a column's name that tells it from the others of a series.
 *
 * @param template the name with {@link #GAP} for the label
 * @param text as the child table stores it
 */
record Label(String template, Label.Kind kind, String text) {
    static final String GAP = "\0";

    private static final String MONTHS = "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";
    private static final String DAYS =
            "mon(?:day)?|tue(?:s|sday)?|wed(?:nesday)?|thu(?:r|rs|rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?";
    private static final String YEAR_DIGITS = "(?:1[89]|20)\\d\\d";
    private static final String WORD_START = "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))";

    /** What a label is, the more telling kinds first. */
    enum Kind {
        PERIOD(
                "period",
                "(?<!\\d)(?:\\d{1,4}[-_/.]\\d{1,2}[-_/.]\\d{1,4}|" + YEAR_DIGITS
                        + "[-_/. ]?[QqMmWw]?\\d{1,2}|[Qq]\\d[-_ ]?" + YEAR_DIGITS + ")(?!\\d)|" + WORD_START + "(?i:"
                        + MONTHS + ")[-_ ]?\\d{2,4}"),
        YEAR("year", "(?<!\\d)" + YEAR_DIGITS + "(?!\\d)"),
        MONTH("month", WORD_START + "(?i:" + MONTHS + ")(?!\\p{Ll})"),
        WEEKDAY("weekday", WORD_START + "(?i:" + DAYS + ")(?!\\p{Ll})"),
        NUMBER(Nested.POSITION, "(?<!\\d)(?!" + YEAR_DIGITS + "(?!\\d))\\d{1,6}(?!\\d)"),
        RANGE("band", "(?<!\\d)\\d{1,3}(?:[-_]| ?to ?|_to_)\\d{1,3}(?!\\d)"),
        /** Whatever else tells the columns apart. */
        TEXT("label", "(?!)");

        private final String index;
        private final Pattern pattern;

        Kind(String index, String pattern) {
            this.index = index;
            this.pattern = Pattern.compile(pattern);
        }

        /** The usual name of a column that holds such labels. */
        String index() {
            return index;
        }

        boolean isTime() {
            return this == PERIOD || this == YEAR || this == MONTH || this == WEEKDAY;
        }
    }

    /** Each way to read a name as a member of a series. */
    static List<Label> in(String name) {
        return Stream.of(Kind.values())
                .flatMap(kind -> kind.pattern.matcher(name).results().map(match -> at(name, kind, match)))
                .distinct()
                .toList();
    }

    private static Label at(String name, Kind kind, MatchResult match) {
        // A year may stand twice, as in "2019 [YR2019]".
        String template = kind == Kind.YEAR
                ? name.replace(match.group(), GAP)
                : name.substring(0, match.start()) + GAP + name.substring(match.end());
        return new Label(template, kind, match.group());
    }

    /** The name that the first of a series has where it goes without a number, as {@code phone} before {@code phone2}. */
    String unnumbered() {
        return template.replaceFirst("[ _.-]*\\(?" + GAP + "\\)?", "");
    }
}
