package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Progress;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One step of a split that has begun. It goes on from whatever state it finds, so that a killed step can be repeated. */
final class SplitRun {
    /** A status tries a catch-up only if it is this small. */
    private static final int MOST_TRIED = 50_000;

    private final SplitConnection connection;
    private final TableName source;
    private final OnlineChoices choices;
    private final Progress progress;
    private final Attempts attempts;
    private final Set<Notice> notices = new LinkedHashSet<>();
    private SplitState state;

    SplitRun(SplitConnection connection, TableName source, SplitState state, OnlineChoices choices, Progress progress) {
        this.connection = connection;
        this.source = source;
        this.state = state;
        this.choices = choices;
        this.progress = progress;
        this.attempts = new Attempts(connection, source, choices.patience());
    }

    OnlineReport start(List<Notice> ofDesign) {
        notices.addAll(ofDesign);
        settle();
        if (state.stage() == OnlineStage.COPYING) {
            follower().copy();
            refresh();
        }
        follower().verify();
        addOutlook();
        return report("Verified: both copies hold the same rows. ");
    }

    OnlineReport status() {
        Backlog backlog = follower().backlog();
        Optional<String> other = connection.tryClaim();
        if (other.isEmpty()) {
            // A status must not keep a cutover out.
            connection.release();
        }
        boolean tried = other.isEmpty() && state.isSettled() && backlog.waiting() <= MOST_TRIED;
        List<String> conflicts = follower().conflicts(tried ? Operation.TRY_CATCH_UP : Operation.CONFLICTS);
        if (!tried && backlog.waiting() > 0) {
            notices.add(Message.of("The waiting changes were not checked against the design. Start checks them.")
                    .notice(Notice.Code.NOT_CHECKED));
        }
        addOutlook();
        notices.addAll(wording().kept());
        Message summary = Message.of(
                wording().standing(backlog),
                other.map(holder -> "\nAnother run is at work. " + holder).orElse(""),
                conflicts.isEmpty() ? "" : Message.of("\n", wording().conflicts(conflicts)));
        return new OnlineReport(state.stage(), summary, backlog.waiting(), conflicts, List.copyOf(notices), "");
    }

    OnlineReport cutover() {
        if (state.stage() == OnlineStage.FOLLOWING) {
            settle();
            run("checking the source", Operation.CHECK_CUTOVER);
            swap("cutting over", Operation.CUT_OVER);
        }
        settle();
        return report("");
    }

    OnlineReport rollback() {
        if (state.stage() == OnlineStage.CUT_OVER) {
            swap("swapping back", Operation.SWAP_BACK);
        }
        settle();
        notices.addAll(wording().kept());
        if (choices.keepTables()) {
            return report("");
        }
        dropLast("dropping the new tables", Operation.REMOVE);
        return ended(
                OnlineStage.NOT_STARTED, source + " is a plain table with every write, and the new tables are gone.");
    }

    OnlineReport finish() {
        settle();
        dropLast("dropping the backup", Operation.FINISH);
        return ended(
                OnlineStage.FINISHED,
                "Dropped " + state.backup() + " and the logs. " + source + " stays a writable view of " + state.tables()
                        + ".");
    }

    /** The scripts that a step would send, after those that come {@code before} the state exists. */
    OnlineReport dryRun(String before, List<Operation> operations, List<Notice> ofDesign) {
        notices.addAll(ofDesign);
        addOutlook();
        String sql = Stream.concat(Stream.of(before), operations.stream().map(state::script))
                .filter(script -> !script.isEmpty())
                .collect(Collectors.joining("\n"));
        return new OnlineReport(
                before.isEmpty() ? state.stage() : OnlineStage.NOT_STARTED,
                Message.of("This was a dry run. Nothing was changed."),
                0,
                List.of(),
                List.copyOf(notices),
                sql);
    }

    private void swap(String purpose, Operation operation) {
        Follower follower = follower();
        follower.verify();
        follower.catchUp(true);
        run("vacuuming the log", Operation.VACUUM);
        attempts.of(
                () -> {
                    follower.catchUp(false);
                    return connection.run(purpose, state.script(operation));
                },
                follower::verify);
        refresh();
    }

    private void settle() {
        if (!state.isSettled()) {
            run("validating foreign keys", Operation.SETTLE);
            refresh();
        }
    }

    private void dropLast(String purpose, Operation operation) {
        try {
            run("waiting for older transactions", Operation.AWAIT_SNAPSHOTS);
        } catch (UnjoinException failure) {
            if (failure.code() != ErrorCode.CHECK_FAILED) {
                throw failure;
            }
            throw Message.of(
                            Message.from(failure),
                            " Let them end and run the step again, perhaps with a longer ",
                            Option.WAIT,
                            ".")
                    .failure(ErrorCode.BUSY, failure);
        }
        run(purpose, operation);
    }

    private void addOutlook() {
        if (state.stage() != OnlineStage.CUT_OVER) {
            run("looking at dependents", Operation.OUTLOOK)
                    .forEach(row -> notices.add(Message.of(row.get(1)).notice(Notice.Code.valueOf(row.get(0)))));
            notices.addAll(connection.viewLimits());
        }
    }

    private OnlineReport report(String opening) {
        Backlog backlog = follower().backlog();
        return new OnlineReport(
                state.stage(),
                Message.of(opening, wording().standing(backlog)),
                backlog.waiting(),
                List.of(),
                List.copyOf(notices),
                "");
    }

    private OnlineReport ended(OnlineStage stage, String summary) {
        return new OnlineReport(stage, Message.of(summary), 0, List.of(), List.copyOf(notices), "");
    }

    private List<List<String>> run(String purpose, Operation operation) {
        return attempts.of(() -> connection.run(purpose, state.script(operation)));
    }

    private void refresh() {
        state = connection.state().orElseThrow();
    }

    private Follower follower() {
        return new Follower(connection, state, attempts, choices, progress, notices);
    }

    private SplitWording wording() {
        return new SplitWording(source, state);
    }
}
