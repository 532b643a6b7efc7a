package dev.unjoin;

import dev.unjoin.model.Beta;

/** How far an online split has come. */
@Beta
public enum OnlineStage {
    /** There is no split, or it was rolled back. */
    NOT_STARTED,
    /** Writes are logged, and some rows are not copied yet. */
    COPYING,
    /** The new tables are filled, and follow the source through its log. */
    FOLLOWING,
    /** A writable view has the source's name. A rollback can still undo that. */
    CUT_OVER,
    /** The backup and the logs are gone. */
    FINISHED
}
