package dev.unjoin.sql.internal.file;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One number as people write it: {@code -1,234.50}, {@code .75}, {@code 1e-05}, {@code ($980)}, {@code 7,5 %}. */
final class NumberText {
    private static final int LONGEST = 100;
    private static final int LONGEST_UNIT = 4;
    private static final String SPACES = " \u00a0\u202f";
    private static final String MINUS_SIGNS = "-\u2212";
    private static final Set<String> CURRENCY_WORDS = Set.of(
            "kr", "kr.", "zł", "Kč", "Ft", "lei", "лв.", "руб", "руб.", "грн", "TL", "Fr.", "Rs", "Rs.", "Rp", "RM",
            "円", "元", "원");

    private final String text;
    private final char point;
    private final char[] digits;
    private int position;
    private int count;
    private int places;
    private int exponent;
    private boolean scientific;
    private boolean negative;
    private boolean plus;
    private boolean accounting;
    private boolean doubtful;
    private boolean decorated;
    private boolean grouped;
    private String unit = "";

    private NumberText(String text, char point) {
        this.text = text;
        this.point = point;
        this.digits = new char[text.length()];
    }

    /**
     * Null for anything else, and for what is more likely a code: {@code 007}, {@code +5}, {@code 12E3}. Written by hand
     * because it runs for each value of a file.
     *
     * @param stored whether the file's format stores numbers as such
     */
    static @Nullable NumberText parse(String text, char point, boolean stored) {
        if (text.length() > LONGEST) {
            return null;
        }
        NumberText number = new NumberText(text, point);
        return number.scan(stored) ? number : null;
    }

    static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private boolean scan(boolean stored) {
        boolean bracketed = !isDigit(peek(0)) && scanPrefix();
        if (!scanWhole(stored)) {
            return false;
        }
        if (peek(0) == point && isDigit(peek(1))) {
            position++;
            places = scanDigits();
        }
        if (count == 0 || !scanExponent(stored)) {
            return false;
        }
        return (position == text.length() && !bracketed && !plus) || scanSuffix(bracketed);
    }

    /** Tells whether it opened a bracket. */
    private boolean scanPrefix() {
        skipSpaces();
        boolean bracketed = take("(");
        negative = !bracketed && take(MINUS_SIGNS);
        plus = !bracketed && !negative && take("+");
        if (scanUnit() && !bracketed && !negative && !plus) {
            skipSpaces();
            bracketed = take("(");
            negative = !bracketed && take(MINUS_SIGNS);
        }
        if (!unit.isEmpty()) {
            skipSpaces();
        }
        decorated = position > (text.startsWith("-") ? 1 : 0) || peek(0) == point;
        return bracketed;
    }

    private boolean scanSuffix(boolean bracketed) {
        decorated = true;
        boolean closed = bracketed && take(")");
        boolean trailingMinus = !bracketed && !negative && !plus && take(MINUS_SIGNS);
        skipSpaces();
        if (unit.isEmpty()) {
            scanUnit();
        }
        closed |= bracketed && !closed && take(")");
        skipSpaces();
        accounting = bracketed || trailingMinus;
        negative |= accounting;
        doubtful |= accounting;
        return position == text.length() && closed == bracketed && (!plus || !unit.isEmpty());
    }

    private boolean scanWhole(boolean stored) {
        int first = scanDigits();
        if (first > 0 && digits[0] == '0') {
            return first == 1;
        }
        char separator = peek(0);
        // A stored number such as 1.234 must never be taken for thousands.
        boolean separates = separator == ','
                || (separator == '.' && (!stored || text.indexOf(',') > 0))
                || "'\u2019".indexOf(separator) >= 0
                || SPACES.indexOf(separator) >= 0;
        if (first == 0 || first > 3 || separator == point || !separates || !isDigit(peek(1))) {
            return true;
        }
        grouped = true;
        doubtful |= separator == ' ';
        int group = 0;
        boolean thousands = false;
        boolean lakhs = false;
        while (peek(0) == separator && isDigit(peek(1))) {
            thousands |= group == 3;
            lakhs |= group == 2;
            position++;
            group = scanDigits();
            if (group != 2 && group != 3) {
                return false;
            }
        }
        doubtful |= lakhs;
        return group == 3 && !(lakhs && (thousands || first > 2 || separator != ','));
    }

    private boolean scanExponent(boolean stored) {
        boolean signed = peek(1) == '-' || peek(1) == '+';
        int start = signed ? 2 : 1;
        if ((peek(0) != 'e' && peek(0) != 'E') || !isDigit(peek(start))) {
            return true;
        }
        int sign = peek(1) == '-' ? -1 : 1;
        scientific = true;
        position += start;
        int length = 0;
        for (; isDigit(peek(0)) && length < 3; length++) {
            exponent = 10 * exponent + sign * (text.charAt(position++) - '0');
        }
        return stored || places > 0 || (signed && length > 1);
    }

    /** A sign such as €, US$ or %, or a currency's code or abbreviation. */
    private boolean scanUnit() {
        int end = position;
        boolean sign = false;
        while (end < text.length() && end - position <= LONGEST_UNIT && !sign) {
            char next = text.charAt(end);
            sign = next == '%' || next == '\u2030' || Character.getType(next) == Character.CURRENCY_SYMBOL;
            if (!sign && !Character.isLetter(next) && (next != '.' || end == position)) {
                break;
            }
            end++;
        }
        if (end == position || end - position > LONGEST_UNIT) {
            return false;
        }
        String found = text.substring(position, end);
        boolean percent = found.endsWith("%") || found.endsWith("\u2030");
        boolean known = sign
                ? found.length() == 1 || (!percent && found.matches("[A-Z]{1,3}."))
                : CURRENCY_WORDS.contains(found) || (found.length() == 3 && IsoCurrencies.CODES.contains(found));
        if (known) {
            unit = found;
            doubtful |= !sign && found.charAt(0) < 128;
            position = end;
        }
        return known;
    }

    private int scanDigits() {
        int start = position;
        while (isDigit(peek(0))) {
            digits[count++] = text.charAt(position++);
        }
        return position - start;
    }

    private void skipSpaces() {
        while (SPACES.indexOf(peek(0)) >= 0) {
            position++;
        }
    }

    private boolean take(String anyOf) {
        boolean found = anyOf.indexOf(peek(0)) >= 0;
        position += found ? 1 : 0;
        return found;
    }

    private char peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : '\n';
    }

    /** The digits after the point, once the exponent is applied. */
    int scale() {
        return Math.max(0, places - exponent);
    }

    /** The digits before the point; zero or less for a number below 1. */
    int magnitude() {
        int zeros = leadingZeros();
        return zeros == count ? 0 : count - zeros - places + exponent;
    }

    /** The same for equal numbers, however they are written. */
    int valueClass() {
        int zeros = leadingZeros();
        int end = count;
        while (end > zeros && digits[end - 1] == '0') {
            end--;
        }
        return zeros == count ? 0 : 2 * (magnitude() * LONGEST + end - zeros) + (negative ? 1 : 0);
    }

    /** Whether equal digits in the same places mean the same: 0.5e+02 and 5.0e+01 do not. */
    boolean isNormalized() {
        return !scientific || digits[0] != '0' || (exponent == 0 && leadingZeros() == count);
    }

    private int leadingZeros() {
        int zeros = 0;
        while (zeros < count && digits[zeros] == '0') {
            zeros++;
        }
        return zeros;
    }

    double approximate() {
        double value = 0;
        for (int index = 0; index < count; index++) {
            value = 10 * value + (digits[index] - '0');
        }
        return (negative ? -value : value) * (exponent == places ? 1 : Math.pow(10, exponent - places));
    }

    BigDecimal value() {
        BigDecimal value = new BigDecimal(digits, 0, count).scaleByPowerOfTen(exponent - places);
        return negative ? value.negate() : value;
    }

    String unit() {
        return unit;
    }

    /** Whether brackets or a trailing minus make it negative. */
    boolean isAccounting() {
        return accounting;
    }

    /** Whether it could well be a code or a phone number, as {@code (5)}, {@code TOP 10} and {@code 123 456} could. */
    boolean isDoubtful() {
        return doubtful;
    }

    /** Whether it shows that its column holds amounts. */
    boolean isAmount() {
        return (places > 0 && (unit.isEmpty() || places == 2)) || (!unit.isEmpty() && (grouped || !doubtful));
    }

    /** Whether it has more than digits, separators, an exponent and a leading minus. */
    boolean isDecorated() {
        return decorated;
    }

    /** Whether a database reads the text as it is. */
    boolean isCanonical() {
        return !decorated && !grouped && !scientific && (places == 0 || point == '.');
    }

    /** Loaded only for a value that starts or ends with three letters. */
    private static final class IsoCurrencies {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
    }
}
