package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.dialects.internal.Comments;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.rules.Declaration;
import dev.unjoin.sql.internal.rules.DefinitionRules;
import dev.unjoin.sql.internal.rules.ForeignKey;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RuleFactory;
import dev.unjoin.sql.internal.rules.SqlSyntax;
import dev.unjoin.sql.internal.rules.TableDefinition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a table's rules from the statements that DuckDB keeps. A sequence belongs to no table, so both share it. */
final class DuckDbRules extends DefinitionRules {
    DuckDbRules(SourceTable source, MigrationDialect dialect) {
        super(new RuleFactory(source, SqlSyntax.STANDARD, dialect));
    }

    List<Rule> read(Connection connection) throws SQLException {
        TableName name = factory.source().name();
        @Nullable String[] parts = {name.catalog(), name.schema(), name.name()};
        List<Rule> rules = new ArrayList<>();
        Rows.query(connection, DuckDbCatalog.DEFINITION, row -> factory.parse(row.getString(1)), parts)
                .forEach(table -> rules.addAll(of(TableDefinition.of(table, factory.references()))));
        rules.addAll(Rows.query(
                connection,
                "select index_name, sql from duckdb_indexes()" + DuckDbCatalog.WHERE_TABLE + " order by 1",
                row -> index(
                        row.getString(1),
                        factory.parse(row.getString(2)),
                        false,
                        (to, copy) -> to.sql().of("{0} on {1}", to.sql().name(copy), to.name())),
                parts));
        new DuckDbCatalog().comment(connection, name).map(Comments::onTable).ifPresent(rules::add);
        return rules;
    }

    @Override
    protected Rule foreignKey(ForeignKey key) {
        if (factory.refersToSource(key)) {
            return Rule.immovable(
                    key.description(), "DuckDB cannot fill a table that refers to itself in one statement");
        }
        return super.foreignKey(key)
                .with((to, plain) ->
                        Objects.equals(to.name().schema(), key.target().schema())
                                ? plain
                                : Declaration.impossible("DuckDB has no foreign keys between schemas"));
    }
}
