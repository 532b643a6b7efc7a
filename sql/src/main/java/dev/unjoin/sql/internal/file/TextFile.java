package dev.unjoin.sql.internal.file;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** A text file, possibly gzipped, in one encoding. */
record TextFile(Path path, Charset encoding) {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int BUFFER = 1 << 16;

    /** A byte that the encoding does not have. */
    record BadByte(long line, int value) {}

    /** The text after some lines. Fails on bytes that are not valid in the encoding, so that no value is changed unseen. */
    Reader reader(long skippedLines) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(path), encoding.newDecoder()));
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        long line = 0;
        while (line < skippedLines && skipLine(reader)) {
            line++;
        }
        return reader;
    }

    /** Unlike {@code readLine}, keeps nothing of a line of any length. */
    private static boolean skipLine(BufferedReader reader) throws IOException {
        int next = reader.read();
        while (next >= 0 && next != '\n' && next != '\r') {
            next = reader.read();
        }
        reader.mark(1);
        if (next == '\r' && reader.read() != '\n') {
            reader.reset();
        }
        return next >= 0;
    }

    /** The first characters after some lines, as many as it takes to tell the format. */
    String start(long skippedLines) throws IOException {
        try (Reader text = reader(skippedLines)) {
            CharBuffer start = CharBuffer.allocate(BUFFER);
            int read = 0;
            while (read >= 0 && start.hasRemaining()) {
                read = text.read(start);
            }
            return start.flip().toString();
        }
    }

    /** Reads to the end, or to the first bad byte. A {@link Reader} fails without saying where. */
    Optional<BadByte> firstBadByte() throws IOException {
        // Counting lines takes longer than decoding.
        return firstBadByte(false).isEmpty() ? Optional.empty() : firstBadByte(true);
    }

    private Optional<BadByte> firstBadByte(boolean countLines) throws IOException {
        CharsetDecoder decoder = encoding.newDecoder();
        ByteBuffer input = ByteBuffer.allocate(BUFFER + ByteSearch.SLACK).slice(0, BUFFER);
        CharBuffer output = CharBuffer.allocate((int) Math.ceil(BUFFER * decoder.maxCharsPerByte()));
        boolean skipsAscii = !countLines && encoding.equals(StandardCharsets.UTF_8);
        long line = 1;
        char previous = 0;
        try (InputStream bytes = bytes(path)) {
            boolean ended = false;
            while (!ended) {
                input.position(input.position() + bytes.readNBytes(input.array(), input.position(), input.remaining()));
                ended = input.hasRemaining();
                input.flip();
                if (skipsAscii) {
                    input.position(ByteSearch.asciiEnd(input.array(), 0, input.limit()));
                }
                CoderResult result = decoder.decode(input, output.clear(), ended);
                char[] decoded = output.array();
                for (int index = 0; countLines && index < output.position(); index++) {
                    line += decoded[index] == '\r' || (decoded[index] == '\n' && previous != '\r') ? 1 : 0;
                    previous = decoded[index];
                }
                if (result.isError()) {
                    return Optional.of(new BadByte(line, Byte.toUnsignedInt(input.get())));
                }
                input.compact();
            }
        }
        return Optional.empty();
    }

    /** The file's bytes, unpacked. */
    static InputStream bytes(Path path) throws IOException {
        boolean gzipped = isGzipped(path);
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
        return gzipped ? new LimitedGzip(path, bytes) : bytes;
    }

    static boolean isGzipped(Path path) throws IOException {
        try (InputStream bytes = Files.newInputStream(path)) {
            return (bytes.read() | (bytes.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
        }
    }

    private static final class LimitedGzip extends GZIPInputStream {
        private final Path path;
        private long packed;
        private long unpacked;

        LimitedGzip(Path path, InputStream bytes) throws IOException {
            super(bytes, BUFFER);
            this.path = path;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            long before = inf.getBytesRead();
            int read = super.read(buffer, offset, length);
            // The inflater counts from zero in each member of the file.
            packed += inf.getBytesRead() - (inf.getBytesRead() < before ? 0 : before);
            unpacked += Math.max(0, read);
            FileLimits.checkUnpacked(path, packed, unpacked);
            return read;
        }
    }
}
