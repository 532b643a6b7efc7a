package dev.unjoin.sql.internal.file;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.sql.internal.session.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** A file as a table in a temporary DuckDB database, which is deleted on closing. */
public final class LoadedFile implements AutoCloseable {
    private final FileImporter importer = importer();
    private final Path file;
    private final Path folder;
    private final String table;
    private final Thread cleanUp = new Thread(this::deleteFolder);
    private Optional<CleanCopy> clean = Optional.empty();

    private LoadedFile(Path file) throws IOException {
        this.file = file;
        this.folder = Files.createTempDirectory("unjoin");
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z0-9]+)?(\\.gz)?$", "");
        this.table = name.replaceAll("[^\\p{L}\\p{N}_]+", "_");
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /**
     * Whatever is skipped or assumed on the way is told to {@code notices}.
     *
     * @param checkWidth is given the number of columns before the rows are loaded, and may refuse them
     */
    public static LoadedFile load(Path file, FileHints hints, LongConsumer checkWidth, Consumer<Notice> notices) {
        if (!Files.isRegularFile(file)) {
            throw Message.of("There is no file " + file + ". Check the path.").failure(ErrorCode.NOT_FOUND);
        }
        LoadedFile loaded = null;
        try {
            loaded = new LoadedFile(file);
            loaded.fill(hints, checkWidth, notices);
            return loaded;
        } catch (IOException | SQLException | RuntimeException failure) {
            if (loaded != null) {
                loaded.close();
            }
            throw failure instanceof RuntimeException known
                    ? known
                    : explain(file, failure).failure(ErrorCode.UNREADABLE_FILE, failure);
        }
    }

    public String url() {
        return importer.url(folder);
    }

    public String table() {
        return table;
    }

    public FilledGroups filledGroups() {
        return clean.map(CleanCopy::groups).orElse(FilledGroups.NONE);
    }

    /** SQL that loads the file in any DuckDB. For any format but Parquet it reads the copy that {@link #keepCopy} leaves. */
    public String loadSql(Path scriptFolder) {
        return createTable(scriptFolder) + ";\n";
    }

    /** Fails if the copy would replace another file. */
    public void requireRoomForCopy(Path scriptFolder, boolean force) {
        Path copy = copyIn(scriptFolder);
        if (clean.isPresent() && Files.exists(copy) && !force) {
            throw Message.of(copy + " exists. Choose another folder, or replace it with ", Option.FORCE, ".")
                    .failure(ErrorCode.ALREADY_EXISTS);
        }
    }

    /** DuckDB cannot read every file that Unjoin can, so scripts load a clean copy that lies beside them. */
    public Optional<Path> keepCopy(Path scriptFolder) {
        try {
            return clean.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            Files.copy(copyIn(folder), copyIn(scriptFolder), StandardCopyOption.REPLACE_EXISTING));
        } catch (IOException failure) {
            throw Message.of("Cannot write " + copyIn(scriptFolder) + ". Check the folder and the disk.")
                    .failure(ErrorCode.UNWRITABLE_FILE, failure);
        }
    }

    private Path copyIn(Path parent) {
        return parent.resolve(table + ".clean.csv");
    }

    private void fill(FileHints hints, LongConsumer checkWidth, Consumer<Notice> notices)
            throws IOException, SQLException {
        if (!FileFormats.isParquet(file)) {
            clean = Optional.of(CleanCopy.write(file, hints, checkWidth, notices, copyIn(folder)));
        } else if (!hints.isEmpty()) {
            notices.accept(Message.of("Ignored the options for reading a file: Parquet is read as it is.")
                    .notice(Notice.Code.FILE_ASSUMPTION));
        }
        try (Connection connection = importer.create(folder);
                Statement statement = connection.createStatement()) {
            if (clean.isEmpty()) {
                long columns = count(statement, importer.countParquetColumns(file));
                FileLimits.checkColumns(file, columns);
                checkWidth.accept(columns);
            }
            statement.execute(createTable(folder));
            long rows = count(
                    statement,
                    DSL.using(SQLDialect.DEFAULT).render(DSL.selectCount().from(DSL.name(table))));
            if (clean.isPresent() && rows != clean.get().rows()) {
                throw new IOException(
                        "DuckDB loaded " + rows + " of its " + clean.get().rows() + " rows");
            }
        }
    }

    private static long count(Statement statement, String query) throws SQLException {
        try (ResultSet count = statement.executeQuery(query)) {
            return count.next() ? count.getLong(1) : 0;
        }
    }

    private String createTable(Path copyFolder) {
        return clean.map(csv -> importer.loadCsv(table, copyIn(copyFolder), csv.types(), csv.longestRow()))
                .orElseGet(() -> importer.loadParquet(table, file));
    }

    private static FileImporter importer() {
        return ServiceLoader.load(FileImporter.class, FileImporter.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> Message.of("No adapter loads files. Put dev.unjoin:unjoin-dialects on the class path.")
                                .failure(ErrorCode.MISSING_DRIVER));
    }

    private static Message explain(Path file, Exception failure) {
        if (failure instanceof CharacterCodingException) {
            return Message.of(file + " holds an escape for half of a Unicode character. Mend that value.");
        }
        if (failure instanceof ZipException || failure instanceof EOFException) {
            return Message.of(file + " is damaged or cut short. Copy or compress it again.");
        }
        if (failure instanceof AccessDeniedException) {
            return Message.of("You may not read " + file + ". Check its permissions.");
        }
        return Message.of("Cannot load " + file + ". " + Failures.summary(failure) + " Export it again.");
    }

    private void deleteFolder() {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException alreadyGone) {
            // The system's own cleaning of temporary files takes what is left.
        }
    }

    @Override
    public void close() {
        deleteFolder();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException shuttingDown) {
            // The hook finds nothing left to delete.
        }
    }
}
