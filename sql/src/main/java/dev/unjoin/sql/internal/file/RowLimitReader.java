package dev.unjoin.sql.internal.file;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** Fails when a parser reads too far for one row, before the row can fill the heap. */
final class RowLimitReader extends FilterReader {
    /** Each field costs far more memory than its characters. Delimiters inside quotes count too, hence so many. */
    private static final int MOST_DELIMITERS = 1_000_000;

    /** Parsers read ahead of the row that they are in. */
    private static final int READ_AHEAD = 1 << 16;

    private final int delimiter;
    private long characters;
    private long delimiters;

    /** The row is too long. */
    static final class Exceeded extends IOException {
        private static final long serialVersionUID = 1L;
    }

    RowLimitReader(Reader text, Optional<Character> delimiter) {
        super(text);
        this.delimiter = delimiter.map(character -> (int) character).orElse(-1);
    }

    void startRow() {
        characters = 0;
        delimiters = 0;
    }

    boolean hasTooManyFields() {
        return delimiters > MOST_DELIMITERS;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        for (int index = offset; index < offset + read; index++) {
            delimiters += buffer[index] == delimiter ? 1 : 0;
        }
        characters += Math.max(0, read);
        if (characters > FileLimits.LONGEST_ROW + READ_AHEAD || hasTooManyFields()) {
            throw new Exceeded();
        }
        return read;
    }
}
