package dev.unjoin.dialects.internal.h2;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SqlText;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/** DDL and migration scripts for H2. Each DDL statement commits and frees all locks, so there is no safe cutover. */
final class H2Migrations implements MigrationDialect {
    /** H2 indexes a foreign key itself. */
    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.empty();
    }

    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(sql.of("select signal('45000', {1})\nwhere {0}", condition, message));
    }
}
