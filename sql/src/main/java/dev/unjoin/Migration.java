package dev.unjoin;

import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import dev.unjoin.sql.internal.migration.ScriptLayout;
import dev.unjoin.sql.internal.migration.Scripts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The SQL scripts that split one table. Unjoin has not run them.
 *
 * <p>Each script is text with several statements, written for the engine's own client or a tool that runs scripts.
 */
public final class Migration {
    private final Scripts scripts;
    private final Scripts.Steps steps;

    Migration(Scripts scripts, Scripts.Steps steps) {
        this.scripts = scripts;
        this.steps = steps;
    }

    /** Builds and fills the new tables, and a view that gives the source's rows back. It only reads the source. */
    public String migrateSql() {
        return steps.migrate().text();
    }

    /** Raises an error unless the view and the source hold the same rows. */
    public String verifySql() {
        return steps.verify().text();
    }

    /** Keeps the source under a backup name and puts a view in its place. Empty where that cannot be done safely. */
    public Optional<String> cutoverSql() {
        return steps.cutover().map(Script::text);
    }

    /** Undoes whichever scripts were run, and refuses to drop the only copy of a row. */
    public String rollbackSql() {
        return steps.rollback().text();
    }

    /** What to know before running the scripts, in sentences. */
    public List<String> notices() {
        return List.copyOf(scripts.notices());
    }

    /**
     * Writes the files that the {@code migrate} command would, {@code repair.sql} included where there is one.
     *
     * @param folder created if it is missing
     * @throws UnjoinException if one of the files exists; then none is written
     */
    public void writeTo(Path folder) {
        new ScriptFolder(folder, ScriptLayout.SQL, false).write(scripts);
    }
}
