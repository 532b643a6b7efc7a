package dev.unjoin.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * One Trino cluster for all tests in the JVM: a coordinator that does no work, and a worker. It has the catalogs
 * {@code memory} and {@code tpch}. The user {@code reader} may only select, and not from a table named {@code secret}.
 */
public final class Trino {
    private static final Path UNPACKED = Cli.root().resolve("it-tests/target/trino");
    private static final Duration LONGEST_START = Duration.ofMinutes(5);
    private static final String RULES = """
            {"tables": [{"user": "reader", "table": "secret", "privileges": ["INSERT"]},
                        {"user": "reader", "privileges": ["SELECT"]},
                        {"privileges": ["SELECT", "INSERT", "DELETE", "UPDATE", "OWNERSHIP", "GRANT_SELECT"]}]}
            """;
    private static final AtomicInteger SCHEMAS = new AtomicInteger();
    private static final int PORT = start();

    private Trino() {}

    /** An empty schema in the catalog {@code memory}. */
    public static TestDatabase newDatabase() {
        String name = "test" + SCHEMAS.incrementAndGet();
        return at(PORT, "memory/" + name).execute("create schema " + name);
    }

    private static TestDatabase at(int port, String path) {
        return new TestDatabase("jdbc:trino://127.0.0.1:" + port + "/" + path + "?user=owner");
    }

    private static int start() {
        String javaHome = System.getenv("JAVA25_HOME");
        if (javaHome == null || !Files.isDirectory(UNPACKED)) {
            throw new IllegalStateException("Run with -Ptrino, and set JAVA25_HOME to what .ci/install-java25 prints.");
        }
        try {
            int port = freePort();
            List<Process> nodes = List.of(
                    startNode(javaHome, "coordinator", port, port), startNode(javaHome, "worker", freePort(), port));
            awaitWorker(nodes, port);
            Docker.announce("Trino", "Maven Central, as a coordinator and a worker");
            return port;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Process startNode(String javaHome, String role, int port, int coordinatorPort) throws IOException {
        Path home = UNPACKED.resolve(role);
        Path catalogs = Files.createDirectories(home.resolve("etc/catalog"));
        for (String connector : List.of("memory", "tpch")) {
            Files.writeString(catalogs.resolve(connector + ".properties"), "connector.name=" + connector);
        }
        boolean coordinator = role.equals("coordinator");
        Files.writeString(home.resolve("etc/rules.json"), RULES);
        Files.writeString(
                home.resolve("etc/access-control.properties"),
                "access-control.name=file\nsecurity.config-file=etc/rules.json");
        Files.write(
                home.resolve("etc/config.properties"),
                List.of(
                        "coordinator=" + coordinator,
                        coordinator ? "node-scheduler.include-coordinator=false" : "",
                        "http-server.http.port=" + port,
                        "http-server.log.enabled=false",
                        "discovery.uri=http://127.0.0.1:" + coordinatorPort,
                        // The defaults suit large queries on many cores, and slow thousands of small ones.
                        "task.concurrency=1",
                        "task.info.max-age=10s",
                        "query.min-expire-age=10s",
                        "query.max-history=20",
                        "enable-dynamic-filtering=false",
                        "optimizer.join-reordering-strategy=ELIMINATE_CROSS_JOINS",
                        "node.environment=test",
                        "node.id=" + role,
                        "node.bind-ip=127.0.0.1",
                        "node.internal-address=127.0.0.1",
                        "plugin.dir=../plugin"));
        Path server;
        try (Stream<Path> versions = Files.list(UNPACKED.resolve("server"))) {
            server = versions.max(Comparator.naturalOrder()).orElseThrow();
        }
        Process node = new ProcessBuilder(
                        Path.of(javaHome, "bin", "java").toString(),
                        "-Xms1G",
                        "-Xmx1G",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-XX:ReservedCodeCacheSize=256M",
                        "-Dconfig=etc/config.properties",
                        "-cp",
                        server.resolve("lib") + "/*",
                        "io.trino.server.TrinoServer")
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("server.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(node::destroyForcibly));
        return node;
    }

    private static void awaitWorker(List<Process> nodes, int port) throws IOException {
        long deadline = System.nanoTime() + LONGEST_START.toNanos();
        while (!hasStarted("coordinator") || !hasStarted("worker")) {
            if (System.nanoTime() > deadline || !nodes.stream().allMatch(Process::isAlive)) {
                throw new IllegalStateException("Trino did not start. See server.log under " + UNPACKED);
            }
            LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
        }
        // A query waits until the coordinator has heard of a worker.
        at(port, "tpch/tiny").value("select max(name) from region");
    }

    private static boolean hasStarted(String role) throws IOException {
        return Files.readString(UNPACKED.resolve(role).resolve("server.log"), StandardCharsets.ISO_8859_1)
                .contains("SERVER STARTED");
    }

    /** A port of this machine on which nothing listens. */
    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
