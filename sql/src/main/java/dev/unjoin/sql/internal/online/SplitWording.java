package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** What to tell the user about a split that is under way. */
record SplitWording(TableName source, SplitState state) {
    static final Notice LAG_HIDDEN = Message.of(
                    "This user may not see how far the replicas lag, so Unjoin does not wait"
                            + " for them. Grant it pg_read_all_stats.")
            .notice(Notice.Code.NOT_CHECKED);

    private static final int SHOWN_ROWS = 10;

    Message standing(Backlog backlog) {
        String waiting = Words.count(backlog.waiting(), "change is", "changes are") + " waiting in the log.";
        String text = switch (state.stage()) {
            case COPYING ->
                source + " is being copied to " + state.tables() + ": " + share(backlog.copied()) + ". " + waiting
                        + " Run start to go on.";
            case FOLLOWING ->
                source + " is a table, and " + state.tables() + " follow it. " + waiting
                        + " Run cutover to switch, start to catch up, or rollback to drop the new tables.";
            case CUT_OVER ->
                source + " is a writable view of " + state.tables() + ". The old table is " + state.backup() + ". "
                        + waiting + " Run finish to drop the old table, or rollback to go back with every write.";
            case NOT_STARTED, FINISHED -> throw new IllegalStateException("Neither has a state.");
        };
        return Message.of(text, state.isSettled() ? "" : " The last swap has checks left, which start completes.");
    }

    /** The time left goes by the pace of this run, pauses included. */
    String copying(long copied, long inThisRun, long nanos) {
        if (inThisRun == 0) {
            return "copying: " + share(copied);
        }
        double left = (double) Math.max(0, state.rows() - copied) * nanos / inThisRun;
        return "copying: " + share(copied) + ", " + time(Duration.ofNanos((long) left)) + " left";
    }

    private String share(long copied) {
        long total = Math.max(1, Math.max(copied, state.rows()));
        return Words.number(copied) + " of " + Words.count(total, "row") + " (" + 100 * copied / total + "%)";
    }

    static String time(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return time.toMinutes() > 1 ? time.toMinutes() + " min" : time.toSeconds() + " s";
    }

    Message conflicts(List<String> rows) {
        boolean cutOver = state.stage() == OnlineStage.CUT_OVER;
        String count =
                (rows.size() >= OnlineDialect.MOST_CONFLICTS ? "At least " : "") + Words.count(rows.size(), "row");
        return Message.of(
                count + " of " + source + " cannot go " + (cutOver ? "back to the old table:" : "to the new tables:"),
                rows.stream().limit(SHOWN_ROWS).map(row -> "\n  " + row).collect(Collectors.joining()),
                rows.size() > SHOWN_ROWS ? "\n  and " + (rows.size() - SHOWN_ROWS) + " more" : "",
                "\nThe application is not affected. Correct the rows in " + source + " and run the step again",
                cutOver ? "." : ", or roll back and choose another design.");
    }

    Notice unlogged(long rows) {
        return Message.of(Words.count(rows, "row") + " had changed without being logged, as under a disabled trigger or"
                        + " in a detached partition. They were copied again.")
                .notice(Notice.Code.UNLOGGED_CHANGES);
    }

    UnjoinException stillDifferent(long rows) {
        return Message.of("The two copies of " + source + " still differ in " + Words.count(rows, "row")
                        + " after those were copied again. Look for disabled triggers, and for triggers of your own on "
                        + state.tables() + ".")
                .failure(ErrorCode.CHECK_FAILED);
    }

    List<Notice> kept() {
        return state.keptTables().stream()
                .map(table -> Message.of("The new tables held rows that no row of " + source + " refers to, and that it"
                                + " therefore cannot show. They are kept in " + table + ".")
                        .notice(Notice.Code.ROWS_KEPT))
                .toList();
    }
}
