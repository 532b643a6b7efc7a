package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.model.ScriptLayout;
import dev.unjoin.sql.internal.migration.MigrationChoices;
import dev.unjoin.sql.internal.migration.ScriptFolder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Where a migration builds its tables, and where its files go. Immutable: chain the {@code with} methods. */
@Beta
public final class MigrationOptions {
    private Optional<String> targetSchema = Optional.empty();
    private Optional<Path> folder = Optional.empty();
    private ScriptLayout layout = ScriptLayout.SQL;
    private boolean force;
    private boolean tidyNames;
    private boolean acceptPublications;

    private MigrationOptions() {}

    public static MigrationOptions defaults() {
        return new MigrationOptions();
    }

    /** The schema of the new tables, which the migration creates if it is missing. Default: the source's. */
    public MigrationOptions withTargetSchema(String value) {
        return changed(copy -> copy.targetSchema = Optional.of(value));
    }

    /** The folder for the scripts, created if it is missing. Without one, no file is written. */
    public MigrationOptions withFolder(Path value) {
        return changed(copy -> copy.folder = Optional.of(value));
    }

    /** Whose conventions the files follow. Default {@link ScriptLayout#SQL}. */
    public MigrationOptions withLayout(ScriptLayout value) {
        return changed(copy -> copy.layout = value);
    }

    /** Replaces scripts that are already in the folder. */
    public MigrationOptions withForce(boolean value) {
        return changed(copy -> copy.force = value);
    }

    /** Drops each entity's prefix from its columns: {@code customer.name}. The view keeps the source's names. */
    public MigrationOptions withTidyNames(boolean value) {
        return changed(copy -> copy.tidyNames = value);
    }

    /**
     * Lets the scripts run under a PostgreSQL publication of all tables, or of all in a schema. Its subscribers stop
     * unless they have the new tables.
     */
    public MigrationOptions withAcceptPublications(boolean value) {
        return changed(copy -> copy.acceptPublications = value);
    }

    /** Fails if the folder cannot take the scripts. Unjoin checks this too; call it to fail before connecting. */
    public void requireWritable() {
        folder().ifPresent(ScriptFolder::requireUsable);
    }

    MigrationChoices choices() {
        return new MigrationChoices(targetSchema, tidyNames, acceptPublications);
    }

    Optional<ScriptFolder> folder() {
        return folder.map(path -> new ScriptFolder(path, layout, force));
    }

    private MigrationOptions changed(Consumer<MigrationOptions> change) {
        MigrationOptions copy = new MigrationOptions();
        copy.targetSchema = targetSchema;
        copy.folder = folder;
        copy.layout = layout;
        copy.force = force;
        copy.tidyNames = tidyNames;
        copy.acceptPublications = acceptPublications;
        change.accept(copy);
        return copy;
    }
}
