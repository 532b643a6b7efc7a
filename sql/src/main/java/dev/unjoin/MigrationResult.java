package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.model.Notice;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.Scripts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What there is to migrate in one table. Immutable. */
@Beta
public final class MigrationResult {
    private final Scripts scripts;
    private final Optional<Migration> migration;
    private final List<Path> files;

    MigrationResult(Scripts scripts, Optional<Migration> migration, List<Path> files) {
        this.scripts = scripts;
        this.migration = migration;
        this.files = List.copyOf(files);
    }

    /** Empty when there is nothing to split off. */
    public Optional<Migration> migration() {
        return migration;
    }

    /** Updates to review, for the rows that break a near dependency. There can be some although nothing splits. */
    public Optional<String> repairSql() {
        return scripts.repair().map(Script::text);
    }

    public List<Notice> notices() {
        return List.copyOf(scripts.notices());
    }

    /** The files that were written. */
    public List<Path> files() {
        return files;
    }
}
