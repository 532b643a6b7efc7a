package dev.unjoin.sql.internal.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user has said about a file. The rest is detected.
 *
 * @param skip the lines above the header, or above the data where there is no header
 * @param header whether the table starts with names, however many rows they take
 * @param nulls further spellings of NULL, besides the empty field
 * @param text columns to keep as they are written
 * @param fillDown whether blank cells repeat the value above; if not said, only merged cells do
 */
public record FileHints(
        Optional<Charset> encoding,
        Optional<Character> delimiter,
        Optional<String> sheet,
        Optional<Integer> skip,
        Optional<Boolean> header,
        Optional<Integer> headerRows,
        List<String> nulls,
        List<String> text,
        Optional<DateOrder> dateOrder,
        Optional<Boolean> fillDown,
        boolean keepFooter) {
    static final String ALL_COLUMNS = "all";

    boolean isEmpty() {
        return Stream.of(encoding, delimiter, sheet, skip, header, headerRows, dateOrder, fillDown)
                        .allMatch(Optional::isEmpty)
                && nulls.isEmpty()
                && text.isEmpty()
                && !keepFooter;
    }

    /** Whether the user asked for this column as it is written. */
    boolean keepsText(String column) {
        return text.stream().anyMatch(column::equalsIgnoreCase);
    }
}
