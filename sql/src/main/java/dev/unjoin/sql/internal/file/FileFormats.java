package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells formats apart by their content. */
final class FileFormats {
    private static final String PARQUET = "50415231";
    private static final String ZIP = "504b0304";
    private static final int MAGIC_BYTES = 16;
    private static final Map<String, String> REFUSED = Map.of(
            ZIP,
            "a gzipped workbook or ZIP archive. Unpack it.",
            "d0cf11e0",
            "an old Excel workbook, or one with a password. Save it as .xlsx without one, or as CSV.",
            "28b52ffd",
            "compressed with zstd. Unpack it, or use gzip.",
            "fd377a58",
            "compressed with xz. Unpack it, or use gzip.",
            "425a6839",
            "compressed with bzip2. Unpack it, or use gzip.",
            PARQUET,
            "a gzipped Parquet file. Unpack it.",
            "53514c697465",
            "a SQLite database. Give it as jdbc:sqlite:FILE, followed by a table.",
            ".{16}4455434b",
            "a DuckDB database. Give it as jdbc:duckdb:FILE, followed by a table.",
            "25504446",
            "a PDF document. Export the table as CSV.");
    private static final Pattern JSON = Pattern.compile("(//.*\\R)?\\s*(\\{\\s*(\"|}|\\z)|\\[\\s*([{\\[]|\\z))");
    private static final Pattern XML = Pattern.compile("\\s*<[?!a-z].*>\\s*");

    private FileFormats() {}

    static boolean isParquet(Path path) throws IOException {
        return magic(Files.newInputStream(path)).startsWith(PARQUET);
    }

    /** The rows of any file but Parquet. */
    static RowSource open(Path path, FileHints hints, Consumer<Message> notes) throws IOException {
        if (magic(Files.newInputStream(path)).startsWith(ZIP)) {
            return Workbook.open(path, hints, notes);
        }
        String magic = magic(TextFile.bytes(path));
        REFUSED.forEach((start, advice) -> {
            if (magic.matches(start + ".*")) {
                throw Message.of(path + " is " + advice).failure(ErrorCode.UNREADABLE_FILE);
            }
        });
        if (hints.sheet().isPresent()) {
            throw Message.of(path + " is not an Excel workbook. Drop ", Option.SHEET, ".")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        TextFile file = new TextFile(path, Encodings.of(path, hints.encoding(), notes));
        String start = file.start(0);
        String table = hints.skip().isPresent() ? file.start(hints.skip().get()) : start;
        if (hints.delimiter().isEmpty() && JSON.matcher(table).lookingAt()) {
            return JsonRows.open(file, hints, notes);
        }
        String firstLine = start.lines().findFirst().orElse("");
        if (hints.delimiter().isEmpty() && XML.matcher(firstLine).matches()) {
            throw Message.of(
                            path + " looks like XML or HTML. Export it as CSV, or if it is CSV give ",
                            Option.DELIMITER,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        return Sniffer.sniff(file, firstLine, hints);
    }

    private static String magic(InputStream bytes) throws IOException {
        try (bytes) {
            return HexFormat.of().formatHex(bytes.readNBytes(MAGIC_BYTES));
        }
    }
}
