package dev.unjoin.cli.internal;

import dev.unjoin.report.internal.OutputFile;
import dev.unjoin.report.internal.TextPage;
import dev.unjoin.sql.internal.connect.Secrets;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a run writes and what it knows of its surroundings. Results go to {@code out}, all else to {@code err}. */
public record Terminal(
        PrintWriter out, PrintWriter err, Map<String, String> environment, boolean interactive, Secrets secrets) {
    /** A line on standard error, with passwords and control characters made safe. */
    public void say(String message) {
        err.println(TextPage.printable(secrets.redact(message)));
        err.flush();
    }

    /** Prints a result, or writes it to the file if there is one. */
    public void emit(String result, @Nullable Path file) {
        if (file == null) {
            out.print(result);
            out.flush();
        } else {
            OutputFile.write(file, result);
            say("Wrote " + file);
        }
    }
}
