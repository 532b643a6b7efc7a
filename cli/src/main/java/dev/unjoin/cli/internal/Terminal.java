package dev.unjoin.cli.internal;

import dev.unjoin.Redactor;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;

/** Where a run writes and what it knows of its surroundings. Results go to {@code out}, all else to {@code err}. */
public record Terminal(
        PrintWriter out, PrintWriter err, Map<String, String> environment, boolean interactive, Redactor redactor) {
    /** A line on standard error, with passwords and control characters made safe. */
    public void say(String message) {
        err.println(redactor.redact(message));
        err.flush();
    }

    /** A result on standard output, as it is. */
    public void print(String result) {
        out.print(result);
        out.flush();
    }

    public void wrote(Path file) {
        say("Wrote " + file);
    }
}
