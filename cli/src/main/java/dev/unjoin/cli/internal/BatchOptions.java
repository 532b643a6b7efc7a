package dev.unjoin.cli.internal;

import dev.unjoin.OnlineOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How fast an online step copies. */
final class BatchOptions {
    @Option(names = "--batch-size", paramLabel = "N", description = "Rows to copy in one transaction. Default: 2000.")
    private @Nullable Integer batchSize;

    @Option(
            names = "--pause",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Time between two batches, such as 100ms. Default: none.")
    private @Nullable Duration pause;

    @Option(
            names = "--max-lag",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Start no batch while a replica is further behind. Default: 10s.")
    private @Nullable Duration maxLag;

    OnlineOptions applyTo(OnlineOptions options) {
        OnlineOptions sized = batchSize == null ? options : options.withBatchSize(batchSize);
        OnlineOptions paused = pause == null ? sized : sized.withPause(pause);
        return maxLag == null ? paused : paused.withMaxLag(maxLag);
    }
}
