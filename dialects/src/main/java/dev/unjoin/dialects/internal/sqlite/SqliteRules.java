package dev.unjoin.dialects.internal.sqlite;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.rules.Declaration;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.rules.DefinitionRules;
import dev.unjoin.sql.internal.rules.Destination;
import dev.unjoin.sql.internal.rules.ForeignKey;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RuleFactory;
import dev.unjoin.sql.internal.rules.SqlFragment;
import dev.unjoin.sql.internal.rules.SqlSyntax;
import dev.unjoin.sql.internal.rules.TableDefinition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jooq.Query;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** Reads a table's rules from the statements in sqlite_master, which are kept as they were typed. */
final class SqliteRules extends DefinitionRules {
    private static final SqlSyntax SYNTAX = new SqlSyntax(false, true, SqlSyntax.BareNames.ANY_CASE);

    private final Connection connection;
    private final TableName table;
    private final Set<String> brokenTargets = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private record Stored(String type, String name, SqlFragment sql) {}

    SqliteRules(Connection connection, SourceTable source, MigrationDialect dialect) {
        super(new RuleFactory(source, SYNTAX, dialect));
        this.connection = connection;
        this.table = source.name();
    }

    List<Rule> read() throws SQLException {
        if (factory.source().entry().kind() != TableEntry.Kind.TABLE) {
            return List.of();
        }
        brokenTargets.addAll(brokenTargets());
        Query listing = DSL.query(
                "select type, name, sql from {0} where tbl_name = {1} collate nocase and sql is not null order by type desc, name",
                DSL.name(new TableName(null, table.schema(), "sqlite_master").parts()), DSL.inline(table.name()));
        List<Rule> rules = new ArrayList<>();
        for (Stored stored : Rows.query(
                connection,
                DSL.using(SQLDialect.SQLITE),
                listing,
                row -> new Stored(row.getString(1), row.getString(2), factory.parse(row.getString(3))))) {
            switch (stored.type()) {
                case "table" -> rules.addAll(tableRules(TableDefinition.of(stored.sql(), factory.references())));
                case "index" ->
                    rules.add(index(
                            stored.name(),
                            stored.sql(),
                            true,
                            (to, copy) -> to.sql()
                                    .of(
                                            "{0} on {1}",
                                            new TableName(null, table.schema(), copy),
                                            to.sql().name(to.name().name()))));
                default ->
                    rules.add(
                            Rule.immovable(stored.type() + " " + stored.name(), "its code is written for the source"));
            }
        }
        return rules;
    }

    private List<Rule> tableRules(TableDefinition definition) {
        List<Rule> rules = new ArrayList<>(of(definition));
        if (definition.options().has("strict")) {
            rules.add(Rule.immovable("STRICT", "the new tables are ordinary ones"));
        }
        if (!definition.options().has("without", "rowid")) {
            definition.clauses().stream()
                    .filter(clause -> clause.sql().startsWith("primary"))
                    .findFirst()
                    .flatMap(this::rowId)
                    .ifPresent(rules::add);
        }
        return rules;
    }

    /** A lone INTEGER key numbers new rows itself. With AUTOINCREMENT it never uses a number twice. */
    private Optional<Rule> rowId(TableDefinition.Clause primaryKey) {
        List<String> key = primaryKey.column().map(List::of).orElseGet(() -> listed(primaryKey.sql()));
        if (key.size() != 1
                || factory.source().columns().stream()
                        .noneMatch(column -> column.name().equals(key.get(0))
                                && column.declaredType().equalsIgnoreCase("integer"))) {
            return Optional.empty();
        }
        boolean neverReused = primaryKey.sql().tokens().stream().anyMatch(token -> token.is("autoincrement"));
        return Optional.of(new Rule(Rule.Kind.SEQUENCE, "numbering of " + key.get(0), key, to -> {
            if (!to.table().primaryKey().equals(key)) {
                return Declaration.impossible("SQLite numbers only a primary key, and it is none now");
            }
            return neverReused ? autoIncrement(to, key) : Declaration.NONE;
        }));
    }

    private Declaration autoIncrement(Destination to, List<String> key) {
        SqlText sql = to.sql();
        return Declaration.of(Phase.PRIMARY_KEY, sql.of("primary key ({0} autoincrement)", to.columns(key)))
                .and(
                        Phase.AFTER_FILL,
                        sql.of(
                                "update {0}\nset seq = (select max(seq) from {0} where name in ({1}, {2}))\nwhere name = {1}",
                                new TableName(null, table.schema(), "sqlite_sequence"),
                                to.name().name(),
                                table.name()));
    }

    @Override
    protected Rule foreignKey(ForeignKey key) {
        return brokenTargets.contains(key.target().name())
                ? Rule.immovable(key.description(), "the source breaks it, as PRAGMA foreign_key_check shows")
                : super.foreignKey(key);
    }

    /** SQLite enforces foreign keys only when asked to, and the migration asks. */
    private List<String> brokenTargets() throws SQLException {
        List<String> all = factory.source().declaredReferences().stream()
                .map(key -> key.target().name())
                .toList();
        try {
            return all.isEmpty()
                    ? all
                    : Rows.query(
                            connection,
                            "select distinct parent from pragma_foreign_key_check(?, ?)",
                            row -> row.getString(1),
                            table.name(),
                            Objects.requireNonNullElse(table.schema(), SqliteCatalog.MAIN));
        } catch (SQLException failure) {
            if (String.valueOf(failure.getMessage()).contains("foreign key mismatch")) {
                return all;
            }
            throw failure;
        }
    }
}
