package dev.unjoin.sql.internal.migration;

import java.util.Optional;

/**
 * The options that shape a migration's SQL.
 *
 * @param targetSchema as the user typed it
 */
public record MigrationChoices(Optional<String> targetSchema, boolean tidyNames, boolean acceptPublications) {
    public static final MigrationChoices DEFAULTS = new MigrationChoices(Optional.empty(), false, false);
}
