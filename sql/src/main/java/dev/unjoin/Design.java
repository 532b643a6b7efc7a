package dev.unjoin;

import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.model.Beta;
import dev.unjoin.model.TableDesign;
import dev.unjoin.report.internal.DesignFile;
import java.nio.file.Path;
import java.util.List;

/** A design to prove or migrate. Immutable. */
@Beta
public final class Design {
    private final SavedDesign saved;

    private Design(SavedDesign saved) {
        this.saved = saved;
    }

    /** The row-level table comes first. */
    public static Design of(List<TableDesign> tables) {
        return new Design(SavedDesign.of(tables));
    }

    /** Reads an analysis that was rendered as JSON, and perhaps edited since. */
    public static Design read(Path file) {
        return new Design(DesignFile.read(file));
    }

    /**
     * Gives a column another name in one table of a migration. The view and the reports keep the source's name.
     *
     * @throws UnjoinException if the design has no such table
     */
    public Design withRename(String table, String column, String name) {
        return new Design(saved.withRename(table, column, name));
    }

    /** In the source's column names. */
    public List<TableDesign> tables() {
        return saved.tables();
    }

    SavedDesign saved() {
        return saved;
    }
}
