package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Engine;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;

/** For engines with a server and users. */
interface ServerContract extends EngineFixture {
    /** Makes a user who may select from {@code allowed}, sees but may not read {@code secret}, and gives their URL. */
    String readerUrl();

    /** The owner's URL, for a database that does not exist. */
    default String missingDatabaseUrl() {
        return database().url().replaceFirst("/\\w+\\?", "/missing?");
    }

    @Test
    default void needsNoMoreThanSelectAndSaysWhenThatIsMissing() {
        createSales("allowed");
        engine().createTable(database(), "secret", "a integer", List.of(List.of(1)));
        TestDatabase reader = new TestDatabase(readerUrl());
        assertThat(reader.analyze("allowed").tables()).containsExactlyInAnyOrderElementsOf(Sales.TABLES);
        assertThat(reader.analyze("secret").failedWith(3))
                .contains("Ask for SELECT")
                .hasLineCount(1);
        String wrongPassword = reader.url().replaceFirst("(?i)([&;]password=)[^&;]*|$", "&password=mistyped-secret");
        assertThat(new TestDatabase(engine() == Engine.H2 ? wrongPassword.replace('&', ';') : wrongPassword)
                        .analyze("allowed")
                        .failedWith(3))
                .contains("Login failed")
                .doesNotContain("mistyped-secret")
                .hasLineCount(1);
    }

    @Test
    default void explainsAMissingDatabase() {
        assertThat(new TestDatabase(missingDatabaseUrl()).analyze("any").failedWith(3))
                .contains("missing", "Check the database name")
                .hasLineCount(1);
    }

    @Test
    default void explainsAServerThatIsNotThere() throws IOException {
        int closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        String url = missingDatabaseUrl().replaceFirst("//[^/]+", "//127.0.0.1:" + closed);
        assertThat(new TestDatabase(url).analyze("any").failedWith(3))
                .contains("Cannot reach the database", "Check the host and port")
                .hasLineCount(1);
    }
}
