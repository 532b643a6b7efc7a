package dev.unjoin.it.files;

import dev.unjoin.DataFile;
import dev.unjoin.FileOptions;
import dev.unjoin.cli.internal.FlagSpelling;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.sql.internal.file.LoadedFile;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file as the library loads it.
 *
 * @param columns each as its name and type
 * @param notes as the command words them
 */
record Loaded(List<String> columns, List<List<String>> rows, List<String> notes) {
    static final FileOptions DEFAULTS = FileOptions.defaults();

    static Path write(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("data.txt"), text);
    }

    static Loaded of(Path folder, String text) throws IOException {
        return of(folder, text, DEFAULTS);
    }

    static Loaded of(Path folder, String text, FileOptions options) throws IOException {
        return of(write(folder, text), options);
    }

    static Loaded of(Path file, FileOptions options) {
        List<String> notes = new ArrayList<>();
        try (DataFile loaded = DataFile.load(file, options, notice -> notes.add(notice.message(FlagSpelling.FLAGS)))) {
            TestDatabase database = new TestDatabase(url(loaded));
            List<String> columns = database.rows("describe " + loaded.table()).stream()
                    .map(column -> column.get(0) + " " + column.get(1))
                    .toList();
            return new Loaded(columns, database.rows("select columns(*)::varchar from " + loaded.table()), notes);
        }
    }

    /** The message of the command, which must refuse the file as bad input. */
    static String refusal(Path file, String... options) {
        return Cli.run(Stream.concat(Stream.of("analyze", file.toString()), Stream.of(options))
                        .toArray(String[]::new))
                .failedWith(2);
    }

    /** The library does not show its temporary database. */
    private static String url(DataFile file) {
        try {
            Method loaded = DataFile.class.getDeclaredMethod("loaded");
            loaded.setAccessible(true);
            return ((LoadedFile) loaded.invoke(file)).url();
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(changed.getMessage(), changed);
        }
    }

    /** Each row as its values joined by commas. */
    List<String> lines() {
        return rows.stream().map(row -> String.join(",", row)).toList();
    }

    /** Each column as {@code name TYPE: value | value}. */
    List<String> byColumn() {
        return IntStream.range(0, columns.size())
                .mapToObj(index -> columns.get(index) + ": "
                        + rows.stream().map(row -> row.get(index)).collect(Collectors.joining(" | ")))
                .toList();
    }

    List<String> names() {
        return columns.stream()
                .map(column -> column.substring(0, column.lastIndexOf(' ')))
                .toList();
    }
}
