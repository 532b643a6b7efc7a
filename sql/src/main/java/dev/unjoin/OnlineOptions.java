package dev.unjoin;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Beta;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.sql.internal.online.OnlineChoices;
import java.time.Duration;
import java.util.function.Consumer;

/** Where an online split builds its tables, and how gently it works. Immutable: chain the {@code with} methods. */
@Beta
public final class OnlineOptions {
    private static final Duration LONGEST = Duration.ofDays(7);

    private MigrationOptions migration = MigrationOptions.defaults();
    private int batchSize = OnlineChoices.DEFAULTS.batchSize();
    private Duration pause = OnlineChoices.DEFAULTS.pause();
    private Duration maxLag = OnlineChoices.DEFAULTS.maxLag();
    private Duration lockTimeout = OnlineChoices.DEFAULTS.lockTimeout();
    private Duration patience = OnlineChoices.DEFAULTS.patience();
    private boolean keepTables;
    private boolean dryRun;

    private OnlineOptions() {}

    public static OnlineOptions defaults() {
        return new OnlineOptions();
    }

    /** The schema of the new tables, which is created if it is missing. Default: the source's. */
    public OnlineOptions withTargetSchema(String value) {
        return changed(copy -> copy.migration = migration.withTargetSchema(value));
    }

    /** Drops each entity's prefix from its columns: {@code customer.name}. The view keeps the source's names. */
    public OnlineOptions withTidyNames(boolean value) {
        return changed(copy -> copy.migration = migration.withTidyNames(value));
    }

    /** The rows that one transaction copies. Default 2,000. */
    public OnlineOptions withBatchSize(int value) {
        if (value < 1) {
            throw Message.of(Option.BATCH_SIZE, " must be at least 1.").failure(ErrorCode.INVALID_OPTION);
        }
        return changed(copy -> copy.batchSize = value);
    }

    /** The time between two batches. Default: none. */
    public OnlineOptions withPause(Duration value) {
        return changed(copy -> copy.pause = within(0, value, Option.PAUSE));
    }

    /** No batch starts while a replica is further behind. Default 10 seconds. */
    public OnlineOptions withMaxLag(Duration value) {
        return changed(copy -> copy.maxLag = within(0, value, Option.MAX_LAG));
    }

    /** How long one attempt waits for its locks, and so holds the application up. Default 200 ms. */
    public OnlineOptions withLockTimeout(Duration value) {
        return changed(copy -> copy.lockTimeout = within(1, value, Option.LOCK_TIMEOUT));
    }

    /** How long to go on trying for locks, and to wait for older transactions. Default one minute. */
    public OnlineOptions withWait(Duration value) {
        return changed(copy -> copy.patience = within(0, value, Option.WAIT));
    }

    /** Makes a rollback undo only the cutover. The new tables follow the source again, ready for another. */
    public OnlineOptions withKeepTables(boolean value) {
        return changed(copy -> copy.keepTables = value);
    }

    /** Makes a step change nothing, and give its SQL in {@link OnlineResult#sql}. */
    public OnlineOptions withDryRun(boolean value) {
        return changed(copy -> copy.dryRun = value);
    }

    OnlineChoices choices() {
        return new OnlineChoices(
                migration.choices(), batchSize, pause, maxLag, lockTimeout, patience, keepTables, dryRun);
    }

    private static Duration within(int leastMillis, Duration value, Option option) {
        if (value.compareTo(Duration.ofMillis(leastMillis)) < 0 || value.compareTo(LONGEST) > 0) {
            throw Message.of(option, " must be from " + leastMillis + "ms to " + LONGEST.toHours() + "h.")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        return value;
    }

    private OnlineOptions changed(Consumer<OnlineOptions> change) {
        OnlineOptions copy = new OnlineOptions();
        copy.migration = migration;
        copy.batchSize = batchSize;
        copy.pause = pause;
        copy.maxLag = maxLag;
        copy.lockTimeout = lockTimeout;
        copy.patience = patience;
        copy.keepTables = keepTables;
        copy.dryRun = dryRun;
        change.accept(copy);
        return copy;
    }
}
