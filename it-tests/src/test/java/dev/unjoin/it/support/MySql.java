package dev.unjoin.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * One MySQL server for all tests in the JVM, with its binary log on. Tests log in as a user who has nothing but
 * grants on their own database. They need the Maven profile {@code engines}, and carry the tag of that name.
 */
public final class MySql implements TestEngine {
    private static final Path JARS = Cli.root().resolve("it-tests/target/engines");
    private static final Path INSTALLATION =
            Cli.root().resolve(System.getenv().getOrDefault("UNJOIN_MYSQL_HOME", ".ci/engines/mysql"));
    private static final Duration LONGEST_START = Duration.ofMinutes(5);
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static final int PORT = start();

    /** An empty database with the usual collation, which ignores case and accents. Its user has its name. */
    public static TestDatabase newDatabase() {
        String name = "db" + DATABASES.incrementAndGet();
        root().execute(
                        "create database " + name,
                        "create user " + name + " identified by 'owner-secret'",
                        "grant all on " + name + ".* to " + name);
        return at(name, "user=" + name + "&password=owner-secret");
    }

    public static TestDatabase root() {
        return at("", "user=root");
    }

    /** The jar of MySQL's own driver. All else goes through the bundled one. */
    public static Path driver() {
        return JARS.resolve("mysql-connector-j.jar");
    }

    @Override
    public TestDatabase newDatabase(Path folder) {
        return newDatabase();
    }

    @Override
    public String quote(String name) {
        return Engine.MARIADB.quote(name);
    }

    @Override
    public String type(String portable) {
        return Engine.MARIADB.type(portable);
    }

    @Override
    public String stringLiteral(String text) {
        return Engine.MARIADB.stringLiteral(text);
    }

    @Override
    public String commentOnTable(String table, String comment) {
        return Engine.MARIADB.commentOnTable(table, comment);
    }

    private static TestDatabase at(String database, String login) {
        return new TestDatabase(
                "jdbc:mariadb://127.0.0.1:" + PORT + "/" + database + "?allowPublicKeyRetrieval=true&" + login);
    }

    private static int start() {
        try {
            Path home = Files.createTempDirectory("mysql");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(home)));
            if (mysqld(home, "--initialize-insecure").onExit().join().exitValue() != 0) {
                throw didNotStart(home);
            }
            int port;
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = socket.getLocalPort();
            }
            Process server =
                    mysqld(home, "--mysqlx=OFF", "--bind-address=127.0.0.1", "--port=" + port, "--socket=mysql.sock");
            long deadline = System.nanoTime() + LONGEST_START.toNanos();
            while (!log(home).contains("ready for connections")) {
                if (!server.isAlive() || System.nanoTime() > deadline) {
                    throw didNotStart(home);
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
            Docker.announce("MySQL", INSTALLATION.toString());
            return port;
        } catch (IOException failure) {
            throw new UncheckedIOException("Run with -Pengines, after .ci/install-engines.", failure);
        }
    }

    private static Process mysqld(Path home, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                INSTALLATION.resolve("bin/mysqld").toString(),
                "--no-defaults",
                "--user=" + System.getProperty("user.name"),
                "--basedir=" + INSTALLATION,
                "--datadir=" + home.resolve("data"),
                // For speed: nothing here has to outlive a crash.
                "--innodb-flush-method=nosync",
                "--innodb-flush-log-at-trx-commit=0",
                "--innodb-doublewrite=OFF",
                "--sync-binlog=0",
                "--performance-schema=OFF"));
        command.addAll(List.of(options));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("server.log").toFile())
                .start();
    }

    private static void stop(Path home) {
        ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("--datadir=" + home))
                .forEach(server -> {
                    server.destroyForcibly();
                    server.onExit().join();
                });
        Folders.delete(home);
    }

    private static IllegalStateException didNotStart(Path home) throws IOException {
        return new IllegalStateException(
                "MySQL did not start. It needs what .ci/install-engines installs.\n" + log(home));
    }

    private static String log(Path home) throws IOException {
        return Files.readString(home.resolve("server.log"), StandardCharsets.ISO_8859_1);
    }
}
