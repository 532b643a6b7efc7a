package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.report.internal.audit.AuditFolder;
import dev.unjoin.sql.internal.audit.AuditScope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Which tables an audit covers, and where its files go. Immutable: chain the {@code with} methods. */
@Beta
public final class AuditOptions {
    private List<String> schemas = List.of();
    private List<String> tables = List.of();
    private List<String> excludeTables = List.of();
    private Optional<Path> folder = Optional.empty();

    private AuditOptions() {}

    public static AuditOptions defaults() {
        return new AuditOptions();
    }

    /** The schema to audit. Default: the connection's own. */
    public AuditOptions withSchema(String value) {
        return withSchemas(List.of(value));
    }

    /** The schemas to audit together, so that references between them are found. Results then name tables as {@code schema.name}. */
    public AuditOptions withSchemas(List<String> value) {
        return changed(copy -> copy.schemas = List.copyOf(value));
    }

    /** The only tables or views to audit, as patterns with {@code *} and {@code ?}. Default: all tables. */
    public AuditOptions withTables(List<String> value) {
        return changed(copy -> copy.tables = List.copyOf(value));
    }

    /** Patterns of tables to leave out. */
    public AuditOptions withExcludeTables(List<String> value) {
        return changed(copy -> copy.excludeTables = List.copyOf(value));
    }

    /** The folder for index.html, audit.json and constraints.sql. Without one, no file is written. */
    public AuditOptions withFolder(Path value) {
        return changed(copy -> copy.folder = Optional.of(value));
    }

    /** Fails if the folder cannot take the files. Unjoin checks this too; call it to fail before connecting. */
    public void requireWritable() {
        folder.ifPresent(AuditFolder::requireWritable);
    }

    AuditScope scope() {
        return new AuditScope(schemas, tables, excludeTables);
    }

    Optional<Path> folder() {
        return folder;
    }

    private AuditOptions changed(Consumer<AuditOptions> change) {
        AuditOptions copy = new AuditOptions();
        copy.schemas = schemas;
        copy.tables = tables;
        copy.excludeTables = excludeTables;
        copy.folder = folder;
        change.accept(copy);
        return copy;
    }
}
