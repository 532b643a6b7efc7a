package dev.unjoin.sql.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The rows of a file as text, whatever its format. They can be read many times. */
interface RowSource extends Closeable {
    Path path();

    /** Visits the rows until the visitor says to stop. */
    void read(Predicate<Row> visitor) throws IOException;

    /** The names of the columns, where the format gives them. Every row is then data: there is no title or footer. */
    default Optional<List<String>> names() {
        return Optional.empty();
    }

    /** Whether the format stores numbers as such, so that they come with a decimal point in every country. */
    default boolean storesNumbers() {
        return true;
    }

    /** The decimal separator to assume where the values do not show it. */
    default Optional<Character> usualDecimalSeparator() {
        return Optional.of('.');
    }

    /** Whether this line has a number in quotes, and no field without them. */
    default boolean quotesNumbers(long line) throws IOException {
        return false;
    }

    /** What {@link Row#line} counts. */
    default String lineNoun() {
        return "line";
    }

    default String place(long line) {
        return lineNoun() + " " + line;
    }

    @Override
    default void close() throws IOException {}
}
