package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles a text file's encoding, and checks that all of the file is valid in it. */
final class Encodings {
    private static final int HEAD_BYTES = 4096;

    private Encodings() {}

    static Charset of(Path path, Optional<Charset> given, Consumer<Message> notes) throws IOException {
        byte[] head;
        try (InputStream bytes = TextFile.bytes(path)) {
            head = bytes.readNBytes(HEAD_BYTES);
        }
        Optional<Charset> known = given.or(() -> marked(head)).or(() -> wide(path, head));
        Charset expected = known.orElse(StandardCharsets.UTF_8);
        Optional<TextFile.BadByte> bad = new TextFile(path, expected).firstBadByte();
        if (bad.isEmpty()) {
            return expected;
        }
        if (expected.name().matches("UTF-(16|32).*") && given.isEmpty()) {
            throw Message.of(describe(path, bad.get(), expected) + " Mend that line, or export the file again.")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        if (!expected.equals(StandardCharsets.UTF_8)
                && new TextFile(path, StandardCharsets.UTF_8).firstBadByte().isEmpty()) {
            throw refusal(path, bad.get(), expected, StandardCharsets.UTF_8, false);
        }
        CodePages pages = CodePages.sample(path);
        List<Charset> likely = pages.likely();
        Optional<Charset> valid = firstValid(path, likely);
        if (known.isPresent() || pages.isMostlyUtf8()) {
            boolean garbles = expected.equals(StandardCharsets.UTF_8) && pages.isMostlyUtf8();
            throw refusal(path, bad.get(), expected, valid.orElse(StandardCharsets.ISO_8859_1), garbles);
        }
        if (valid.isEmpty()) {
            TextFile.BadByte stray =
                    new TextFile(path, likely.get(0)).firstBadByte().orElseThrow();
            throw refusal(path, stray, likely.get(0), StandardCharsets.ISO_8859_1, false);
        }
        notes.accept(Message.of(
                "The file is not UTF-8 and was read as " + valid.get().name().replaceFirst("^(x-)?w", "W")
                        + ". If that garbles line " + bad.get().line() + ", use ",
                Option.ENCODING,
                "."));
        return valid.get();
    }

    private static Optional<Charset> firstValid(Path path, List<Charset> encodings) throws IOException {
        for (Charset encoding : encodings) {
            if (new TextFile(path, encoding).firstBadByte().isEmpty()) {
                return Optional.of(encoding);
            }
        }
        return Optional.empty();
    }

    private static UnjoinException refusal(
            Path path, TextFile.BadByte bad, Charset expected, Charset valid, boolean garbles) {
        return Message.of(
                        describe(path, bad, expected) + " Mend that line, or name the encoding: ",
                        Option.ENCODING.setTo(valid.name()),
                        " reads every byte" + (garbles ? ", but garbles the letters that are UTF-8." : "."))
                .failure(ErrorCode.UNREADABLE_FILE);
    }

    private static String describe(Path path, TextFile.BadByte bad, Charset expected) {
        return String.format(
                Locale.ROOT,
                "Line %d of %s has the byte 0x%02X, which is not valid in %s.",
                bad.line(),
                path,
                bad.value(),
                expected.name());
    }

    private static Optional<Charset> marked(byte[] head) {
        String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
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
                            path + " is not CSV, JSON Lines, Excel or Parquet. If it is text, name its encoding with ",
                            Option.ENCODING,
                            ".")
                    .failure(ErrorCode.UNREADABLE_FILE);
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
}
