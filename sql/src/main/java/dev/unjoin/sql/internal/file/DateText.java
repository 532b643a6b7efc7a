package dev.unjoin.sql.internal.file;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One date or timestamp as people write it: {@code 2024-01-31T10:00:00Z}, {@code 1/31/24 9:05 PM}, {@code 31. März 2024}.
 *
 * @param readings the dates that it may mean, by the order of its parts
 * @param needsOrder false where the text shows its order, by a month's name or a leading year of four digits
 * @param shortYear whether the year has two digits
 * @param named whether it has the name of a month or a weekday
 */
record DateText(
        Map<DateOrder, LocalDate> readings,
        boolean needsOrder,
        boolean shortYear,
        boolean named,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    /** Two-digit years are the hundred from this one on, as in Windows and in certificates. */
    static final int FIRST_SHORT_YEAR = 1950;

    private static final int SHORTEST = "1/1/24".length();
    private static final int LONGEST = 64;
    private static final int ISO_LENGTH = "2024-01-31".length();
    private static final int NANO_DIGITS = 9;

    private static final Pattern WEEKDAY =
            Pattern.compile("(?i)(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?,? ");
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/]|\\. ?)(\\d\\d?)\\2(\\d{1,4})\\.?(?!\\d)");
    private static final Pattern EAST_ASIAN = Pattern.compile("(\\d{4})[年년] ?(\\d\\d?)[月월] ?(\\d\\d?)[日일]");
    private static final Pattern DAY_AND_NAME = Pattern.compile(
            "(?<day>\\d\\d?)(?:st|nd|rd|th|er|\\.)?(?: de |[-/ ])?(?<month>\\p{L}{3,12})\\.?(?: de |, |[-/ ])?(?<year>\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern NAME_AND_DAY = Pattern.compile(
            "(?<month>\\p{L}{3,12})\\.?[-/ ] ?(?<day>\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern YEAR_AND_NAME =
            Pattern.compile("(?<year>\\d{4})[-/ ](?<month>\\p{L}{3,12})[-/ ](?<day>\\d\\d?)(?!\\d)");
    private static final Pattern TIME = Pattern.compile(
            "(?:[T:]|,? {1,2}| at )(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,6})0{0,3})?)?"
                    + "(?:[ \u202f]?(?<half>[AaPp])\\.?[Mm]\\.?)? ?(?<offset>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?");

    /** Null for anything else, such as 30 February. */
    static @Nullable DateText parse(String text) {
        if (text.length() < SHORTEST || text.length() > LONGEST) {
            return null;
        }
        try {
            return startsWithIsoDate(text) ? iso(text) : local(text.strip());
        } catch (DateTimeException impossible) {
            return null;
        }
    }

    static boolean startsWithIsoDate(String text) {
        for (int index = 0; index < ISO_LENGTH; index++) {
            boolean dash = index == 4 || index == 7;
            if (index >= text.length()
                    || (dash ? text.charAt(index) != '-' : !NumberText.isDigit(text.charAt(index)))) {
                return false;
            }
        }
        return true;
    }

    /** The date in that order, or null if there is none. */
    @Nullable
    LocalDate date(DateOrder order) {
        return readings.get(needsOrder ? order : DateOrder.YMD);
    }

    private static @Nullable DateText iso(String text) {
        LocalDate date = LocalDate.of(
                Integer.parseInt(text, 0, 4, 10), Integer.parseInt(text, 5, 7, 10), Integer.parseInt(text, 8, 10, 10));
        return date.getYear() == 0 ? null : certain(date, false, false).withTime(text, ISO_LENGTH);
    }

    private static @Nullable DateText local(String whole) {
        Matcher weekday = WEEKDAY.matcher(whole);
        boolean hasWeekday = weekday.lookingAt();
        String text = hasWeekday ? whole.substring(weekday.end()) : whole;
        Matcher parts = NUMERIC.matcher(text);
        if (parts.lookingAt()) {
            DateText date = numeric(parts.group(1), parts.group(3), parts.group(4), parts.group(2), hasWeekday);
            return date == null ? null : date.withTime(text, parts.end());
        }
        if (parts.usePattern(EAST_ASIAN).lookingAt()) {
            LocalDate date = date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
            return date == null ? null : certain(date, false, hasWeekday).withTime(text, parts.end());
        }
        for (Pattern form : List.of(DAY_AND_NAME, NAME_AND_DAY, YEAR_AND_NAME)) {
            if (parts.usePattern(form).lookingAt()
                    && (parts.end() == text.length()
                            || TIME.matcher(text.substring(parts.end())).matches())) {
                LocalDate date = date(parts.group("year"), MonthNames.number(parts.group("month")), parts.group("day"));
                return date == null
                        ? null
                        : certain(date, parts.group("year").length() == 2, true).withTime(text, parts.end());
            }
        }
        return null;
    }

    private static @Nullable DateText numeric(
            String first, String second, String third, String separator, boolean named) {
        boolean padded = first.length() > 1 && second.length() > 1 && third.length() > 1;
        boolean shortYear = first.length() <= 2 && third.length() <= 2;
        // 1.2.10 and 2024.1.3 are versions.
        if (separator.equals(".") && !padded && third.length() < 4) {
            return null;
        }
        if (first.length() > 2) {
            LocalDate date = date(first, Integer.parseInt(second), third);
            return date == null ? null : certain(date, false, named);
        }
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        readings.compute(DateOrder.DMY, (order, none) -> date(third, Integer.parseInt(second), first));
        readings.compute(DateOrder.MDY, (order, none) -> date(third, Integer.parseInt(first), second));
        if (shortYear && padded && !separator.startsWith(".")) {
            readings.compute(DateOrder.YMD, (order, none) -> date(first, Integer.parseInt(second), third));
        }
        return readings.isEmpty() ? null : new DateText(readings, true, shortYear, named, null, null);
    }

    private static DateText certain(LocalDate date, boolean shortYear, boolean named) {
        return new DateText(Map.of(DateOrder.YMD, date), false, shortYear, named, null, null);
    }

    private static @Nullable LocalDate date(String yearDigits, int month, String dayDigits) {
        int year = Integer.parseInt(yearDigits);
        int day = Integer.parseInt(dayDigits);
        if (yearDigits.length() == 2) {
            year = FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
        }
        // 1-2-3456 is a part number. 9999 stands for "no end".
        boolean likely = (year >= 1000 && year < 3000) || year == 9999;
        boolean exists = month >= 1
                && month <= 12
                && day >= 1
                && dayDigits.length() <= 2
                && day <= LocalDate.of(year, month, 1).lengthOfMonth();
        return likely && exists ? LocalDate.of(year, month, day) : null;
    }

    private @Nullable DateText withTime(String text, int start) {
        if (start == text.length()) {
            return this;
        }
        Matcher parts = TIME.matcher(text).region(start, text.length());
        if (!parts.matches()) {
            return null;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null) {
            if (hour < 1 || hour > 12) {
                return null;
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
        LocalTime clock = LocalTime.of(
                hour,
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")),
                fraction.isEmpty() ? 0 : Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length())));
        String zone = parts.group("offset");
        ZoneOffset shift = zone == null ? null : ZoneOffset.of(Character.isLetter(zone.charAt(0)) ? "Z" : zone);
        return new DateText(readings, needsOrder, shortYear, named, clock, shift);
    }
}
