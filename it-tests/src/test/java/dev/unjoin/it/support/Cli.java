package dev.unjoin.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unjoin.Redactor;
import dev.unjoin.cli.internal.Terminal;
import dev.unjoin.cli.internal.UnjoinCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** One run of the command inside the test's JVM. */
public record Cli(int exitCode, String out, String err) {
    public static Cli run(String... arguments) {
        return run(Map.of(), List.of(arguments));
    }

    public static Cli run(Map<String, String> environment, List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal =
                new Terminal(new PrintWriter(out), new PrintWriter(err), environment, false, new Redactor());
        int exitCode = UnjoinCommand.run(terminal, arguments.toArray(String[]::new));
        return new Cli(exitCode, out.toString(), err.toString());
    }

    public static CommandSpec spec() {
        return UnjoinCommand.model().getCommandSpec();
    }

    /** The checkout's root folder. */
    public static Path root() {
        return Path.of(System.getProperty("unjoin.root"));
    }

    public Cli succeeded() {
        assertThat(exitCode)
                .as("exit code, with this on standard error:%n%s", err)
                .isZero();
        return this;
    }

    /** Asserts the exit code and the absence of a stack trace, and gives the message. */
    public String failedWith(int expectedExitCode) {
        assertThat(exitCode)
                .as("exit code, with this on standard error:%n%s", err)
                .isEqualTo(expectedExitCode);
        assertThat(err).doesNotContain("    at ", "Unexpected failure");
        return err;
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    /** The tables of {@code analyze --format json}, each as {@code key1,key2 -> column1,column2}. */
    public List<String> tables() {
        return json().get("tables")
                .valueStream()
                .map(table -> names(table.get("key")) + " -> " + names(table.get("columns")))
                .toList();
    }

    public static String names(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).collect(Collectors.joining(","));
    }
}
