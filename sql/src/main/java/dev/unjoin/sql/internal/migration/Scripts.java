package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Optional;

/**
 * What there is to write for one source.
 *
 * @param split empty when there is nothing to split off
 * @param notices what the user should be told
 */
public record Scripts(TableName source, Optional<Split> split, Optional<Script> repair, List<Notice> notices) {
    /** The steps of a migration, ready to run alone or under a migration tool. */
    public record Split(boolean transactional, Steps standalone, Steps managed) {}

    /** The cutover and its undoing are both present or both empty. */
    public record Steps(
            Script migrate, Script verify, Optional<Script> cutover, Optional<Script> undoCutover, Script rollback) {}
}
