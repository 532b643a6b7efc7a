package dev.unjoin.sql.internal.file;

import java.io.IOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** One line of CSV, in which a NULL is an empty field and an empty text is {@code ""}. Single use. */
public final class CsvLine {
    private static final CSVFormat ALWAYS_QUOTED =
            CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL_NON_NULL).get();

    private final StringBuilder text = new StringBuilder();
    private boolean first = true;

    /** Adds a field, in quotes only where it needs them. */
    public void add(@Nullable String field) {
        add(field, "".equals(field) ? ALWAYS_QUOTED : CSVFormat.DEFAULT);
    }

    public void addQuoted(@Nullable String field) {
        add(field, ALWAYS_QUOTED);
    }

    private void add(@Nullable String field, CSVFormat format) {
        try {
            format.print(field, text, first);
            first = false;
        } catch (IOException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The line with its line feed. */
    @Override
    public String toString() {
        return text + "\n";
    }
}
