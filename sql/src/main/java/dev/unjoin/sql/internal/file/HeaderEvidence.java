package dev.unjoin.sql.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Signs, in a file's first rows, that a row holds names. They must be strong, since a row of names is not data. */
final class HeaderEvidence {
    private static final Pattern YEAR = Pattern.compile("(1[6-9]|2[01])\\d\\d");
    private static final Pattern TITLE_PART = Pattern.compile(".*(:|\\d[-/.]\\d).*|#.*");

    private final List<Row> rows;
    private final boolean storedNumbers;

    private enum CellKind {
        BLANK,
        /** Blank above a column that is always filled. */
        GAP,
        /** Anything above text, which tells nothing. */
        TEXT,
        /** A word above numbers or dates. */
        WORD,
        /** A year above other numbers. */
        YEAR,
        /** A number or a date above others. */
        VALUE
    }

    HeaderEvidence(List<Row> rows, boolean storedNumbers) {
        this.rows = rows;
        this.storedNumbers = storedNumbers;
    }

    /** Where a header of so many rows starts. Upper rows are often as sparse as a title. */
    int startOfHeader(int tableStart, int count) {
        int start = tableStart;
        int end = tableStart + 1;
        while (end - start < count && end < rows.size() && holdsNames(cells(end))) {
            end++;
        }
        while (end - start < count && start > 0 && rows.get(start).follows(rows.get(start - 1))) {
            start--;
        }
        return start;
    }

    /** Whether the row above, which is as sparse as a title, names groups of this row's columns. */
    boolean hasGroupsAbove(int index) {
        if (index == 0 || !rows.get(index).follows(rows.get(index - 1))) {
            return false;
        }
        Row upper = rows.get(index - 1);
        Row lower = rows.get(index);
        if (upper.width() > lower.fields().size() || upper.fields().size() < lower.width() || upper.width() < 2) {
            return false;
        }
        boolean namesAGap =
                columns(lower).anyMatch(column -> !upper.text(column).isEmpty() && isBlankBelow(upper, lower, column));
        boolean repeats = columns(lower)
                        .mapToObj(lower::text)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .count()
                < lower.filled();
        boolean spans = upper.filled() > 1
                && columns(upper)
                        .allMatch(column -> upper.text(column).isEmpty()
                                || (upper.text(column + 1).isEmpty()
                                        && !lower.text(column + 1).isEmpty()));
        boolean title = columns(upper)
                .anyMatch(column -> TITLE_PART.matcher(upper.text(column)).matches());
        return (namesAGap || ((repeats || spans) && !title))
                && cells(index).stream().noneMatch(CellKind.VALUE::equals);
    }

    /** Whether the next row holds further names, or units. */
    boolean hasNamesBelow(int index) {
        if (index + 3 >= rows.size() || !rows.get(index + 1).follows(rows.get(index))) {
            return false;
        }
        Row upper = rows.get(index);
        Row lower = rows.get(index + 1);
        List<CellKind> cells = cells(index + 1);
        int names = Collections.frequency(cells, CellKind.WORD) + Collections.frequency(cells, CellKind.YEAR);
        int gaps = Collections.frequency(cells, CellKind.GAP);
        int unnamed = 0;
        int repeated = 0;
        for (int column = 1; column < lower.width(); column++) {
            if (!isBlankBelow(upper, lower, column) && !lower.text(column).equals(lower.text(column - 1))) {
                unnamed += upper.text(column).isEmpty() ? 1 : 0;
                repeated += upper.text(column).equals(upper.text(column - 1)) ? 1 : 0;
            }
        }
        boolean underBlanks = unnamed > 0 && (names > 1 || (gaps > 0 && unnamed + names > 1));
        boolean underRepeats = repeated > 0 && names > 1 && (gaps > 0 || repeated > 1);
        boolean units = !cells.contains(CellKind.TEXT)
                && !cells.contains(CellKind.YEAR)
                && names > 0
                && gaps > 0
                && names + gaps > 2;
        return !cells.contains(CellKind.VALUE) && (underBlanks || underRepeats || units);
    }

    /** Whether the row's numbers are years in order, over columns that do not hold years. */
    boolean isSeriesOfYears(Row row, List<Integer> typedColumns) {
        int below = rows.indexOf(row) + 1;
        if (typedColumns.size() < 2
                || !typedColumns.stream().allMatch(column -> namesAYear(row.text(column), below, column))) {
            return false;
        }
        int[] years = typedColumns.stream()
                .mapToInt(column -> Integer.parseInt(row.text(column)))
                .toArray();
        int[] steps = IntStream.range(1, years.length)
                .map(index -> years[index] - years[index - 1])
                .toArray();
        int longest = years.length == 2 ? 10 : 25;
        return IntStream.of(steps).allMatch(step -> step * steps[0] > 0 && Math.abs(step) <= longest);
    }

    private boolean namesAYear(String text, int firstDataRow, int column) {
        if (!YEAR.matcher(text).matches()) {
            return false;
        }
        List<String> values = rows.stream()
                .skip(firstDataRow)
                .map(row -> row.text(column))
                .filter(value -> !value.isEmpty() && !FileColumn.isNullMarker(value))
                .toList();
        return 2 * values.stream().filter(YEAR.asMatchPredicate()).count() <= values.size();
    }

    private static boolean holdsNames(List<CellKind> cells) {
        return !cells.contains(CellKind.VALUE) && (cells.contains(CellKind.WORD) || cells.contains(CellKind.YEAR));
    }

    /** How each cell of a row, which is not the first, compares with the column below it. */
    private List<CellKind> cells(int index) {
        Row upper = rows.get(index - 1);
        Row row = rows.get(index);
        List<CellKind> cells = new ArrayList<>();
        for (FileColumn values : profile(index + 1, Math.max(upper.width(), row.width()))) {
            int column = cells.size();
            String text = row.text(column);
            if (isBlankBelow(upper, row, column)) {
                cells.add(values.isFilled() && !values.hasGaps() ? CellKind.GAP : CellKind.BLANK);
            } else if (!values.isTyped()) {
                cells.add(CellKind.TEXT);
            } else if (namesAYear(text, index + 1, column)) {
                cells.add(CellKind.YEAR);
            } else {
                cells.add(values.couldHold(text) || values.isNumberOrDate(text) ? CellKind.VALUE : CellKind.WORD);
            }
        }
        return cells;
    }

    /** Leaves out the last of many rows, which may hold totals. */
    private List<FileColumn> profile(int firstRow, int width) {
        List<Row> data = rows.subList(firstRow, rows.size() - (rows.size() - firstRow > 3 ? 1 : 0));
        List<FileColumn> columns = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            FileColumn values = new FileColumn(storedNumbers);
            for (Row row : data) {
                values.see(row.field(column), row.line());
            }
            columns.add(values);
        }
        return columns;
    }

    /** A cell that is merged with the one above repeats it. */
    private static boolean isBlankBelow(Row upper, Row lower, int column) {
        String text = lower.text(column);
        return text.isEmpty() || FileColumn.isNullMarker(text) || text.equals(upper.text(column));
    }

    private static IntStream columns(Row row) {
        return IntStream.range(0, row.width());
    }
}
