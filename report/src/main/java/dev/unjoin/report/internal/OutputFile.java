package dev.unjoin.report.internal;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes results to files. */
public final class OutputFile {
    private OutputFile() {}

    /** Fails before long work rather than after it. */
    public static void requireWritable(Path file) {
        Path existing = file.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        boolean isTarget = existing.equals(file.toAbsolutePath());
        if (Files.isDirectory(existing) == isTarget || !Files.isWritable(existing)) {
            throw cannotWrite(file, null);
        }
    }

    /** Writes UTF-8, and creates the folder if it is missing. */
    public static void write(Path file, String content) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, content);
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    private static UnjoinException cannotWrite(Path file, @Nullable IOException cause) {
        return Message.of("Cannot write " + file + ". Name a file in a folder that you may write to.")
                .failure(ErrorCode.UNWRITABLE_FILE, cause);
    }
}
