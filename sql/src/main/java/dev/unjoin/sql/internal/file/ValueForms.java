package dev.unjoin.sql.internal.file;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Remembers the forms of one column's plain numbers and ISO dates. Values of one form tell {@link NumberStyle} and
 * {@link DateStyle} the same, but for a sum, so only the first need be parsed.
 */
final class ValueForms {
    private static final int LONGEST_NUMBER = 30;
    private static final int DATE_LENGTH = "2024-01-31".length();
    private static final int TIMESTAMP_LENGTH = "2024-01-31 10:00:00".length();
    private static final int FRACTION_DIGITS = 6;

    private final BitSet numbers = new BitSet(0);
    /** By century, a bit for each day. */
    private final Map<Integer, BitSet> days = new HashMap<>();

    private final BitSet times = new BitSet(0);

    /** The next row that has no number of a known form, or else the number of rows. */
    int nextNewNumber(Cells block, int column, int from) {
        int row = from;
        while (row < block.rows() && repeatsNumber(block.bytes(), block.start(row, column), block.end(row, column))) {
            row++;
        }
        return row;
    }

    /** The same for dates. */
    int nextNewDate(Cells block, int column, int from) {
        int row = from;
        while (row < block.rows() && repeatsDate(block.bytes(), block.start(row, column), block.end(row, column))) {
            row++;
        }
        return row;
    }

    /** Whether the text is a number like -12.50, of a form that has been here before. */
    private boolean repeatsNumber(byte[] text, int start, int end) {
        if (start == end || end - start > LONGEST_NUMBER) {
            return false;
        }
        int first = text[start] == '-' ? start + 1 : start;
        int length = end - first;
        int others = ByteSearch.otherThanDigits(text, first, end, 9);
        int point = Integer.numberOfTrailingZeros(others | (1 << length));
        boolean fraction = others == 1 << point && point + 1 < length && text[first + point] == '.';
        if (point == 0 || (others != 0 && !fraction) || (text[first] == '0' && point > 1)) {
            return false;
        }
        int significant = ByteSearch.otherThanDigits(text, first, end, 0) & ~others;
        int leading = Integer.numberOfTrailingZeros(significant | (1 << length));
        int trailing = Math.max(leading, Integer.SIZE - Integer.numberOfLeadingZeros(significant));
        // Either the whole part has digits or zeros lead, so one number says both.
        int magnitude = leading == 0 ? point : LONGEST_NUMBER + leading;
        int form = ((magnitude * 32 + length - point) * 32 + length - trailing) * 2 + first - start;
        return wasSet(numbers, form);
    }

    /** Whether the text is an ISO date that has been here before, with no time or one of a known form. */
    private boolean repeatsDate(byte[] text, int start, int end) {
        if (end - start < DATE_LENGTH || text[start + 4] != '-' || text[start + 7] != '-') {
            return false;
        }
        int century = pair(text, start, 99);
        int year = pair(text, start + 2, 99);
        int month = pair(text, start + 5, 12);
        int day = pair(text, start + 8, 31);
        int time = end - start == DATE_LENGTH ? 0 : timeForm(text, start, end);
        if ((century | year | month | day | time) < 0) {
            return false;
        }
        boolean knownDay =
                wasSet(days.computeIfAbsent(century, unseen -> new BitSet()), (year * 13 + month) * 32 + day);
        return wasSet(times, time * 4 + (month < 10 ? 0 : 2) + (day < 10 ? 0 : 1)) && knownDay;
    }

    /** Above zero for the time in 2024-01-31 10:00:00.25, and below for any other kind. */
    private static int timeForm(byte[] text, int start, int end) {
        int point = start + TIMESTAMP_LENGTH;
        int places = end - point - 1;
        boolean fraction = places > 0
                && places <= FRACTION_DIGITS
                && text[point] == '.'
                && ByteSearch.otherThanDigits(text, point + 1, end, 9) == 0;
        int at = start + DATE_LENGTH;
        if ((end != point && !fraction)
                || (text[at] != ' ' && text[at] != 'T')
                || text[at + 3] != ':'
                || text[at + 6] != ':') {
            return -1;
        }
        int hour = pair(text, at + 1, 23);
        int minute = pair(text, at + 4, 59);
        int second = pair(text, at + 7, 59);
        int significant = Math.max(0, places);
        while (significant > 0 && text[point + significant] == '0') {
            significant--;
        }
        int zeros = (minute == 0 ? 4 : 0) + (second == 0 ? 2 : 0) + (text[at] == 'T' ? 1 : 0);
        return (hour | minute | second) < 0 ? -1 : 1 + (((places + 1) * 8 + significant) * 24 + hour) * 8 + zeros;
    }

    /** Two digits as a number, or -1. */
    private static int pair(byte[] text, int at, int greatest) {
        int value = 10 * (text[at] - '0') + text[at + 1] - '0';
        return ByteSearch.otherThanDigits(text, at, at + 2, 9) == 0 && value <= greatest ? value : -1;
    }

    private static boolean wasSet(BitSet seen, int index) {
        if (seen.get(index)) {
            return true;
        }
        seen.set(index);
        return false;
    }
}
