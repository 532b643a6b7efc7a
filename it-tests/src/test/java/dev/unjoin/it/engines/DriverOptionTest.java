package dev.unjoin.it.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import dev.unjoin.it.support.CliProcess;
import dev.unjoin.it.support.Engine;
import dev.unjoin.it.support.TestDatabase;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --driver}, in a process that has nothing on its class path but the command. */
class DriverOptionTest {
    @TempDir
    static Path folder;

    private static String url;
    private static String driver;

    @BeforeAll
    static void createDatabase() throws URISyntaxException {
        url = "jdbc:hsqldb:file:" + folder.resolve("shop") + ";user=SA;shutdown=true";
        Engine.GENERIC.createTable(new TestDatabase(url), "sales", Sales.COLUMNS, Sales.rows());
        driver = Path.of(org.hsqldb.jdbc.JDBCDriver.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
    }

    @Test
    void reachesAnEngineThatHasNoAdapter() throws Exception {
        assertThat(analyze().failedWith(2)).contains("add a driver with --driver");
        Cli run = analyze("--driver", driver);
        assertThat(run.tables()).containsExactlyInAnyOrderElementsOf(Sales.TABLES);
        assertThat(run.json().get("engine").asText()).isEqualTo("Generic JDBC");
    }

    @Test
    void loadsTheAdapterThatTheDocsShow() throws Exception {
        String docs = Files.readString(Cli.root().resolve("docs/engines.md"));
        String example = docs.substring(docs.indexOf("```java") + "```java".length());
        Path source =
                Files.writeString(folder.resolve("HsqlDialect.java"), example.substring(0, example.indexOf("```")));
        Path classes = folder.resolve("classes");
        Path jars = Files.createDirectory(folder.resolve("jars"));
        runTool("javac", "-cp", CliProcess.classPath(), "-d", classes.toString(), source.toString());
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve("dev.unjoin.spi.Dialect"),
                "com.example.HsqlDialect\n");
        runTool("jar", "cf", jars.resolve("adapter.jar").toString(), "-C", classes.toString(), ".");
        Cli run = analyze("--driver", driver, "--driver", jars.toString());
        assertThat(run.tables()).containsExactlyInAnyOrderElementsOf(Sales.TABLES);
        assertThat(run.json().get("engine").asText()).isEqualTo("HSQLDB");
    }

    @Test
    void explainsWhatIsNoJar() throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Path text = Files.writeString(folder.resolve("text.jar"), "no jar");
        Path incomplete = Files.createDirectories(folder.resolve("incomplete/META-INF/services"));
        Files.writeString(incomplete.resolve("java.sql.Driver"), "com.example.Absent\n");
        Path jar = folder.resolve("incomplete.jar");
        runTool("jar", "cf", jar.toString(), "-C", folder.resolve("incomplete").toString(), ".");
        Map.of(
                        folder.resolve("absent.jar"),
                        "There is no file",
                        text,
                        "is not a readable jar",
                        incomplete,
                        "holds no jar",
                        jar,
                        "com.example.Absent not found")
                .forEach((path, message) -> assertThat(Cli.run("analyze", url, "sales", "--driver", path.toString())
                                .failedWith(2))
                        .contains(message));
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
    }

    private static void runTool(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static Cli analyze(String... options) throws IOException, InterruptedException {
        return CliProcess.run(
                folder,
                List.of(),
                Stream.concat(Stream.of("analyze", url, "sales", "--format", "json"), Stream.of(options))
                        .toList());
    }
}
