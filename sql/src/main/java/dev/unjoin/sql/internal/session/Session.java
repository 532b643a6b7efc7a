package dev.unjoin.sql.internal.session;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.SourceTable;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.Select;
import org.jooq.impl.DSL;

/**
 * Read-only access to one state of a database. A second connection is used only where the engine can share its
 * snapshot. Statements may be sent from several threads; each waits for a free connection.
 */
public final class Session implements AutoCloseable {
    private static final int FETCH_SIZE = 500;

    /** PostgreSQL starts no parallel workers for a result that is fetched in parts. */
    private static final int WHOLE_RESULT = 0;

    private final ReadConnections connections;
    private final Meter meter;
    private boolean readsFile;
    private volatile boolean sideBySide;
    private volatile Optional<UnjoinException> setupFault = Optional.empty();

    /** Work on a connection or a result. */
    public interface JdbcFunction<S, T> {
        T apply(S source) throws SQLException;
    }

    /** Reads the current row. */
    public interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private Session(ReadConnections connections, Meter meter) {
        this.connections = connections;
        this.meter = meter;
    }

    public static Session open(DataSource dataSource, int connections, Meter meter) {
        return open(dataSource, connections, meter, ReadMode.SHARED_SNAPSHOT);
    }

    static Session open(DataSource dataSource, int connections, Meter meter, ReadMode best) {
        try {
            return new Session(ReadConnections.open(dataSource, connections, best), meter);
        } catch (SQLException failure) {
            throw Failures.of(failure);
        }
    }

    /** The best that the database allowed. */
    ReadMode mode() {
        return connections.mode();
    }

    /** Says that the database only holds a data file. */
    Session onFile(boolean value) {
        readsFile = value;
        return this;
    }

    /** Whether the table was loaded from a data file, which declares nothing about its columns. */
    public boolean readsFile() {
        return readsFile;
    }

    public Dialect dialect() {
        return connections.dialect();
    }

    /** Builds and renders SQL; it has no connection. */
    public DSLContext renderer() {
        return connections.renderer();
    }

    /** A query over several lines, for people to read and run. */
    public String readable(Select<?> query) {
        return DSL.using(renderer().configuration().deriveSettings(settings -> settings.withRenderFormatted(true)))
                .renderInlined(query);
    }

    public Meter meter() {
        return meter;
    }

    /** Whether all statements see the same data. */
    public boolean consistent() {
        return connections.consistent();
    }

    /** What the engine says that the reader should know about a table. */
    public List<Notice> caveats(SourceTable source) {
        return withConnection(connection -> DialectExtension.of(dialect()).caveats(connection, source));
    }

    /** For catalog look-ups, which cost no budget. */
    public <T> T withConnection(JdbcFunction<Connection, T> work) {
        BorrowedConnection taken = take();
        try {
            Connection connection = taken.connection();
            return connections.needsSavepoints() ? underSavepoint(connection, work) : work.apply(connection);
        } catch (SQLException failure) {
            throw explain(failure);
        } catch (UncheckedIOException lost) {
            // Drivers that speak HTTP let a broken connection through unwrapped.
            throw Failures.of(new SQLException(lost.getMessage(), "08006", lost));
        } finally {
            connections.release(taken);
        }
    }

    /** Runs a query that gives one row of counts. NULL reads as 0. */
    public long[] counts(String purpose, Select<?> query) {
        return counts(purpose, query, Grouping.HASH);
    }

    public long[] counts(String purpose, Select<?> query, Grouping grouping) {
        JdbcFunction<Connection, long[]> count = connection -> send(connection, purpose, query, WHOLE_RESULT, row -> {
            long[] counts = new long[row.getMetaData().getColumnCount()];
            if (row.next()) {
                for (int index = 0; index < counts.length; index++) {
                    counts[index] = row.getLong(index + 1);
                }
            }
            return counts;
        });
        return withConnection(
                consistent()
                        ? connection -> DialectExtension.of(dialect()).counting(connection, grouping, sideBySide, count)
                        : count);
    }

    /** Streams rows of values, which count as fetched, and gives their number. */
    public long rows(String purpose, Select<?> query, RowReader reader) {
        return query(purpose, query, row -> {
            long fetched = 0;
            while (row.next()) {
                meter.stopIfEnded();
                meter.countFetchedRow();
                reader.read(row);
                fetched++;
            }
            return fetched;
        });
    }

    /** Runs a query that reads table data, within the budget, and streams its result. */
    public <T> T query(String purpose, Select<?> query, JdbcFunction<ResultSet, T> reader) {
        return withConnection(connection -> send(connection, purpose, query, FETCH_SIZE, reader));
    }

    /** The same for a query that gives one row. */
    public <T> T aggregate(String purpose, Select<?> query, JdbcFunction<ResultSet, T> reader) {
        return withConnection(connection -> send(connection, purpose, query, WHOLE_RESULT, reader));
    }

    private <T> T send(
            Connection connection, String purpose, Select<?> query, int fetchSize, JdbcFunction<ResultSet, T> reader)
            throws SQLException {
        DialectExtension extension = DialectExtension.of(dialect());
        String sql = renderer().renderInlined(extension.asSent(query));
        AtomicBoolean answered = new AtomicBoolean();
        while (true) {
            try (Statement statement = connection.createStatement()) {
                if (fetchSize != WHOLE_RESULT) {
                    statement.setFetchSize(fetchSize);
                }
                return meter.run(purpose, sql, statement, () -> {
                    try (ResultSet result = statement.executeQuery(sql)) {
                        answered.set(true);
                        return reader.apply(result);
                    }
                });
            } catch (SQLException failure) {
                if (answered.get() || !extension.recover(connection, failure)) {
                    throw failure;
                }
            }
        }
    }

    /** Runs tasks on as many connections as allowed. After a failure no further task starts, and it is rethrown. */
    public void inParallel(List<Runnable> tasks) {
        int workers = Math.min(tasks.size(), connections.grow(tasks.size()));
        if (workers <= 1) {
            tasks.forEach(Runnable::run);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            try {
                for (int index = next.getAndIncrement(); index < tasks.size(); index = next.getAndIncrement()) {
                    tasks.get(index).run();
                }
            } finally {
                next.set(tasks.size());
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        boolean before = sideBySide;
        sideBySide = true;
        try {
            for (Future<Object> result : threads.invokeAll(Collections.nCopies(workers, Executors.callable(worker)))) {
                result.get();
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (failure.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException(failure.getCause());
        } catch (InterruptedException interruption) {
            throw cancelled(interruption);
        } finally {
            sideBySide = before;
            threads.shutdown();
        }
    }

    /** After a fault of the setup, other threads find only a closed connection, and must give the same cause. */
    private UnjoinException explain(SQLException failure) {
        UnjoinException explained = Failures.of(failure);
        if (Failures.isSetupFault(explained)) {
            setupFault = Optional.of(explained);
        }
        return setupFault.orElse(explained);
    }

    private BorrowedConnection take() {
        try {
            return connections.take();
        } catch (SQLException failure) {
            throw Failures.of(failure);
        } catch (InterruptedException interruption) {
            throw cancelled(interruption);
        }
    }

    private UnjoinException cancelled(InterruptedException interruption) {
        meter.cancel();
        Thread.currentThread().interrupt();
        return Message.of("Cancelled.").failure(ErrorCode.CANCELLED, interruption);
    }

    private static <T> T underSavepoint(Connection connection, JdbcFunction<Connection, T> work) throws SQLException {
        Savepoint savepoint = connection.setSavepoint();
        T result;
        try {
            result = work.apply(connection);
        } catch (SQLException | RuntimeException failure) {
            try {
                connection.rollback(savepoint);
            } catch (SQLException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
        connection.releaseSavepoint(savepoint);
        return result;
    }

    @Override
    public void close() {
        connections.close();
    }
}
