package dev.unjoin.cli.internal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.unjoin.model.Options;
import dev.unjoin.sql.internal.connect.DriverJars;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;

/** A connection pool for one command. Ctrl-C cancels its running statements on the server. */
final class Database implements AutoCloseable {
    /** How long to wait for a further connection before going on without it. */
    private static final Duration BORROW_TIMEOUT = Duration.ofSeconds(3);

    private final HikariDataSource pool;
    private final DriverJars jars;
    private final int connections;
    private final ProgressLines progress;
    private final Meter meter;
    private final Thread onInterrupt;

    Database(DataSource unpooled, boolean readOnly, Options limits, ProgressLines progress) throws SQLException {
        this(unpooled, DriverJars.load(List.of()), readOnly, limits, progress);
    }

    /** Connects at once, and throws the driver's own failure if it cannot. */
    Database(DataSource unpooled, DriverJars jars, boolean readOnly, Options limits, ProgressLines progress)
            throws SQLException {
        // The first connection is made here because the pool would retry a wrong password, and hide the cause.
        try (Connection first = unpooled.getConnection()) {
            HikariConfig config = new HikariConfig();
            config.setDataSource(unpooled);
            config.setPoolName("unjoin");
            config.setMaximumPoolSize(limits.connections());
            config.setMinimumIdle(1);
            config.setConnectionTimeout(BORROW_TIMEOUT.toMillis());
            config.setReadOnly(readOnly && first.isReadOnly());
            this.pool = new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            throw failure.getCause() instanceof SQLException cause
                    ? cause
                    : new SQLException(failure.getMessage(), failure);
        }
        this.jars = jars;
        this.connections = limits.connections();
        this.progress = progress;
        this.meter = new Meter(limits, progress);
        this.onInterrupt = new Thread(meter::cancel);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    DataSource dataSource() {
        return pool;
    }

    Meter meter() {
        return meter;
    }

    /** Runs work on one read-only state of the database. */
    <T> T read(Function<Session, T> work) {
        try (Session session = Session.open(pool, connections, meter)) {
            return work.apply(session);
        } finally {
            progress.clear();
        }
    }

    @Override
    public void close() {
        progress.clear();
        jars.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
            pool.close();
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and the connections end with the process.
        }
    }
}
