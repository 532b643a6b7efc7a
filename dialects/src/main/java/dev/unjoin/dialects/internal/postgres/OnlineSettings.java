package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.online.OnlineChoices;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** The settings by which a stored script gets its parameters. Each has a default, for a script that is run by hand. */
final class OnlineSettings {
    static final String BATCH_SIZE = read("batch_size", OnlineChoices.DEFAULTS.batchSize()) + "::bigint";

    /** The most log entries that one catch-up takes. */
    static final String LIMIT = read("limit", OnlineChoices.DEFAULTS.batchSize()) + "::bigint";

    private static final String LOCK_TIMEOUT =
            read("lock_timeout", interval(OnlineChoices.DEFAULTS.lockTimeout())) + "::interval";

    private OnlineSettings() {}

    static PostgresLocks locks(SqlText sql) {
        return new PostgresLocks(sql, LOCK_TIMEOUT, true);
    }

    static void set(Connection connection, OnlineChoices choices, long limit) throws SQLException {
        set(
                connection,
                String.valueOf(choices.batchSize()),
                String.valueOf(limit),
                interval(choices.lockTimeout()),
                interval(choices.patience()));
    }

    static void reset(Connection connection) throws SQLException {
        set(connection, "", "", "", "");
    }

    private static void set(Connection connection, String... values) throws SQLException {
        Rows.query(connection, """
                select pg_catalog.set_config('unjoin.batch_size', ?, false), pg_catalog.set_config('unjoin.limit', ?, false),
                  pg_catalog.set_config('unjoin.lock_timeout', ?, false), pg_catalog.set_config('unjoin.wait', ?, false)""", row -> true, values);
    }

    private static String read(String setting, Object otherwise) {
        return "coalesce(nullif(current_setting('unjoin." + setting + "', true), ''), '" + otherwise + "')";
    }

    private static String interval(Duration time) {
        return time.toMillis() + "ms";
    }
}
