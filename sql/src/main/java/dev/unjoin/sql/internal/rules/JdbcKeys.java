package dev.unjoin.sql.internal.rules;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.catalog.JdbcIndex;
import dev.unjoin.sql.internal.catalog.MetadataScope;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jooq.QueryPart;

/** Reads keys, foreign keys and indexes as rules from JDBC metadata. */
record JdbcKeys(Connection connection, MetadataScope scope, RuleFactory factory) {
    List<Rule> read() throws SQLException {
        Set<List<String>> keys = new LinkedHashSet<>(factory.source().declaredKeys());
        List<Rule> rules = new ArrayList<>();
        JdbcIndex.read(connection, scope).forEach(index -> {
            List<String> columns = index.columns();
            if (index.condition() != null
                    || !factory.source().columns().stream()
                            .map(SourceColumn::name)
                            .toList()
                            .containsAll(columns)) {
                rules.add(Rule.immovable("index " + index.name(), "the driver does not tell its definition"));
            } else if (index.unique()) {
                keys.add(columns);
            } else if (factory.source().declaredReferences().stream()
                    .noneMatch(key -> key.columns().equals(columns))) {
                // An index on a foreign key is mostly the engine's own, which it will make again.
                rules.add(index(index.name(), index.parts()));
            }
        });
        keys.forEach(key -> rules.add(factory.key(key)));
        Map<List<String>, String> actions = actions();
        for (SourceTable.ForeignKey key : factory.source().declaredReferences()) {
            String options = actions.getOrDefault(
                    List.of(key.target().name(), key.columns().get(0)), "");
            rules.add(factory.foreignKey(
                            new ForeignKey(key.columns(), key.target(), key.targetColumns(), factory.parse(options)))
                    .with(RuleFactory::addedAfterFill));
        }
        return rules;
    }

    private static Rule index(String name, List<JdbcIndex.Part> parts) {
        boolean plain = parts.stream().noneMatch(JdbcIndex.Part::descending);
        return new Rule(
                plain ? Rule.Kind.INDEX : Rule.Kind.SORTED_INDEX,
                "index " + name,
                parts.stream().map(JdbcIndex.Part::name).toList(),
                to -> {
                    SqlText sql = to.sql();
                    List<QueryPart> columns = parts.stream()
                            .map(part -> sql.of(part.descending() ? "{0} desc" : "{0}", to.column(part.name())))
                            .toList();
                    TableName index = new TableName(null, to.name().schema(), to.freeName(name));
                    return Declaration.of(
                            Phase.AFTER_FILL, sql.of("create index {0} on {1} ({2})", index, to.name(), columns));
                });
    }

    /** By the target's name and the first column, the ON DELETE and ON UPDATE of each foreign key. */
    private Map<List<String>, String> actions() throws SQLException {
        Map<List<String>, String> actions = new HashMap<>();
        try (ResultSet row = connection.getMetaData().getImportedKeys(scope.catalog(), scope.schema(), scope.table())) {
            while (row.next()) {
                actions.put(
                        List.of(row.getString("PKTABLE_NAME"), row.getString("FKCOLUMN_NAME")),
                        action(" on delete ", row.getInt("DELETE_RULE"))
                                + action(" on update ", row.getInt("UPDATE_RULE")));
            }
        } catch (SQLFeatureNotSupportedException noActions) {
            return Map.of();
        }
        return actions;
    }

    private static String action(String event, int rule) {
        return switch (rule) {
            case DatabaseMetaData.importedKeyCascade -> event + "cascade";
            case DatabaseMetaData.importedKeySetNull -> event + "set null";
            case DatabaseMetaData.importedKeySetDefault -> event + "set default";
            default -> "";
        };
    }
}
