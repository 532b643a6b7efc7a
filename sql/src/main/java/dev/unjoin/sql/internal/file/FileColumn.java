package dev.unjoin.sql.internal.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the values of a file's column have in common. Anything doubtful stays text. */
final class FileColumn {
    /** How R, SQL dumps, pandas, spreadsheets and statistics offices write a missing value. */
    private static final Set<String> NULL_MARKERS = Set.of(
            "NA", "N/A", "n/a", "na", "n.a.", "#N/A", "<NA>", "\\N", "NULL", "null", "Null", "(null)", "None", "nil",
            "NaN", "nan", "NaT", "-", "--", "\u2013", "\u2014", ".", "..", "...", "?");

    private static final int LONGEST_MARKER = 6;
    private static final int VALUES_PER_MISFIT = 50;
    private static final int MISFITS_OF_PLAIN_TEXT = 200;

    private final NumberStyle withPoint;
    private final NumberStyle withComma;
    private final DateStyle dates = new DateStyle();
    private final ValueForms forms = new ValueForms();
    private final Set<String> flags = new HashSet<>();
    private final Set<String> markers = new TreeSet<>();
    private boolean booleans = true;
    private boolean hasNull;
    private boolean hasEmpty;
    private long values;
    private long typedValues;
    private long misfits;
    private String firstMisfit = "";
    private long firstMisfitLine;
    private boolean misfitsAlike = true;

    /** @param storedNumbers whether the file's format stores numbers as such */
    FileColumn(boolean storedNumbers) {
        this.withPoint = new NumberStyle('.', storedNumbers);
        this.withComma = new NumberStyle(',', storedNumbers);
    }

    static boolean isNullMarker(String text) {
        return text.length() <= LONGEST_MARKER && NULL_MARKERS.contains(text);
    }

    /** Skips the values that can change nothing but the column's sum, which is then unknown. */
    void see(Cells block, int column) {
        for (int row = skip(block, column, 0); row < block.rows(); row = skip(block, column, row + 1)) {
            see(block.field(row, column), block.line(row));
        }
    }

    /** Gives the next row whose value must be seen. */
    private int skip(Cells block, int column, int from) {
        if (booleans || (withPoint.isPossible() && dates.isPossible())) {
            return from;
        }
        if (withPoint.isPossible() || dates.isPossible()) {
            int next = withPoint.isPossible()
                    ? forms.nextNewNumber(block, column, from)
                    : forms.nextNewDate(block, column, from);
            values += next - from;
            typedValues += next - from;
            return next;
        }
        return isPlainText() && !withComma.isPossible() ? block.nextEmpty(column, from) : from;
    }

    /** Whether so many values are no numbers or dates that nobody expects a type. */
    private boolean isPlainText() {
        return !misfitsAlike && misfits >= MISFITS_OF_PLAIN_TEXT && misfits >= typedValues;
    }

    void see(@Nullable String text, long line) {
        if (text == null) {
            hasNull = true;
        } else if (text.isEmpty()) {
            hasEmpty = true;
        } else if (isNullMarker(text)) {
            markers.add(text);
        } else {
            values++;
            boolean point = withPoint.see(text);
            boolean comma = withComma.see(text);
            boolean date = dates.see(text);
            if (point || comma || date) {
                typedValues++;
            } else if (!isPlainText()) {
                countMisfit(text, line);
            } else {
                misfits++;
            }
            if (booleans && flags.add(text)) {
                booleans = isBoolean(text)
                        && flags.stream().filter(text::equalsIgnoreCase).count() == 1;
            }
        }
    }

    private void countMisfit(String text, long line) {
        if (!(misfits > 0 && text.equals(firstMisfit)) && isNumberOrDate(text)) {
            typedValues++;
        } else if (misfits++ == 0) {
            firstMisfit = text;
            firstMisfitLine = line;
        } else {
            misfitsAlike &= text.equals(firstMisfit);
        }
    }

    /** Whether the text is a number or a date, whatever the column holds. */
    boolean isNumberOrDate(String text) {
        int digits = 0;
        for (int index = 0; index < text.length(); index++) {
            digits += NumberText.isDigit(text.charAt(index)) ? 1 : 0;
        }
        if (digits == 0 || digits == text.length()) {
            return digits == text.length();
        }
        NumberText number = Optional.ofNullable(withPoint.parse(text)).orElseGet(() -> withComma.parse(text));
        return (number != null && (number.isAmount() || !number.isDoubtful())) || DateText.parse(text) != null;
    }

    private static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }

    boolean isFilled() {
        return values > 0 || !markers.isEmpty();
    }

    boolean hasNull() {
        return hasNull;
    }

    boolean hasEmpty() {
        return hasEmpty;
    }

    boolean hasGaps() {
        return hasNull || hasEmpty || !markers.isEmpty();
    }

    /** Whether it holds numbers, dates or booleans, and nothing else but missing values. */
    boolean isTyped() {
        return isNumeric() || dates.fits() || (booleans && values > 0);
    }

    boolean isNumeric() {
        return withPoint.fits() || withComma.fits();
    }

    /** Whether its values are typed as they stand, with no placeholder, unit or local date among them. */
    boolean isPlain() {
        if (!isTyped() || !markers.isEmpty()) {
            return false;
        }
        return isNumeric() ? numbers('.').isPlain() : !dates.fits() || dates.isIso();
    }

    /** Whether this text is a value of the column's kind. */
    boolean couldHold(String text) {
        if (isNumeric()) {
            return withPoint.parse(text) != null || withComma.parse(text) != null;
        }
        return dates.fits() ? DateText.parse(text) != null : isBoolean(text);
    }

    /** The values that make up this sum, or 0 where it is not the column's sum. */
    long addendsOf(String total) {
        return Stream.of(withPoint, withComma)
                .filter(style -> style.isSum(total))
                .mapToLong(NumberStyle::addends)
                .max()
                .orElse(0);
    }

    /** The placeholder, where the column holds it and nothing else. */
    Optional<String> onlyMarker() {
        return values == 0 && markers.size() == 1 && !hasNull && !hasEmpty
                ? markers.stream().findFirst()
                : Optional.empty();
    }

    /** The decimal separator, where this column's numbers can be read only one way. */
    Optional<Character> onlySeparator() {
        return withPoint.fits() == withComma.fits() ? Optional.empty() : Optional.of(withPoint.fits() ? '.' : ',');
    }

    Optional<DateOrder> onlyOrder() {
        return dates.onlyOrder();
    }

    /** The narrowest type that keeps every value. */
    ColumnType type(FileConventions file) {
        if (!isTyped()) {
            return whyText(file);
        }
        ColumnType type = valueType(file);
        if (type.isText()) {
            return type;
        }
        // "Not applicable" beside "unknown" is a difference that NULL would lose.
        List<String> missing = new ArrayList<>(markers);
        if (hasEmpty && !file.quotedEmptyIsNull()) {
            missing.add("\"\"");
        }
        if (hasNull || (hasEmpty && file.quotedEmptyIsNull())) {
            missing.add("empty");
        }
        if (missing.size() > 1) {
            return ColumnType.text().with(Remark.SEVERAL_NULLS, String.join(" and ", missing));
        }
        return markers.stream().findFirst().map(type::withNullMarker).orElse(type);
    }

    private ColumnType valueType(FileConventions file) {
        if (isNumeric()) {
            boolean ambiguous = withPoint.fits() && withComma.fits() && withPoint.differsFrom(withComma);
            return ambiguous && file.decimalSeparator().isEmpty()
                    ? ColumnType.text(Remark.AMBIGUOUS_SEPARATOR)
                    : numbers(file.decimalSeparator().orElse('.')).type();
        }
        return dates.fits()
                ? dates.type(file.givenOrder(), file.shownOrder())
                : ColumnType.of("BOOLEAN", ColumnType.AS_WRITTEN, true);
    }

    private NumberStyle numbers(char assumedSeparator) {
        return onlySeparator().orElse(assumedSeparator) == '.' ? withPoint : withComma;
    }

    /** Says why, where a user would expect numbers or dates. */
    private ColumnType whyText(FileConventions file) {
        boolean few = misfitsAlike || misfits * VALUES_PER_MISFIT <= typedValues;
        // A JSON string that keeps its quotes has a note of its own.
        if (misfits == 0 || typedValues == 0 || !few || firstMisfit.startsWith("\"")) {
            return ColumnType.text();
        }
        return misfits == 1 && firstMisfitLine == file.lineBelowHeader()
                ? ColumnType.text(Remark.ODD_FIRST_VALUE)
                : ColumnType.text().with(Remark.ODD_VALUE, file.lineNoun() + " " + firstMisfitLine);
    }
}
