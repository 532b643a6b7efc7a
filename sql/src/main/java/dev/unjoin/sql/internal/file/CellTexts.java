package dev.unjoin.sql.internal.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A cell's stored value as text. Its format tells only whether a number is a date, a time or a padded code. */
final class CellTexts {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|am/pm|general");
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final int DAYS_FROM_1900 = 2_958_466;
    private static final int DAYS_FROM_1904 = 2_957_004;
    private static final int MILLIS_PER_DAY = 86_400_000;
    private static final int EXACT_DIGITS = 15;

    /** Excel counts 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    private final boolean from1904;
    private final Map<Integer, Kind> kinds = new HashMap<>();

    private enum Kind {
        NUMBER,
        PADDED,
        DATE,
        TIME,
        DURATION
    }

    CellTexts(boolean from1904) {
        this.from1904 = from1904;
    }

    /** Null for a cell that shows nothing. A formula gives its saved result. */
    @Nullable
    String of(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null || value.equals("")) {
            return null;
        }
        if (!(value instanceof BigDecimal number)) {
            String text = value.toString();
            return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(CellTexts::unescape) : text;
        }
        Integer format = cell.getDataFormatId();
        Kind kind = format == null
                ? Kind.NUMBER
                : kinds.computeIfAbsent(format, id -> kind(id, cell.getDataFormatString()));
        double days = number.doubleValue();
        boolean inCalendar = days >= 0 && days < (from1904 ? DAYS_FROM_1904 : DAYS_FROM_1900);
        return switch (kind) {
            case NUMBER -> shortest(number);
            case PADDED -> padded(shortest(number), cell.getDataFormatString().length());
            case DURATION -> inCalendar ? duration(days) : shortest(number);
            case DATE, TIME -> {
                if (!inCalendar || (!from1904 && (int) days == FALSE_LEAP_DAY)) {
                    yield shortest(number);
                }
                yield days < 1 && (kind == Kind.TIME || !from1904) ? duration(days) : moment(cell.asDate());
            }
        };
    }

    private static String unescape(MatchResult escape) {
        return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
    }

    private static Kind kind(int id, @Nullable String format) {
        if (format == null) {
            // The built-in dates of East Asian and Thai versions have no format in the file.
            boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
            return date ? Kind.DATE : Kind.NUMBER;
        }
        if (format.matches("00+")) {
            return Kind.PADDED;
        }
        String codes =
                LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").replaceAll("s\\.0+", "s");
        if (codes.matches(".*[0#?].*") || !codes.matches(".*[dmyhs].*")) {
            return Kind.NUMBER;
        }
        if (codes.contains("[")) {
            return Kind.DURATION;
        }
        return codes.matches(".*[hs].*") && !codes.matches(".*[dy].*") ? Kind.TIME : Kind.DATE;
    }

    /** Excel saves 2.2 as 2.2000000000000002. These are the fewest digits that mean the same double. */
    private static String shortest(BigDecimal stored) {
        if (!Double.isFinite(stored.doubleValue()) || Math.abs(stored.scale()) > Double.MAX_EXPONENT) {
            return stored.toString();
        }
        BigDecimal number = stored.stripTrailingZeros();
        for (int digits = EXACT_DIGITS; digits < number.precision() && number.scale() > 0; digits++) {
            BigDecimal rounded = number.round(new MathContext(digits));
            if (rounded.doubleValue() == stored.doubleValue()) {
                return rounded.stripTrailingZeros().toPlainString();
            }
        }
        return number.toPlainString();
    }

    private static String padded(String number, int length) {
        return number.matches("\\d+") ? "0".repeat(Math.max(0, length - number.length())) + number : number;
    }

    private static String moment(LocalDateTime moment) {
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : TIMESTAMP.format(moment).replace(".000", "");
    }

    private static String duration(double days) {
        Duration time = Duration.ofMillis(Math.round(days * MILLIS_PER_DAY));
        return String.format(
                        Locale.ROOT,
                        "%02d:%02d:%02d.%03d",
                        time.toHours(),
                        time.toMinutesPart(),
                        time.toSecondsPart(),
                        time.toMillisPart())
                .replace(".000", "");
    }
}
