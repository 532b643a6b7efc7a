package dev.unjoin.sql.internal.online;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Repeats work that gives way to the application, until it succeeds or the time allowed is up. */
record Attempts(SplitConnection connection, TableName source, Duration patience) {
    private static final int SHORTEST_PAUSE_MILLIS = 100;
    private static final int LONGEST_PAUSE_MILLIS = 600;

    <T> T of(Supplier<T> work) {
        return of(work, () -> {});
    }

    /** The pause is random, so that attempts do not keep step with the application. */
    <T> T of(Supplier<T> work, Runnable verifyAgain) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return work.get();
            } catch (SplitConnection.Setback setback) {
                boolean late = System.nanoTime() - deadline > 0;
                if (setback.remedy() == OnlineDialect.Remedy.VERIFY_AGAIN) {
                    verifyAgain.run();
                }
                if (late) {
                    throw gaveUp(setback);
                }
                connection.sleep(Duration.ofMillis(
                        ThreadLocalRandom.current().nextInt(SHORTEST_PAUSE_MILLIS, LONGEST_PAUSE_MILLIS)));
            }
        }
    }

    private UnjoinException gaveUp(SplitConnection.Setback setback) {
        return Message.of(
                        source + ", or something joined to it, was too busy at every attempt, and Unjoin gave way."
                                + " Look for long transactions and large writes, and run the same step again, perhaps with a longer ",
                        Option.WAIT,
                        " or ",
                        Option.LOCK_TIMEOUT,
                        ".")
                .failure(ErrorCode.BUSY, setback.getCause());
    }
}
