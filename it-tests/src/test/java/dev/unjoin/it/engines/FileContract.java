package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.UnjoinException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** For engines whose database is a file. */
interface FileContract extends EngineFixture {
    /** The URL of the database that a file of this name would hold. */
    String fileUrl(Path file);

    @Test
    default void createsNoDatabaseForAMistypedName(@TempDir Path empty) {
        TestDatabase mistyped = new TestDatabase(fileUrl(empty.resolve("mistyped")));
        assertThat(mistyped.analyze("any").failedWith(2))
                .contains("There is no", "mistyped")
                .hasLineCount(1);
        assertThatThrownBy(mistyped::dataSource).isInstanceOf(UnjoinException.class);
        assertThat(empty).isEmptyDirectory();
    }

    @Test
    default void leavesTheFilesAsTheyWere(@TempDir Path own) throws IOException {
        TestDatabase database = engine().newDatabase(own);
        engine().createTable(database, "sales", Sales.COLUMNS, Sales.rows());
        Map<Path, String> before = contents(own);
        database.analyze("sales").succeeded();
        assertThat(contents(own).equals(before)).as("files unchanged").isTrue();
    }

    @Test
    default void explainsAFileThatIsNoDatabase(@TempDir Path own) throws IOException {
        TestDatabase database = engine().newDatabase(own);
        for (Path file : contents(own).keySet()) {
            Files.writeString(file, "Not a database.\n".repeat(2000));
        }
        assertThat(database.analyze("any").failedWith(3))
                .contains("Cannot open the database")
                .hasLineCount(1);
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }
}
