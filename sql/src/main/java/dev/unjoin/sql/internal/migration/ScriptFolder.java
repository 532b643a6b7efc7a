package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.ScriptLayout;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that takes a migration's files.
 *
 * @param force whether existing files may be replaced
 */
public record ScriptFolder(Path folder, ScriptLayout layout, boolean force) {
    private static final List<String> PLAIN_FILES =
            List.of("migrate.sql", "verify.sql", "cutover.sql", "rollback.sql", "repair.sql");

    /** Fails before long work rather than after it. */
    public void requireUsable() {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw cannotWrite(null);
        }
        requireFree(layout == ScriptLayout.SQL ? PLAIN_FILES : List.of());
    }

    /** Writes all the files or none, and tells which. With nothing to write, the folder is not created. */
    public List<Path> write(Scripts scripts) {
        try {
            Map<String, String> files = switch (layout) {
                case SQL -> plain(scripts);
                case FLYWAY -> new FlywayFiles(existingNames()).of(scripts);
                case LIQUIBASE -> new LiquibaseFiles(existingNames()).of(scripts);
            };
            // Scripts of two migrations must not be mixed, so any script of an earlier one is a conflict, and force
            // removes them all.
            List<String> replaced =
                    layout == ScriptLayout.SQL && scripts.split().isPresent()
                            ? PLAIN_FILES
                            : List.copyOf(files.keySet());
            requireFree(replaced);
            if (!files.isEmpty()) {
                replace(replaced, files);
            }
            return files.keySet().stream().map(folder::resolve).toList();
        } catch (IOException | UncheckedIOException failure) {
            throw cannotWrite(failure);
        }
    }

    /** A word for file names, whatever the table is called. */
    static String slug(TableName source) {
        String slug = source.name()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return slug.isEmpty() ? "table" : slug.substring(0, Math.min(slug.length(), 60));
    }

    /** A script cut short by a full disk must not be left under a name that someone will run. */
    private void replace(List<String> replaced, Map<String, String> files) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        String unfinished = "." + UUID.randomUUID() + ".tmp";
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(folder.resolve(file.getKey() + unfinished), file.getValue());
            }
            for (String name : force ? replaced : List.<String>of()) {
                Files.deleteIfExists(folder.resolve(name));
            }
            for (String name : files.keySet()) {
                Files.move(folder.resolve(name + unfinished), folder.resolve(name));
            }
        } finally {
            for (String name : files.keySet()) {
                Files.deleteIfExists(folder.resolve(name + unfinished));
            }
        }
    }

    private static Map<String, String> plain(Scripts scripts) {
        Map<String, String> files = new LinkedHashMap<>();
        scripts.split().map(Scripts.Split::standalone).ifPresent(steps -> {
            files.put("migrate.sql", steps.migrate().text());
            files.put("verify.sql", steps.verify().text());
            steps.cutover().ifPresent(cutover -> files.put("cutover.sql", cutover.text()));
            files.put("rollback.sql", steps.rollback().text());
        });
        scripts.repair().ifPresent(repair -> files.put("repair.sql", repair.text()));
        return files;
    }

    /** Both tools look into subfolders. */
    private List<String> existingNames() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder.toRealPath())) {
            return files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
        }
    }

    private void requireFree(List<String> names) {
        for (String name : names) {
            if (!force && Files.exists(folder.resolve(name), java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
                throw Message.of(
                                folder.resolve(name) + " exists. Choose another folder, or replace its scripts with ",
                                Option.FORCE,
                                ".")
                        .failure(ErrorCode.ALREADY_EXISTS);
            }
        }
    }

    private UnjoinException cannotWrite(@Nullable Exception cause) {
        return Message.of("Cannot write to " + folder + ". Name a folder that you may write to.")
                .failure(ErrorCode.UNWRITABLE_FILE, cause);
    }
}
