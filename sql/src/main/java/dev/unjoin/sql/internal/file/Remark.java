package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was assumed about a column, or why it stays text. Each is said once, for all the columns that it concerns. */
enum Remark {
    NULL_MARKER,
    UNIT,
    ACCOUNTING,
    SHORT_YEARS,
    YEAR_LAST,
    BORROWED_ORDER,
    OTHER_ORDER,
    AMBIGUOUS_ORDER,
    NO_DATE_ORDER,
    MIXED_OFFSETS,
    AMBIGUOUS_SEPARATOR,
    MIXED_UNITS,
    TRAILING_ZEROS,
    TOO_MANY_DIGITS,
    TWO_SPELLINGS,
    SEVERAL_NULLS,
    ODD_VALUE,
    ODD_FIRST_VALUE;

    private static final int NAMED = 4;

    /** @param details by column name */
    Message about(Map<String, String> details) {
        String columns = list(details);
        String kept = "Kept " + columns + " as text: ";
        Message undo = Message.of(" To keep a column as written, use ", Option.TEXT, ".");
        return switch (this) {
            case NULL_MARKER -> Message.of("Read a placeholder as NULL in " + columns + ".", undo);
            case UNIT -> Message.of("Read " + columns + " as numbers, with the unit taken off.", undo);
            case ACCOUNTING -> Message.of("Read brackets or a trailing minus in " + columns + " as negative.", undo);
            case SHORT_YEARS ->
                Message.of(
                        "Read two-digit years in " + columns + " as " + DateText.FIRST_SHORT_YEAR + " to "
                                + (DateText.FIRST_SHORT_YEAR + 99) + ".",
                        undo);
            case YEAR_LAST ->
                Message.of(
                        "Read the dates in " + columns + " with the year last. If that is wrong, use ",
                        Option.DATE_ORDER,
                        ".");
            case BORROWED_ORDER ->
                Message.of(
                        "Read the dates in " + columns
                                + " in the order of the file's other dates. If that is wrong, use ",
                        Option.DATE_ORDER,
                        ".");
            case OTHER_ORDER ->
                Message.of(
                        "Read the dates in " + columns + " in the one order that fits, despite ",
                        Option.DATE_ORDER,
                        ".");
            case AMBIGUOUS_ORDER ->
                Message.of(
                        kept + "the dates fit more than one order of day, month and year. Choose with ",
                        Option.DATE_ORDER,
                        ".");
            case NO_DATE_ORDER -> Message.of(kept + "no one order of day and month fits all the dates.");
            case MIXED_OFFSETS -> Message.of(kept + "the offsets from UTC differ, and a timestamp would lose them.");
            case AMBIGUOUS_SEPARATOR -> Message.of(kept + "the separator may mark decimals or thousands.");
            case MIXED_UNITS -> Message.of(kept + "the numbers do not all have the same unit.");
            case TRAILING_ZEROS -> Message.of(kept + "trailing zeros differ, as in 1.1 and 1.10, which may be codes.");
            case TOO_MANY_DIGITS -> Message.of(kept + "no decimal type holds all the digits.");
            case TWO_SPELLINGS -> Message.of(kept + "values that are written differently could become one.");
            case SEVERAL_NULLS ->
                Message.of(
                        kept + "missing values are written in several ways. Name those that mean NULL with ",
                        Option.NULL,
                        ".");
            case ODD_VALUE ->
                Message.of(
                        kept + "a value is no number or date. Mend or remove that row, or use ",
                        Option.NULL,
                        " if the value means NULL.");
            case ODD_FIRST_VALUE ->
                Message.of(
                        kept + "only the first row holds no number or date. If it is part of the header, use ",
                        Option.HEADER_ROWS,
                        "; if the value means NULL, use ",
                        Option.NULL,
                        ".");
        };
    }

    /** {@code a, b ($); c (%)}. */
    private static String list(Map<String, String> details) {
        Map<String, List<String>> byDetail = new LinkedHashMap<>();
        details.forEach((column, detail) ->
                byDetail.computeIfAbsent(detail, unseen -> new ArrayList<>()).add(column));
        List<String> groups = byDetail.entrySet().stream()
                .map(group -> Words.some(group.getValue(), NAMED)
                        + (group.getKey().isEmpty() ? "" : " (" + group.getKey() + ")"))
                .toList();
        return Words.some(groups, NAMED);
    }
}
