package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.Notice;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.Step;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/** An engine's own parts of one migration. All steps here pass through a block. */
public interface MigrationSteps {
    static MigrationSteps of(Optional<Cutover> cutover, List<Notice> notices) {
        return new MigrationSteps() {
            @Override
            public Optional<Cutover> cutover() {
                return cutover;
            }

            @Override
            public List<Notice> notices() {
                return notices;
            }
        };
    }

    /** It includes the rules' steps for the cutover and its undoing. */
    Optional<Cutover> cutover();

    /** The scripts' headers repeat them. */
    List<Notice> notices();

    /** Checks that run once the marker exists, and before any other new table does. */
    default List<Step> afterMarker() {
        return List.of();
    }

    /** What the migration does before its last checks. */
    default List<Step> finish() {
        return List.of();
    }

    /** Takes the locks that the steps of a cutover need. */
    default List<Step> lockedForCutover(List<Step> steps) {
        return steps;
    }

    /** Takes the locks that the steps of a rollback need. */
    default List<Step> lockedForRollback(List<Step> steps) {
        return steps;
    }

    /** Where {@link #lockedForCutover} verifies before it locks: true if a row was written since. */
    default Optional<QueryPart> writtenSinceVerified() {
        return Optional.empty();
    }
}
