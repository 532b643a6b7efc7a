package dev.unjoin.sql.internal.file;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whether all values of a column are numbers written one way, such that no two spellings mean the same number. */
final class NumberStyle {
    private static final String UNBROKEN_SPACES = "\u00a0\u202f";
    private static final int MOST_DIGITS = 38;
    private static final int BIGINT_DIGITS = 18;
    private static final int INTEGER_DIGITS = 9;

    private final char point;
    private final String grouping;
    private final Pattern form;
    private boolean fits = true;
    private boolean shortestForm = true;
    private boolean wholeWithZero;
    private boolean wholeWithout;
    private int leastScale = Integer.MAX_VALUE;
    private int scale;
    private int digits;

    NumberStyle(char point) {
        this.point = point;
        this.grouping = point == '.' ? "," : ".";
        // No leading zeros, and an exponent only with a sign: 007 and 12E3 are codes.
        this.form = Pattern.compile("-?(0|[1-9]\\d*|[1-9]\\d{0,2}([" + grouping + UNBROKEN_SPACES + "]\\d{3})+)(["
                + point + "]\\d+)?([eE][-+]\\d\\d)?");
    }

    boolean matches(String text) {
        return text.length() <= 2 * MOST_DIGITS && form.matcher(text).matches();
    }

    void see(String text) {
        fits = fits && matches(text);
        if (fits) {
            BigDecimal number = parse(text);
            fits = number.signum() != 0 || text.charAt(0) != '-';
            int places = Math.max(0, number.scale());
            int needed = Math.max(0, number.stripTrailingZeros().scale());
            wholeWithZero |= needed == 0 && places == 1;
            wholeWithout |= places == 0;
            shortestForm &= places <= Math.max(needed, 1);
            leastScale = Math.min(leastScale, places);
            scale = Math.max(scale, places);
            digits = Math.max(digits, number.precision() - number.scale());
        }
    }

    /** Empty unless a numeric type keeps every value apart: 1.1 beside 1.10 stays text. */
    Optional<String> type() {
        boolean unambiguous = leastScale == scale || (shortestForm && !(wholeWithZero && wholeWithout));
        if (!fits || !unambiguous || digits + scale > MOST_DIGITS || (scale == 0 && digits > BIGINT_DIGITS)) {
            return Optional.empty();
        }
        if (scale == 0) {
            return Optional.of(digits <= INTEGER_DIGITS ? "INTEGER" : "BIGINT");
        }
        return Optional.of(
                "DECIMAL(" + (digits + scale <= BIGINT_DIGITS ? BIGINT_DIGITS : MOST_DIGITS) + "," + scale + ")");
    }

    BigDecimal parse(String text) {
        return new BigDecimal(text.replace(grouping, "")
                .replace("\u00a0", "")
                .replace("\u202f", "")
                .replace(point, '.'));
    }
}
