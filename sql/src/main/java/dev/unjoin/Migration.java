package dev.unjoin;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Cost;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.ScriptLayout;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import dev.unjoin.sql.internal.migration.Scripts;
import dev.unjoin.sql.internal.session.Meter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The SQL scripts that split one table. Only {@link Unjoin#apply} runs them.
 *
 * <p>Each script is text with several statements, written for the engine's own client or a tool that runs scripts.
 */
public final class Migration {
    private final Scripts scripts;
    private final Scripts.Steps steps;
    private final OptionSpelling spelling;
    private final Cost cost;

    private Migration(Scripts scripts, Scripts.Steps steps, OptionSpelling spelling, Cost cost) {
        this.scripts = scripts;
        this.steps = steps;
        this.spelling = spelling;
        this.cost = cost;
    }

    /** Empty when there is nothing to split off. */
    static Optional<Migration> of(Scripts scripts, Meter meter) {
        return scripts.split().map(split -> new Migration(scripts, split.standalone(), meter.spelling(), meter.cost()));
    }

    Scripts.Split split() {
        return scripts.split().orElseThrow();
    }

    /** What writing it took. */
    Cost cost() {
        return cost;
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

    /** Undoes whichever scripts were run, and refuses to lose a write to the new tables. */
    public String rollbackSql() {
        return steps.rollback().text();
    }

    /** What to know before running the scripts, in sentences. */
    public List<String> notices() {
        return Message.texts(scripts.notices(), spelling);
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
