package dev.unjoin;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Beta;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.file.FileHints;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What cannot be detected in a delimited file. Immutable: chain the {@code with} methods. */
@Beta
public final class FileOptions {
    private Optional<Charset> encoding = Optional.empty();
    private Optional<Character> delimiter = Optional.empty();
    private Optional<Integer> skip = Optional.empty();
    private Optional<Boolean> header = Optional.empty();
    private List<String> nulls = List.of();

    private FileOptions() {}

    public static FileOptions defaults() {
        return new FileOptions();
    }

    /** Default: what a byte order mark says, else UTF-8, else Windows-1252. */
    public FileOptions withEncoding(Charset value) {
        return changed(copy -> copy.encoding = Optional.of(value));
    }

    /** The character between fields. */
    public FileOptions withDelimiter(char value) {
        if (value == '"' || value == '\r' || value == '\n') {
            throw Message.of(Option.DELIMITER, " cannot be a double quote or a line break.")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        return changed(copy -> copy.delimiter = Optional.of(value));
    }

    /** The lines above the table. */
    public FileOptions withSkip(int value) {
        if (value < 0) {
            throw Message.of(Option.SKIP, " cannot be negative.").failure(ErrorCode.INVALID_OPTION);
        }
        return changed(copy -> copy.skip = Optional.of(value));
    }

    /** Whether the first row names the columns. */
    public FileOptions withHeader(boolean value) {
        return changed(copy -> copy.header = Optional.of(value));
    }

    /** Values that mean NULL, besides the empty field. */
    public FileOptions withNulls(List<String> value) {
        return changed(copy -> copy.nulls = List.copyOf(value));
    }

    FileHints hints() {
        return new FileHints(encoding, delimiter, skip, header, nulls);
    }

    private FileOptions changed(Consumer<FileOptions> change) {
        FileOptions copy = new FileOptions();
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.skip = skip;
        copy.header = header;
        copy.nulls = nulls;
        change.accept(copy);
        return copy;
    }
}
