package dev.unjoin.sql.internal.online;

import java.util.List;

/**
 * What is left to do.
 *
 * @param logged changes that are not yet read from the log
 * @param pending rows that were taken out, and are to be put back
 * @param conflicts rows that could not be put back
 * @param copied rows that the backfill has passed
 * @param copyEnded whether it has passed the last
 */
public record Backlog(long logged, long pending, long conflicts, long copied, boolean copyEnded) {
    static Backlog of(List<List<String>> result) {
        List<Long> counts = result.get(0).stream().map(Long::valueOf).toList();
        return new Backlog(counts.get(0), counts.get(1), counts.get(2), counts.get(3), counts.get(4) != 0);
    }

    public long waiting() {
        return logged + pending;
    }

    /** A logged row takes two steps, one out and one in. */
    long steps() {
        return 2 * logged + pending;
    }

    /** Conflicts are tried again only once the log is read, so until then their number may be stale. */
    boolean isStuck() {
        return logged == 0 && conflicts >= OnlineDialect.MOST_CONFLICTS;
    }
}
