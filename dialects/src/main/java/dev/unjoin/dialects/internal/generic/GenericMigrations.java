package dev.unjoin.dialects.internal.generic;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/** Migration scripts in standard SQL, for engines that are not known to reject it. */
final class GenericMigrations implements MigrationDialect {
    @Override
    public Optional<String> refusal(MigrationSite site) {
        return GenericRenderer.flavorOf(site.sql()).runsStandardScripts()
                ? Optional.empty()
                : Optional.of("This engine cannot run the checks that keep a migration safe, and Unjoin has no adapter"
                        + " for it. Take the tables and their DDL from analyze instead.");
    }

    /** Some engines have no indexes, and others refuse a second one on a foreign key. */
    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.empty();
    }
}
