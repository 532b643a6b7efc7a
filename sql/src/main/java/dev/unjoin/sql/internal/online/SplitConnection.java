package dev.unjoin.sql.internal.online;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.Transactions;
import dev.unjoin.sql.internal.session.BorrowedConnection;
import dev.unjoin.sql.internal.session.Failures;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;

/** The one connection on which a step runs its scripts. It also holds the claim that keeps other runs out. */
final class SplitConnection implements AutoCloseable {
    private static final Pattern FAILED_CHECK = Pattern.compile("Unjoin: (.*)");

    /** The server process of a killed run can take a moment to notice. */
    private static final Duration CLAIM_WAIT = Duration.ofSeconds(2);

    private static final Duration NAP = Duration.ofMillis(50);

    private final BorrowedConnection borrowed;
    private final OnlineDialect dialect;
    private final TableName source;
    private final OnlineChoices choices;
    private final Meter meter;
    private boolean claimed;

    /** A script failed in a way that has a remedy. It has changed nothing. */
    static final class Setback extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final OnlineDialect.Remedy remedy;

        Setback(OnlineDialect.Remedy remedy, SQLException cause) {
            super(cause);
            this.remedy = remedy;
        }

        OnlineDialect.Remedy remedy() {
            return remedy;
        }
    }

    SplitConnection(
            DataSource dataSource, OnlineDialect dialect, TableName source, OnlineChoices choices, Meter meter) {
        this.dialect = dialect;
        this.source = source;
        this.choices = choices;
        this.meter = meter;
        try {
            this.borrowed = BorrowedConnection.from(dataSource);
        } catch (SQLException failure) {
            throw Failures.of(failure);
        }
    }

    /** Fails if another run is at work on the table. */
    void claim() {
        long deadline = System.nanoTime() + CLAIM_WAIT.toNanos();
        for (Optional<String> holder = tryClaim(); holder.isPresent(); holder = tryClaim()) {
            if (System.nanoTime() - deadline > 0) {
                throw Message.of("Another run is at work on " + source + ". " + holder.orElseThrow())
                        .failure(ErrorCode.BUSY);
            }
            sleep(NAP);
        }
    }

    /** Empty if it worked, else a sentence on who holds the table. */
    Optional<String> tryClaim() {
        Optional<String> holder = ask(connection -> dialect.claim(connection, SplitState.tableFor(source)));
        claimed = holder.isEmpty();
        return holder;
    }

    void release() {
        ask(connection -> {
            dialect.release(connection, SplitState.tableFor(source));
            return true;
        });
        claimed = false;
    }

    Optional<SplitState> state() {
        return ask(connection -> SplitState.read(dialect, connection, source));
    }

    boolean isWritableView() {
        return ask(connection -> dialect.isWritableView(connection, source));
    }

    Optional<Duration> replicaLag() {
        return ask(dialect::replicaLag);
    }

    List<Notice> viewLimits() {
        return ask(connection -> dialect.viewLimits(connection, source));
    }

    /** The tables, the state and the log come into being together. */
    void install(OnlinePlan plan, SplitState state) {
        run("building the new tables", plan.build().text());
        ask(connection -> {
            dialect.addToState(connection, SplitState.tableFor(source), state.facts());
            return true;
        });
        send("starting the log", plan.attach().text());
    }

    List<List<String>> run(String purpose, String script) {
        return run(purpose, script, choices.batchSize());
    }

    /** Gives the rows of the script's last query. */
    List<List<String>> run(String purpose, String script, long limit) {
        ask(connection -> {
            dialect.configure(connection, choices, limit);
            return true;
        });
        return send(purpose, script);
    }

    /** A script goes out whole, with its COMMIT, so that no lock waits on this client or its network. */
    private List<List<String>> send(String purpose, String script) {
        return ask(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.setEscapeProcessing(false);
                return meter.run(purpose, script, statement, () -> lastResult(statement, script));
            }
        });
    }

    private static List<List<String>> lastResult(Statement statement, String script) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        for (boolean isQuery = statement.execute(script);
                isQuery || statement.getUpdateCount() >= 0;
                isQuery = statement.getMoreResults()) {
            if (isQuery) {
                rows.clear();
                try (ResultSet row = statement.getResultSet()) {
                    while (row.next()) {
                        List<String> values = new ArrayList<>();
                        for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                            values.add(row.getString(column));
                        }
                        rows.add(values);
                    }
                }
            }
        }
        return rows;
    }

    /** Ends early, by throwing, if the run is cancelled. */
    void sleep(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        for (long left = time.toNanos(); left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(Math.min(left, NAP.toNanos()));
            meter.stopIfEnded();
        }
    }

    private <T> T ask(Session.JdbcFunction<Connection, T> work) {
        Connection connection = borrowed.connection();
        try {
            // The scripts begin and commit their own transactions.
            connection.setAutoCommit(true);
            return work.apply(connection);
        } catch (SQLException failure) {
            abandon();
            OnlineDialect.Remedy remedy = dialect.remedy(failure);
            throw remedy == OnlineDialect.Remedy.NONE ? explain(failure) : new Setback(remedy, failure);
        } catch (UnjoinException | BudgetExceeded stopped) {
            abandon();
            throw stopped;
        }
    }

    private void abandon() {
        try (Statement statement = borrowed.connection().createStatement()) {
            statement.execute("rollback");
        } catch (SQLException ignored) {
            // The transaction has ended with the connection.
        }
    }

    private static UnjoinException explain(SQLException failure) {
        String summary = Failures.summary(failure);
        Matcher check = FAILED_CHECK.matcher(summary);
        if (check.matches()) {
            return Message.of(check.group(1)).failure(ErrorCode.CHECK_FAILED, failure);
        }
        UnjoinException general = Failures.of(failure);
        return switch (general.code()) {
            case CONNECTION_LOST ->
                Message.of("The connection was lost. " + summary + " Nothing is half done. Run the same step again.")
                        .failure(ErrorCode.CONNECTION_LOST, failure);
            case PERMISSION_DENIED ->
                Message.of(summary + " Run the step as a user who may alter the table and what depends on it.")
                        .failure(ErrorCode.PERMISSION_DENIED, failure);
            default -> general;
        };
    }

    @Override
    public void close() {
        try {
            if (claimed) {
                release();
            }
            ask(connection -> {
                dialect.unconfigure(connection);
                return true;
            });
        } catch (UnjoinException ignored) {
            // The claim has ended with the connection.
        } finally {
            borrowed.giveBack(new Transactions() {});
        }
    }
}
