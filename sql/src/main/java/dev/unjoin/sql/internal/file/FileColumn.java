package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The narrowest type that keeps every value of a file's column. Anything doubtful stays text. */
final class FileColumn {
    static final String TEXT = "VARCHAR";

    private static final Pattern DATE = Pattern.compile("(?!0000)\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern TIMESTAMP = Pattern.compile(DATE + "[ T]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,6})?)?");

    private static final Pattern TYPED = Pattern.compile("-?[\\d.,]+|" + DATE + ".*");
    private static final Pattern LOCAL_DATE =
            Pattern.compile("(\\d\\d?[./ -](\\d\\d?|\\p{L}{3})[./ -]\\d{4}|\\d{4}/\\d\\d?/\\d\\d?)( .*)?");
    private static final int VALUES_PER_MISFIT = 50;

    private final NumberStyle withPoint = new NumberStyle('.');
    private final NumberStyle withComma = new NumberStyle(',');
    private final Set<String> flags = new HashSet<>();
    private boolean booleans = true;
    private boolean dates = true;
    private boolean timestamps = true;
    private boolean filled;
    private long typedValues;
    private long misfits;
    private String firstMisfit = "";
    private long firstMisfitLine;
    private boolean misfitsAlike = true;

    void see(String text, long line) {
        if (text.isEmpty()) {
            return;
        }
        filled = true;
        noteMisfit(text, line);
        withPoint.see(text);
        withComma.see(text);
        dates = dates && DATE.matcher(text).matches() && isMoment(text + " 00:00");
        timestamps = timestamps && TIMESTAMP.matcher(text).matches() && isMoment(text);
        if (booleans) {
            flags.add(text);
            booleans = (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))
                    && flags.stream().filter(text::equalsIgnoreCase).count() == 1;
        }
    }

    private void noteMisfit(String text, long line) {
        if (TYPED.matcher(text).matches()) {
            typedValues++;
        } else if (misfits++ == 0) {
            firstMisfit = text;
            firstMisfitLine = line;
        } else {
            misfitsAlike &= text.equals(firstMisfit);
        }
    }

    /** Why the column is text, where a user would expect numbers or dates. */
    Optional<Message> whyText(Optional<Character> separator) {
        if (isAmbiguous() && separator.isEmpty()) {
            return Optional.of(Message.of("its separator may mark decimals or thousands."));
        }
        if (!type(separator).equals(TEXT) || misfits == 0) {
            return Optional.empty();
        }
        if (typedValues > 0 && (misfitsAlike || misfits * VALUES_PER_MISFIT <= typedValues)) {
            return Optional.of(Message.of(
                    "line " + firstMisfitLine + " holds no number or date. Mend or remove that row, or use ",
                    Option.NULL,
                    " if the value means NULL."));
        }
        return LOCAL_DATE.matcher(firstMisfit).matches()
                ? Optional.of(Message.of("only dates such as 2024-01-31 are unambiguous."))
                : Optional.empty();
    }

    boolean isFilled() {
        return filled;
    }

    /** The decimal separator, where this column's numbers can be read only one way. */
    Optional<Character> onlySeparator() {
        if (withPoint.type().isPresent() == withComma.type().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(withPoint.type().isPresent() ? '.' : ',');
    }

    /** Whether the numbers differ by the separator assumed, as 1,234 does. */
    private boolean isAmbiguous() {
        return filled
                && withPoint.type().isPresent()
                && withComma.type().isPresent()
                && !withPoint.type().equals(withComma.type());
    }

    /** The SQL type, given the decimal separator that the rest of the file shows. */
    String type(Optional<Character> separator) {
        if (!filled || (isAmbiguous() && separator.isEmpty())) {
            return TEXT;
        }
        if (dates || timestamps || booleans) {
            return dates ? "DATE" : timestamps ? "TIMESTAMP" : "BOOLEAN";
        }
        return style(separator).type().orElse(TEXT);
    }

    /** Adds a value of this column to a line of the clean file, in the form that a database reads. */
    BiConsumer<CsvLine, @Nullable String> writer(Optional<Character> separator) {
        if (type(separator).equals(TEXT)) {
            return CsvLine::addQuoted;
        }
        NumberStyle style = style(separator);
        UnaryOperator<String> plain = style.type().isPresent()
                ? text -> style.parse(text).toPlainString()
                : text -> timestamps && text.length() == "2000-01-01 00:00".length() ? text + ":00" : text;
        return (line, text) -> line.add(text == null || text.isEmpty() ? null : plain.apply(text));
    }

    /** Whether a first row with this text could be a row of data rather than a header. */
    boolean couldHold(String text) {
        if (dates || timestamps) {
            return (dates ? DATE : TIMESTAMP).matcher(text).matches();
        }
        return booleans ? text.matches("(?i)true|false") : withPoint.matches(text) || withComma.matches(text);
    }

    private NumberStyle style(Optional<Character> separator) {
        return onlySeparator().or(() -> separator).orElse('.') == '.' ? withPoint : withComma;
    }

    private static boolean isMoment(String text) {
        try {
            return LocalDateTime.parse(text.replace(' ', 'T')).getYear() > 0;
        } catch (DateTimeParseException impossibleDate) {
            return false;
        }
    }
}
