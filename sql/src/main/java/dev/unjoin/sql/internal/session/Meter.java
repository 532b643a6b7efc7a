package dev.unjoin.sql.internal.session;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Cost;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The budget, cost and cancellation of one run, which may span several sessions. Thread-safe. */
public final class Meter {
    private static final Logger LOG = LoggerFactory.getLogger(Meter.class);
    private static final long CANCEL_REPEAT_MILLIS = 200;
    private static final ScheduledThreadPoolExecutor ALARMS = alarms();

    private final Options options;
    private final Progress progress;
    private final long startNanos;
    private final AtomicLong statements = new AtomicLong();
    private final AtomicLong rowsFetched = new AtomicLong();
    private final AtomicLong cachedStatements = new AtomicLong();
    private final Set<Statement> running = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    /** Work on a JDBC statement. */
    public interface Work<T> {
        T run() throws SQLException;
    }

    public Meter(Options options, Progress progress) {
        this(options, progress, new Cost(0, 0, 0, 0));
    }

    /** Goes on from an earlier step, whose statements and time count against the same budget. */
    public Meter(Options options, Progress progress, Cost spent) {
        this.options = options;
        this.progress = progress;
        this.startNanos = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(spent.millis());
        statements.set(spent.statements());
    }

    /** For text that is settled during the run. */
    public OptionSpelling spelling() {
        return options.spelling();
    }

    public Cost cost() {
        return new Cost(statements.get(), rowsFetched.get(), elapsed().toMillis(), cachedStatements.get());
    }

    public void countFetchedRow() {
        rowsFetched.incrementAndGet();
    }

    public void countCachedStatement() {
        cachedStatements.incrementAndGet();
    }

    /** Cancels what is running on the server and refuses further statements. Waits briefly for them to end. */
    public void cancel() {
        cancelled = true;
        for (int attempt = 0; attempt < 25 && !running.isEmpty(); attempt++) {
            running.forEach(Meter::cancelQuietly);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CANCEL_REPEAT_MILLIS / 2));
        }
    }

    /** Runs one statement that reads table data, within the budget and the timeout. */
    public <T> T run(String purpose, String sql, Statement statement, Work<T> work) throws SQLException {
        admit();
        progress.started(purpose);
        long begun = System.nanoTime();
        // A cancel that arrives before the server has the statement is lost, so the alarm repeats.
        Optional<ScheduledFuture<?>> alarm = allowance()
                .map(time -> ALARMS.scheduleWithFixedDelay(
                        () -> cancelQuietly(statement),
                        time.toMillis() + 1,
                        CANCEL_REPEAT_MILLIS,
                        TimeUnit.MILLISECONDS));
        running.add(statement);
        try {
            return work.run();
        } catch (SQLException failure) {
            Failures.rethrowOutOfMemory(failure);
            stopIfEnded();
            Duration taken = Duration.ofNanos(System.nanoTime() - begun);
            if (options.statementTimeout()
                    .filter(limit -> taken.compareTo(limit) >= 0)
                    .isPresent()) {
                throw Message.of(
                                "A statement (" + purpose + ") ran past the timeout of "
                                        + seconds(options.statementTimeout().orElseThrow())
                                        + " and was cancelled. Raise ",
                                Option.STATEMENT_TIMEOUT,
                                ", or narrow the table with ",
                                Option.WHERE,
                                ".")
                        .failure(ErrorCode.TIMEOUT, failure);
            }
            throw failure;
        } finally {
            running.remove(statement);
            alarm.ifPresent(pending -> pending.cancel(false));
            Duration taken = Duration.ofNanos(System.nanoTime() - begun);
            LOG.debug("{} took {} ms: {}", purpose, taken.toMillis(), sql);
            progress.finished(sql, taken);
        }
    }

    /** Throws when the run was cancelled or its time is up. */
    public void stopIfEnded() {
        if (cancelled || Thread.currentThread().isInterrupted()) {
            throw Message.of("Cancelled.").failure(ErrorCode.CANCELLED);
        }
        if (options.maxTime().filter(limit -> elapsed().compareTo(limit) >= 0).isPresent()) {
            throw new BudgetExceeded(
                    Option.MAX_TIME.setTo(seconds(options.maxTime().orElseThrow())));
        }
    }

    private synchronized void admit() {
        stopIfEnded();
        if (statements.get() >= options.maxStatements()) {
            throw new BudgetExceeded(Option.MAX_STATEMENTS.setTo(options.maxStatements()));
        }
        statements.incrementAndGet();
    }

    private Optional<Duration> allowance() {
        return Stream.concat(
                        options.statementTimeout().stream(),
                        options.maxTime().map(limit -> limit.minus(elapsed())).stream())
                .min(Comparator.naturalOrder());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
    }

    private static void cancelQuietly(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException ignored) {
            // The statement has ended, or the driver cannot cancel; either way there is nothing more to do.
        }
    }

    private static ScheduledThreadPoolExecutor alarms() {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "unjoin-alarm");
            thread.setDaemon(true);
            return thread;
        });
        executor.setRemoveOnCancelPolicy(true);
        executor.setKeepAliveTime(1, TimeUnit.SECONDS);
        executor.allowCoreThreadTimeOut(true);
        return executor;
    }
}
