package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Progress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Brings the side that the application does not use up to date, in batches: the new tables, or after a cutover the backup. */
final class Follower {
    /** Each round repairs what the one before found. */
    private static final int VERIFICATIONS = 3;

    /** Counting a long log takes a while, so only one part in so many of the time is spent on it. */
    private static final int COUNT_SPACING = 10;

    private static final Duration LAG_POLL = Duration.ofMillis(250);

    private final SplitConnection connection;
    private final SplitState state;
    private final Attempts attempts;
    private final OnlineChoices choices;
    private final Progress progress;
    private final SplitWording wording;
    private final Set<Notice> notices;

    Follower(
            SplitConnection connection,
            SplitState state,
            Attempts attempts,
            OnlineChoices choices,
            Progress progress,
            Set<Notice> notices) {
        this.connection = connection;
        this.state = state;
        this.attempts = attempts;
        this.choices = choices;
        this.progress = progress;
        this.wording = new SplitWording(attempts.source(), state);
        this.notices = notices;
    }

    void copy() {
        Backlog first = backlog();
        long begun = System.nanoTime();
        inBatches(
                Operation.COPY,
                true,
                Backlog::copyEnded,
                now -> wording.copying(now.copied(), now.copied() - first.copied(), System.nanoTime() - begun));
        attempts.of(() -> connection.run("gathering statistics", state.script(Operation.END_COPY)));
    }

    /**
     * Applies the log until a batch empties it.
     *
     * @param throttled false just before a lock, when every pause would add to the work under it
     */
    void catchUp(boolean throttled) {
        inBatches(
                isCutOver() ? Operation.CATCH_UP_BACKUP : Operation.CATCH_UP,
                throttled,
                now -> true,
                now -> "catching up: " + Words.count(now.waiting(), "change") + " to go");
    }

    /** Fails unless both sides hold the same rows in one snapshot. */
    void verify() {
        String script = state.script(isCutOver() ? Operation.VERIFY_BACKUP : Operation.VERIFY);
        long differing = 0;
        for (int round = 0; round < VERIFICATIONS; round++) {
            catchUp(true);
            differing = Long.parseLong(attempts.of(() -> connection.run("verifying", script))
                    .get(0)
                    .get(0));
            requireNoConflicts();
            if (differing == 0) {
                return;
            }
            notices.add(wording.unlogged(differing));
        }
        throw wording.stillDifferent(differing);
    }

    Backlog backlog() {
        return Backlog.of(attempts.of(() -> connection.run("reading the log", state.script(Operation.BACKLOG))));
    }

    List<String> conflicts(Operation how) {
        return attempts.of(() -> connection.run("looking for conflicts", state.script(how))).stream()
                .map(row -> row.get(0))
                .toList();
    }

    private void requireNoConflicts() {
        List<String> conflicts = conflicts(Operation.CONFLICTS);
        if (!conflicts.isEmpty()) {
            throw wording.conflicts(conflicts).failure(ErrorCode.DESIGN_CONTRADICTED);
        }
    }

    /** Where the application writes faster than the batches apply, they grow until they gain on it. */
    private void inBatches(
            Operation operation, boolean throttled, Predicate<Backlog> isDone, Function<Backlog, String> purpose) {
        Backlog counted = backlog();
        Backlog shown = counted;
        long nextCount = System.nanoTime();
        long limit = choices.batchSize();
        while (true) {
            if (throttled) {
                awaitReplicas();
            }
            Backlog left = batch(operation, purpose.apply(shown), limit);
            if (left.isStuck()) {
                requireNoConflicts();
            }
            if (left.waiting() == 0) {
                if (isDone.test(left)) {
                    return;
                }
                shown = left;
                counted = left;
            } else if (System.nanoTime() - nextCount >= 0) {
                long begun = System.nanoTime();
                shown = backlog();
                nextCount = begun + COUNT_SPACING * (System.nanoTime() - begun);
                limit = shown.steps() < counted.steps() ? limit : Math.min(2 * limit, Integer.MAX_VALUE);
                counted = shown;
            }
            if (throttled) {
                connection.sleep(choices.pause());
            }
        }
    }

    private Backlog batch(Operation operation, String purpose, long limit) {
        return Backlog.of(attempts.of(() -> connection.run(purpose, state.script(operation), limit)));
    }

    private void awaitReplicas() {
        while (true) {
            Optional<Duration> lag = connection.replicaLag();
            if (lag.isEmpty()) {
                notices.add(SplitWording.LAG_HIDDEN);
            }
            if (lag.orElse(Duration.ZERO).compareTo(choices.maxLag()) <= 0) {
                return;
            }
            progress.started("waiting for a replica that is " + SplitWording.time(lag.orElseThrow()) + " behind");
            connection.sleep(LAG_POLL);
        }
    }

    private boolean isCutOver() {
        return state.stage() == OnlineStage.CUT_OVER;
    }
}
