package dev.unjoin.dialects.internal.h2;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/** DDL and migration scripts for H2. Each DDL statement commits and frees all locks, so there is no safe cutover. */
final class H2Migrations implements MigrationDialect, MigrationExtension {
    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        return new H2Rules(connection, source, dialect).read();
    }

    @Override
    public List<String> otherNames(Connection connection, TableName beside) throws SQLException {
        return Rows.query(
                connection,
                "SELECT INDEX_NAME FROM INFORMATION_SCHEMA.INDEXES WHERE INDEX_SCHEMA = ?",
                row -> row.getString(1),
                beside.schema());
    }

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
