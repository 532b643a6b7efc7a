package dev.unjoin.sql.internal.online;

/**
 * The scripts of an online split. Each is at most one transaction, and may be run again. They are stored under these names, so
 * the names and what each script returns are part of {@link SplitState#FORMAT}.
 */
public enum Operation {
    /** Catches up, then copies the next batch. Returns what {@link #CATCH_UP} does. */
    COPY,
    /** Ends the copying. */
    END_COPY,
    /** Applies a part of the log to the new tables. Returns a {@link Backlog} that shows whether any is left, not how much. */
    CATCH_UP,
    /** Applies the whole log and compares. Returns the number of rows that differed, which it has logged. */
    VERIFY,
    /** Tidies the logs before a swap. */
    VACUUM,
    /** Fails for what would stop the cutover. */
    CHECK_CUTOVER,
    /** One attempt. */
    CUT_OVER,
    /** As {@link #CATCH_UP}, from the new tables to the backup. */
    CATCH_UP_BACKUP,
    /** As {@link #VERIFY}, for the backup. */
    VERIFY_BACKUP,
    /** One attempt to undo the cutover. */
    SWAP_BACK,
    /** The part of either swap that needs no exclusive lock. */
    SETTLE,
    /** Waits for the transactions that began before the last swap. */
    AWAIT_SNAPSHOTS,
    /** One attempt to drop all that the split has made, before a cutover. */
    REMOVE,
    /** One attempt to drop the backup, the logs and the state. */
    FINISH,
    /** Only reads. Returns a {@link Backlog}. */
    BACKLOG,
    /** Only reads. Returns a line for each row that the last catch-up could not place. */
    CONFLICTS,
    /** Returns what {@link #CONFLICTS} would after a catch-up, and rolls back. */
    TRY_CATCH_UP,
    /** Only reads. Returns a notice's code and text for each thing to see to before the cutover. */
    OUTLOOK
}
