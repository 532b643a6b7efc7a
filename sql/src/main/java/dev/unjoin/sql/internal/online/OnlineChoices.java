package dev.unjoin.sql.internal.online;

import dev.unjoin.sql.internal.migration.MigrationChoices;
import java.time.Duration;

/**
 * The options of an online split.
 *
 * @param lockTimeout how long one attempt waits for its locks
 * @param patience how long attempts go on
 */
public record OnlineChoices(
        MigrationChoices migration,
        int batchSize,
        Duration pause,
        Duration maxLag,
        Duration lockTimeout,
        Duration patience,
        boolean keepTables,
        boolean dryRun) {
    public static final OnlineChoices DEFAULTS = new OnlineChoices(
            MigrationChoices.DEFAULTS,
            2000,
            Duration.ZERO,
            Duration.ofSeconds(10),
            Duration.ofMillis(200),
            Duration.ofMinutes(1),
            false,
            false);
}
