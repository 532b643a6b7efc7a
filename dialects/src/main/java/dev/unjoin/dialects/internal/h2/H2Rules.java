package dev.unjoin.dialects.internal.h2;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.rules.Declaration;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.rules.Destination;
import dev.unjoin.sql.internal.rules.JdbcRules;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jooq.impl.DSL;

/** H2 has ON UPDATE values, and can take an identity's position from the catalog when the script runs. */
final class H2Rules extends JdbcRules {
    H2Rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        super(connection, source, dialect);
    }

    @Override
    public List<Rule> read() throws SQLException {
        List<Rule> rules = super.read();
        forEach(
                """
                SELECT COLUMN_NAME, COLUMN_ON_UPDATE FROM INFORMATION_SCHEMA.COLUMNS
                WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_ON_UPDATE IS NOT NULL ORDER BY ORDINAL_POSITION""",
                row -> rules.add(
                        factory.defaultValue(row.getString(1), factory.parse("on update " + row.getString(2)))));
        return rules;
    }

    @Override
    protected Function<Destination, Declaration> declare(Identity identity) {
        TableName source = factory.source().name();
        return to -> startingAt(identity.start(), identity, to)
                .and(
                        Phase.AFTER_FILL,
                        to.sql()
                                .of(
                                        """
                alter table {0} alter column {1} restart with (
                select {2}(n) from (
                select {3} as n from {0}
                union all
                select IDENTITY_BASE from INFORMATION_SCHEMA.COLUMNS
                where TABLE_SCHEMA = {4} and TABLE_NAME = {5} and COLUMN_NAME = {6}))""",
                                        to.name(),
                                        to.column(identity.column()),
                                        DSL.keyword(identity.increment() > 0 ? "max" : "min"),
                                        afterLast(to.sql(), identity, to.column(identity.column())),
                                        DSL.inline(source.schema()),
                                        source.name(),
                                        identity.column()));
    }
}
