package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A text file, possibly gzipped, with its encoding settled. */
record TextFile(Path path, Charset encoding) {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int HEAD_BYTES = 4096;
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "504b0304", "a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV.",
            "d0cf11e0", "an old Excel workbook. Save the sheet as CSV.",
            "28b52ffd", "compressed with zstd. Unpack it, or use gzip.",
            "fd377a58", "compressed with xz. Unpack it, or use gzip.",
            "425a6839", "compressed with bzip2. Unpack it, or use gzip.",
            "50415231", "a gzipped Parquet file. Unpack it.",
            "53514c697465", "a SQLite database. Give it as jdbc:sqlite:FILE, followed by a table.",
            ".{16}4455434b", "a DuckDB database. Give it as jdbc:duckdb:FILE, followed by a table.",
            "25504446", "a PDF document. Export the table as CSV.");

    static TextFile open(Path path, Optional<Charset> given, Consumer<Notice> notices) throws IOException {
        byte[] head;
        try (InputStream bytes = bytes(path)) {
            head = bytes.readNBytes(HEAD_BYTES);
        }
        String hex = HexFormat.of().formatHex(head);
        OTHER_FORMATS.forEach((magic, advice) -> {
            if (hex.matches(magic + ".*")) {
                throw Message.of(path + " is " + advice).failure(ErrorCode.UNREADABLE_FILE);
            }
        });
        Optional<Charset> known = given.or(() -> marked(hex)).or(() -> wide(path, head));
        return new TextFile(path, known.isPresent() ? known.get() : narrow(path, notices));
    }

    /** Fails on bytes that are not valid in the encoding, so that no value is changed unseen. */
    BufferedReader reader() throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(path), encoding.newDecoder()));
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    private static InputStream bytes(Path path) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
        bytes.mark(2);
        boolean gzipped = (bytes.read() | (bytes.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
        bytes.reset();
        return gzipped ? new GZIPInputStream(bytes, 1 << 16) : bytes;
    }

    private static Optional<Charset> marked(String hex) {
        return Stream.of("fffe0000 UTF-32LE", "0000feff UTF-32BE", "fffe UTF-16LE", "feff UTF-16BE", "efbbbf UTF-8")
                .filter(mark -> hex.startsWith(mark.substring(0, mark.indexOf(' '))))
                .findFirst()
                .map(mark -> Charset.forName(mark.substring(mark.indexOf(' ') + 1)));
    }

    /** Delimiters and line ends give unmarked UTF-16 away by their zero bytes. */
    private static Optional<Charset> wide(Path path, byte[] head) {
        long[] zeros = new long[2];
        IntStream.range(0, head.length).filter(index -> head[index] == 0).forEach(index -> zeros[index % 2]++);
        if (10 * (zeros[0] + zeros[1]) <= head.length) {
            return Optional.empty();
        }
        if (Math.min(zeros[0], zeros[1]) * 10 > Math.max(zeros[0], zeros[1])) {
            throw Message.of(
                            path + " is not CSV, TSV or Parquet. If it is text, name its encoding with ",
                            Option.ENCODING,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static Charset narrow(Path path, Consumer<Notice> notices) throws IOException {
        if (decodes(path)) {
            return StandardCharsets.UTF_8;
        }
        long valid = 0;
        long invalid = 0;
        try (Reader lenient = new BufferedReader(new InputStreamReader(bytes(path), StandardCharsets.UTF_8))) {
            for (int character = lenient.read(); character >= 0; character = lenient.read()) {
                invalid += character == '\uFFFD' ? 1 : 0;
                valid += character > 127 && character != '\uFFFD' ? 1 : 0;
            }
        }
        if (valid >= invalid) {
            throw Message.of(
                            path + " mixes UTF-8 with another encoding. Save it again as UTF-8, or choose one with ",
                            Option.ENCODING,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        notices.accept(Message.of(
                        "The file is not UTF-8 and was read as Windows-1252. If that is wrong, use ",
                        Option.ENCODING,
                        ".")
                .notice(Notice.Code.FILE_ASSUMPTION));
        return WINDOWS_1252;
    }

    private static boolean decodes(Path path) throws IOException {
        try (Reader strict = new TextFile(path, StandardCharsets.UTF_8).reader()) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException notUtf8) {
            return false;
        }
    }
}
