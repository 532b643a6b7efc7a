package dev.unjoin.it.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One PostgreSQL server for all tests in the JVM. Every user but {@code postgres} must give a password. */
public final class Postgres {
    public static final String PASSWORD = "server-secret";

    private static final int PORT_IN_CONTAINER = 5432;
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static final String ADDRESS = Docker.answers() ? startContainer() : startEmbedded();

    private Postgres() {}

    /** {@code host:port}. */
    public static String address() {
        return ADDRESS;
    }

    /** An empty database, as its superuser. */
    public static TestDatabase newDatabase() {
        String name = "test" + DATABASES.incrementAndGet();
        asSuperuser("postgres").execute("create database " + name + " encoding 'UTF8' template template0");
        return asSuperuser(name);
    }

    /** A copy of a database that nobody is connected to. */
    public static TestDatabase copyOf(TestDatabase template) {
        String name = "test" + DATABASES.incrementAndGet();
        asSuperuser("postgres")
                .execute("create database " + name + " template " + template.value("select current_database()"));
        return asSuperuser(name);
    }

    private static TestDatabase asSuperuser(String database) {
        return new TestDatabase(
                "jdbc:postgresql://" + ADDRESS + "/" + database + "?user=postgres&password=" + PASSWORD);
    }

    private static String startContainer() {
        PostgreSQLContainer container =
                new PostgreSQLContainer("postgres:16").withUsername("postgres").withPassword(PASSWORD);
        container.setCommand("postgres", "-c", "fsync=off", "-c", "shared_preload_libraries=pg_stat_statements");
        container.start();
        Docker.announce("PostgreSQL", "Testcontainers");
        return container.getHost() + ":" + container.getMappedPort(PORT_IN_CONTAINER);
    }

    private static String startEmbedded() {
        try {
            Path logins = Files.writeString(
                    Files.createTempFile("pg_hba", ".conf"),
                    "host all postgres samehost trust\nhost all all samehost scram-sha-256\n");
            logins.toFile().deleteOnExit();
            EmbeddedPostgres server = EmbeddedPostgres.builder()
                    .setServerConfig("hba_file", logins.toString())
                    .setServerConfig("password_encryption", "scram-sha-256")
                    .setServerConfig("shared_preload_libraries", "pg_stat_statements")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start();
            Docker.announce("PostgreSQL", "embedded binaries, as Docker does not answer");
            return "localhost:" + server.getPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
