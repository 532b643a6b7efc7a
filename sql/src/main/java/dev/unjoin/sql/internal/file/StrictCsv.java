package dev.unjoin.sql.internal.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Reads CSV that keeps to RFC 4180, which every reader cuts into the same fields: rows of one width, one kind of line end,
 * and quotes only around whole fields. It stops at anything else. Written by hand, as it is several times faster than a
 * parser that makes strings. Single use.
 */
final class StrictCsv {
    /** A row must fit in it. */
    static final int BUFFER = 1 << 20;

    private static final int INCOMPLETE = -1;
    private static final int IRREGULAR = -2;

    private final InputStream input;
    private final byte delimiter;
    /** Two, so that the last rows stay whole while the next are read. Each has room for a line end. */
    private final byte[][] buffers = new byte[2][BUFFER + 2 + ByteSearch.SLACK];

    private byte[] bytes = buffers[0];
    private int position;
    private int limit;
    private boolean ended;
    private long line = 1;
    private int linesOfRow;
    private int lineEndLength;
    private boolean breaksInFields;

    StrictCsv(InputStream input, char delimiter) throws IOException {
        this.input = new BufferedInputStream(input);
        this.delimiter = (byte) delimiter;
        fill();
        position = limit >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF ? 3 : 0;
    }

    /**
     * Reads up to so many rows; the file's last comes alone. False at the end, and at a row that is not strict. The rows
     * before these stay valid, and no earlier ones.
     */
    boolean next(Cells block, int rows) throws IOException {
        block.begin(bytes);
        int end = parse(block);
        if (end == INCOMPLETE && !ended && position > 0) {
            fill();
            block.begin(bytes);
            end = parse(block);
        }
        while (end >= 0 && (block.rows() == 0 || !ended || end < limit)) {
            block.endRow(line);
            line += linesOfRow;
            position = end;
            end = block.rows() < rows ? parse(block) : INCOMPLETE;
        }
        return block.rows() > 0;
    }

    /** Whether every row was read. */
    boolean isAtEnd() {
        return ended && position == limit;
    }

    String lineEnd() {
        return lineEndLength == 2 ? "\r\n" : "\n";
    }

    boolean hasBreaksInFields() {
        return breaksInFields;
    }

    private void fill() throws IOException {
        byte[] next = bytes == buffers[0] ? buffers[1] : buffers[0];
        int kept = limit - position;
        System.arraycopy(bytes, position, next, 0, kept);
        bytes = next;
        position = 0;
        limit = kept + input.readNBytes(bytes, kept, BUFFER - kept);
        input.mark(1);
        ended = input.read() < 0;
        input.reset();
        if (ended && limit > 0 && bytes[limit - 1] != '\n') {
            for (byte part : lineEnd().getBytes(StandardCharsets.US_ASCII)) {
                bytes[limit++] = part;
            }
        }
        // It stops every search.
        bytes[limit] = 0;
    }

    /** Gives the position after the row. */
    private int parse(Cells block) {
        byte[] text = bytes;
        int at = position;
        int breaks = 0;
        int last = block.width() - 1;
        for (int column = 0; ; column++) {
            int start = at;
            if (text[at] == '"') {
                at = ByteSearch.nextSpecial(text, at + 1, (byte) '"');
                while (text[at] != '"' || text[at + 1] == '"') {
                    if (text[at] == 0) {
                        return at == limit ? INCOMPLETE : IRREGULAR;
                    }
                    breaks += text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r') ? 1 : 0;
                    at = ByteSearch.nextSpecial(text, at + (text[at] == '"' ? 2 : 1), (byte) '"');
                }
                block.set(column, start + 1, at++);
            } else {
                at = ByteSearch.nextSpecial(text, at, delimiter);
                while (text[at] == '\t' && delimiter != '\t') {
                    at = ByteSearch.nextSpecial(text, at + 1, delimiter);
                }
                block.set(column, start, at);
            }
            if (column == last) {
                return endRow(at, breaks);
            }
            if (text[at++] != delimiter) {
                return at > limit ? INCOMPLETE : IRREGULAR;
            }
        }
    }

    private int endRow(int at, int breaks) {
        int length = bytes[at] == '\r' ? 2 : 1;
        if (at + length > limit) {
            return INCOMPLETE;
        }
        if (bytes[at + length - 1] != '\n' || (lineEndLength > 0 && length != lineEndLength)) {
            return IRREGULAR;
        }
        lineEndLength = length;
        breaksInFields |= breaks > 0;
        linesOfRow = breaks + 1;
        return at + length;
    }
}
