package dev.unjoin.sql.internal.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * One way to cut a text file into records.
 *
 * @param skip the lines to pass over first
 * @param spaced whether a space follows each delimiter, and is no part of the value
 * @param quoted whether double quotes enclose fields; tab-separated files often use them as plain text
 */
record Records(TextFile file, int skip, char delimiter, boolean spaced, boolean quoted) {
    /** One record and the line that it starts on. An unquoted empty field is null. */
    record Row(long line, List<@Nullable String> fields) {
        long filled() {
            return fields.stream().filter(Row::isFilled).count();
        }

        /** The fields up to the last filled one. */
        int width() {
            int width = fields.size();
            while (width > 0 && !isFilled(fields.get(width - 1))) {
                width--;
            }
            return width;
        }

        @Nullable
        String field(int index) {
            return index < fields.size() ? fields.get(index) : null;
        }

        /** Old Windows tools end a file with Ctrl-Z. */
        static boolean isFilled(@Nullable String field) {
            return field != null && !field.isBlank() && !field.equals("\u001a");
        }
    }

    Records from(int lines) {
        return new Records(file, lines, delimiter, spaced, quoted);
    }

    /** Whether the row after the first has a number in quotes, and no field without them. */
    boolean quotesNumbers() throws IOException {
        try (BufferedReader text = file.reader()) {
            String line = text.lines().skip(skip + 1L).findFirst().orElse("");
            return Pattern.compile("\"-?[1-9][\\d.,]*\"").matcher(line).find()
                    && line.replaceAll("\"[^\"]*\"", "").chars().allMatch(character -> character == delimiter);
        }
    }

    /** Visits the records until the visitor says to stop. */
    void read(Predicate<Row> visitor) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setQuote(quoted ? Character.valueOf('"') : null)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(spaced)
                .setNullString("")
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .get();
        try (BufferedReader text = file.reader()) {
            for (int line = 0; line < skip; line++) {
                text.readLine();
            }
            CSVParser parser = format.parse(text);
            long line = skip + 1L;
            try {
                for (CSVRecord record : parser) {
                    if (!visitor.test(new Row(line, Arrays.asList(record.values())))) {
                        return;
                    }
                    line = skip + parser.getCurrentLineNumber() + 1;
                }
            } catch (UncheckedIOException failure) {
                if (failure.getCause() instanceof CSVException) {
                    throw new BrokenQuote(line, failure);
                }
                throw Objects.requireNonNull(failure.getCause());
            }
        }
    }

    /** A quoted field that does not end where a field can. */
    static final class BrokenQuote extends IOException {
        private static final long serialVersionUID = 1L;

        BrokenQuote(long line, Throwable cause) {
            super(
                    "has a quote in the row at line " + line + " that is not closed, or not doubled inside a field",
                    cause);
        }
    }
}
