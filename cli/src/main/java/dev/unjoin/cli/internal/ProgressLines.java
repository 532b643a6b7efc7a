package dev.unjoin.cli.internal;

import dev.unjoin.model.Progress;
import java.time.Duration;

/** Progress on standard error: one line that rewrites itself on a terminal, a plain line now and then elsewhere. */
final class ProgressLines implements Progress {
    private static final int WIDTH = 78;
    private static final String CLEAR_LINE = "\r" + " ".repeat(WIDTH) + "\r";
    private static final Duration PLAIN_INTERVAL = Duration.ofSeconds(2);

    private final Terminal terminal;
    private final boolean showSql;
    private long statements;
    private long lastPlainLine;

    ProgressLines(Terminal terminal, boolean showSql) {
        this.terminal = terminal;
        this.showSql = showSql;
    }

    @Override
    public synchronized void started(String purpose) {
        if (statements++ == 0) {
            lastPlainLine = System.nanoTime();
        }
        String line = "statement " + statements + ": "
                + terminal.redactor().redact(purpose).replace('\n', ' ');
        if (showSql) {
            return;
        }
        if (terminal.interactive()) {
            terminal.err().print(CLEAR_LINE + line.substring(0, Math.min(WIDTH, line.length())));
            terminal.err().flush();
        } else if (System.nanoTime() - lastPlainLine >= PLAIN_INTERVAL.toNanos()) {
            lastPlainLine = System.nanoTime();
            terminal.say(line);
        }
    }

    @Override
    public synchronized void finished(String sql, Duration time) {
        if (showSql) {
            terminal.say("-- " + time.toMillis() + " ms\n" + sql + ";");
        }
    }

    @Override
    public synchronized void ended() {
        if (terminal.interactive() && statements > 0 && !showSql) {
            terminal.err().print(CLEAR_LINE);
            terminal.err().flush();
        }
    }
}
