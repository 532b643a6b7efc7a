package dev.unjoin.spi;

import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jooq.Name;
import org.jooq.QueryPart;

/**
 * The objects that one migration reads and creates.
 *
 * @param tables the new tables, each before those it references
 * @param view gives the source's rows back; it is in the schema of the new tables
 * @param rejoin the SELECT behind that view
 * @param backup the name that a cutover gives the source, in the source's schema
 * @param mark a sentence that tells this migration's objects from others of the same name
 * @param searchPath the schemas in which the source's type names were read
 */
public record MigrationSite(
        SqlText sql,
        SourceTable source,
        List<TableName> tables,
        TableName view,
        QueryPart rejoin,
        TableName backup,
        String mark,
        List<String> searchPath) {
    public MigrationSite {
        tables = List.copyOf(tables);
        searchPath = List.copyOf(searchPath);
    }

    /** The schema of the new tables, unless it is the source's own. */
    public Optional<Name> targetSchema() {
        return Objects.equals(view.schema(), source.name().schema())
                ? Optional.empty()
                : Optional.ofNullable(sql.name(view).qualifier());
    }
}
