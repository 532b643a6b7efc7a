package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.sql.internal.online.OnlineReport;
import dev.unjoin.sql.internal.online.OnlineSplitter;
import java.util.Optional;
import java.util.function.Function;

/**
 * The steps that split one PostgreSQL table while it is written to. The state is in the database, so a step that was
 * killed can be repeated from anywhere. Of two steps that would write at once, one fails with {@link ErrorCode#BUSY}.
 * Immutable and thread-safe.
 */
@Beta
public final class OnlineSplit {
    private final Function<Function<OnlineSplitter, OnlineReport>, OnlineResult> steps;

    OnlineSplit(Function<Function<OnlineSplitter, OnlineReport>, OnlineResult> steps) {
        this.steps = steps;
    }

    /**
     * Finds the table's design, builds and fills the new tables, and verifies them. Called again, it resumes or catches up.
     *
     * @throws UnjoinException with {@link ErrorCode#DESIGN_CONTRADICTED} and the rows that break the design
     */
    public OnlineResult start() {
        return steps.apply(splitter -> splitter.start(Optional.empty()));
    }

    /** As {@link #start()}, with a saved or edited design, which is proved first. */
    public OnlineResult start(Design design) {
        return steps.apply(splitter -> splitter.start(Optional.of(design.saved())));
    }

    /** Changes nothing. */
    public OnlineResult status() {
        return steps.apply(OnlineSplitter::status);
    }

    /** Catches up, verifies, and puts a writable view in the table's place. */
    public OnlineResult cutover() {
        return steps.apply(OnlineSplitter::cutover);
    }

    /** Undoes whichever steps have run, and keeps every write. */
    public OnlineResult rollback() {
        return steps.apply(OnlineSplitter::rollback);
    }

    /** Drops the backup and the logs, without asking. No rollback is possible afterwards. */
    public OnlineResult finish() {
        return steps.apply(OnlineSplitter::finish);
    }
}
