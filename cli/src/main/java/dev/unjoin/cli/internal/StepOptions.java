package dev.unjoin.cli.internal;

import dev.unjoin.OnlineOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every online step that writes. */
final class StepOptions {
    @Option(
            names = "--lock-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long one attempt waits for its locks, and so holds the application up. Default: 200ms.")
    private @Nullable Duration lockTimeout;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long to go on trying for locks, and to wait for older transactions. Default: 1m.")
    private @Nullable Duration patience;

    @Option(names = "--dry-run", description = "Print the SQL, and change nothing.")
    private boolean dryRun;

    boolean isDryRun() {
        return dryRun;
    }

    OnlineOptions options() {
        OnlineOptions options = OnlineOptions.defaults().withDryRun(dryRun);
        OnlineOptions timed = lockTimeout == null ? options : options.withLockTimeout(lockTimeout);
        return patience == null ? timed : timed.withWait(patience);
    }
}
