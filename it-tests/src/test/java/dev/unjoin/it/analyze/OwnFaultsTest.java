package dev.unjoin.it.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unjoin.Unjoin;
import dev.unjoin.it.support.AdapterOnClassPath;
import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.CliProcess;
import dev.unjoin.it.support.Postgres;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.spi.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bug and a full heap are not reported as faults of the database. */
class OwnFaultsTest {
    @TempDir
    private Path folder;

    /** An adapter with a bug. */
    public static final class Faulty implements Dialect {
        @Override
        public String name() {
            return "Faulty";
        }

        @Override
        public int priority() {
            return 1;
        }

        @Override
        public boolean handles(Connection connection) {
            throw new IndexOutOfBoundsException("slipped");
        }
    }

    @Test
    void aBugHasItsOwnExitCodeAndReachesALibraryCallerUnchanged() throws IOException {
        TestDatabase database = TestDatabase.duckDb(folder).execute("create table sales as select 1 as id");
        AdapterOnClassPath adapter = new AdapterOnClassPath(Faulty.class, folder);
        try (adapter) {
            Cli run = database.analyze("sales");

            assertThat(run.exitCode()).isEqualTo(4);
            assertThat(run.err())
                    .contains("Unexpected failure", "slipped", "--verbose")
                    .hasLineCount(1);
            assertThatThrownBy(() -> Unjoin.of(database.dataSource()).analyze("sales"))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    /** The driver catches the error, and throws an SQLException in its place. */
    @Test
    void aValueTooLargeForTheHeapIsOutOfMemory() throws IOException, InterruptedException {
        TestDatabase database =
                Postgres.newDatabase().execute("create table notes as select 1 as id, repeat('x', 70000000) as body");
        Path csv = folder.resolve("notes.csv");

        Cli run = CliProcess.run(
                folder,
                List.of("-Xmx64m"),
                List.of("features", database.url(), "notes", "--anchor", "id", "--csv", csv.toString()));

        assertThat(run.failedWith(4)).contains("Out of memory", "-Xmx");
        assertThat(csv).doesNotExist();
    }
}
