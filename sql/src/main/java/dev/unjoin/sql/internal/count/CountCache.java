package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Counts kept in a file between runs. After a header, each line holds three SHA-256 digests (the table, its state and
 * the statement), the counts and a check digest. Lines are appended whole, and one that a kill cut short is ignored.
 */
public final class CountCache {
    private static final String FORMAT = "unjoin-count-cache ";
    private static final int VERSION = 1;
    private static final int DIGEST_CHARACTERS = 32;

    private final Path file;
    private final String prefix;
    private final Map<String, long[]> counts = new ConcurrentHashMap<>();
    private final boolean dropped;

    /**
     * @param table what identifies the rows under analysis
     * @param state changes when they do
     */
    public CountCache(Path file, String table, String state) {
        this.file = file;
        String tableDigest = digest(table) + " ";
        this.prefix = tableDigest + digest(state) + " ";
        try {
            List<String> lines = read(file);
            List<String> current = lines.stream()
                    .filter(line -> !line.startsWith(tableDigest) || line.startsWith(prefix))
                    .toList();
            this.dropped = current.size() < lines.size();
            current.stream()
                    .filter(line -> line.startsWith(prefix))
                    .map(line -> line.split(" ", -1))
                    .forEach(fields -> counts.put(
                            fields[2],
                            Stream.of(fields[3].split(",", -1))
                                    .mapToLong(Long::parseLong)
                                    .toArray()));
            replace(current);
        } catch (IOException failure) {
            throw unusable(failure);
        }
    }

    /** Whether the file held counts of an earlier state of this table. */
    public boolean dropped() {
        return dropped;
    }

    Optional<long[]> find(String sql) {
        return Optional.ofNullable(counts.get(digest(sql)));
    }

    synchronized void store(String sql, long[] answer) {
        counts.put(digest(sql), answer);
        String entry = prefix + digest(sql) + " "
                + LongStream.of(answer).mapToObj(Long::toString).collect(Collectors.joining(","));
        try {
            Files.writeString(file, entry + " " + digest(entry) + "\n", StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw unusable(failure);
        }
    }

    private static List<String> read(Path file) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            return List.of();
        }
        try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String header = String.valueOf(reader.readLine());
            if (!header.equals(FORMAT + VERSION)) {
                String cause = header.startsWith(FORMAT)
                        ? " was written by a newer Unjoin. Upgrade, or give "
                        : " is not a count cache, and is left as it is. Give ";
                throw Message.of(file + cause, Option.CACHE, " another file.").failure(ErrorCode.UNREADABLE_FILE);
            }
            return reader.lines().filter(CountCache::isWhole).toList();
        }
    }

    private static boolean isWhole(String line) {
        int end = line.lastIndexOf(' ');
        return end > 0 && digest(line.substring(0, end)).equals(line.substring(end + 1));
    }

    private void replace(List<String> lines) throws IOException {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        Path next = Files.createTempFile(Files.createDirectories(folder), "unjoin", ".tmp");
        Files.writeString(
                next,
                Stream.concat(Stream.of(FORMAT + VERSION), lines.stream()).collect(Collectors.joining("\n", "", "\n")));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private UnjoinException unusable(IOException failure) {
        return Message.of(
                        "Cannot use " + file + " as a count cache. Give ", Option.CACHE, " a file that you may write.")
                .failure(ErrorCode.UNWRITABLE_FILE, failure);
    }

    private static String digest(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest).substring(0, DIGEST_CHARACTERS);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
