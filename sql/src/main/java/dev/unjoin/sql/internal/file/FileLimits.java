package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.nio.file.Path;

/** How large a file's parts may be. Within these limits a file is read in a heap of 256 MB. */
final class FileLimits {
    /** As many as a sheet of Excel has. */
    static final int MOST_COLUMNS = 16_384;

    /** In characters. */
    static final int LONGEST_ROW = 16_000_000;

    private static final long ALWAYS_UNPACKED = 256_000_000;
    private static final int MOST_EXPANSION = 200;

    private FileLimits() {}

    static void checkColumns(Path path, long columns) {
        if (columns > MOST_COLUMNS) {
            throw tooManyColumns(path);
        }
    }

    static UnjoinException tooManyColumns(Path path) {
        return Message.of(path + " has more than " + Words.number(MOST_COLUMNS)
                        + " columns, which is the limit. Export fewer columns.")
                .failure(ErrorCode.UNSUPPORTED);
    }

    static UnjoinException rowTooLong(Path path, String place) {
        return Message.of(path + " has more than " + Words.number(LONGEST_ROW) + " characters in " + place
                        + ", which is the limit for a row and for a field. Export it without the longest values.")
                .failure(ErrorCode.UNSUPPORTED);
    }

    /** Stops a decompression bomb. Real data shrinks far less, so a large file passes. */
    static void checkUnpacked(Path path, long packed, long unpacked) {
        if (unpacked > ALWAYS_UNPACKED && unpacked / MOST_EXPANSION > packed) {
            throw Message.of(path + " unpacks to more than " + Words.bytes((double) ALWAYS_UNPACKED) + " and "
                            + MOST_EXPANSION
                            + " times its size, which is the limit. If you trust it, give it as plain CSV.")
                    .failure(ErrorCode.UNSUPPORTED);
        }
    }
}
