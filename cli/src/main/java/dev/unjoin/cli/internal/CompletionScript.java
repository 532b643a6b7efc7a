package dev.unjoin.cli.internal;

import dev.unjoin.sql.internal.connect.Secrets;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the bash and zsh completion script that the archive ships. The build runs it. */
public final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] arguments) throws IOException {
        PrintWriter unused = new PrintWriter(Writer.nullWriter());
        CommandLine command =
                new CommandLine(new UnjoinCommand(new Terminal(unused, unused, Map.of(), false, new Secrets())));
        Files.writeString(Path.of(arguments[0]), AutoComplete.bash("unjoin", command));
    }
}
