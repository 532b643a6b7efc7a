package dev.unjoin.sql.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the code page of a file that is not UTF-8, from the words in it that are not ASCII. */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 1 << 18;
    private static final int LONGEST_WORD = 1000;

    /** The detector names a standard, and files come in Windows' variant of it. */
    private static final Map<String, String> WINDOWS_VARIANTS = Map.of(
            "SHIFT_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "BIG5", "x-windows-950",
            "TIS620", "x-windows-874",
            "MACCYRILLIC", "windows-1251");

    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");
    private static final Pattern IN_FOREIGN_WORD =
            Pattern.compile("(?<![A-Za-z])\\P{ASCII}(?=\\P{ASCII})|(?<=\\P{ASCII})\\P{ASCII}(?![A-Za-z])");
    private static final Pattern BESIDE_ASCII_LETTER =
            Pattern.compile("(?<=[A-Za-z])\\P{ASCII}|\\P{ASCII}(?=[A-Za-z])");
    private static final Pattern SIGN_INSIDE_WORD =
            Pattern.compile("[A-Za-z][\u00a3\u00a5\u00af\u00b3\u00b9\u00be\u00bf\u0178\ufffd]\\p{L}");

    private final byte[] sample;

    private CodePages(byte[] sample) {
        this.sample = sample;
    }

    /** Numbers and codes would drown the few words that tell. */
    static CodePages sample(Path path) throws IOException {
        StringBuilder sample = new StringBuilder();
        StringBuilder word = new StringBuilder();
        boolean ascii = true;
        try (InputStream bytes = TextFile.bytes(path)) {
            for (byte[] chunk = bytes.readNBytes(SAMPLE_BYTES);
                    chunk.length > 0 && sample.length() < SAMPLE_BYTES;
                    chunk = bytes.readNBytes(SAMPLE_BYTES)) {
                for (byte next : chunk) {
                    // No code page uses a byte below '0' inside a character.
                    if ((next >= 0 && next < '0') || next == ';' || word.length() > LONGEST_WORD) {
                        if (!ascii) {
                            sample.append(word).append(' ');
                        }
                        word.setLength(0);
                        ascii = true;
                    } else {
                        word.append((char) Byte.toUnsignedInt(next));
                        ascii &= next >= 0;
                    }
                }
            }
        }
        return new CodePages(sample.append(ascii ? "" : word).toString().getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Whether the file is UTF-8 with a few stray bytes. Any code page would garble its other letters. */
    boolean isMostlyUtf8() {
        String text = new String(sample, StandardCharsets.UTF_8);
        long invalid = text.chars().filter(character -> character == '\uFFFD').count();
        return count(NOT_ASCII, text) - invalid >= invalid;
    }

    /** The most likely first. */
    List<Charset> likely() {
        List<Charset> likely = new ArrayList<>();
        detected().filter(this::givesAnotherScript).ifPresent(likely::add);
        // The detector takes all Latin text for Western. Central European letters then show as signs inside words.
        Charset central = Charset.forName("windows-1250");
        if (count(SIGN_INSIDE_WORD, new String(sample, WESTERN))
                > count(SIGN_INSIDE_WORD, new String(sample, central))
                        + count(NOT_ASCII, new String(sample, WESTERN)) / 50) {
            likely.add(central);
        }
        likely.add(WESTERN);
        return likely;
    }

    private Optional<Charset> detected() {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                .map(name -> WINDOWS_VARIANTS.getOrDefault(name, name))
                .filter(name -> !name.startsWith("UTF") && Charset.isSupported(name))
                .map(Charset::forName);
    }

    /** A few accents can pass for Cyrillic or Chinese, but they stand alone or among ASCII letters. */
    private boolean givesAnotherScript(Charset encoding) {
        String text = new String(sample, encoding);
        long all = count(NOT_ASCII, text);
        return 2 * count(IN_FOREIGN_WORD, text) > all && 4 * count(BESIDE_ASCII_LETTER, text) < all;
    }

    private static long count(Pattern pattern, String text) {
        return pattern.matcher(text).results().count();
    }
}
