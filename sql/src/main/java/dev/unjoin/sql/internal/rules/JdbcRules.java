package dev.unjoin.sql.internal.rules;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.catalog.MetadataScope;
import dev.unjoin.sql.internal.catalog.Nullability;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.session.Session;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads rules from JDBC metadata, and from the standard information schema where the engine has one. */
public class JdbcRules {
    private static final Pattern LITERAL_OR_CALL =
            Pattern.compile("(?is).*['(\\d].*|true|false|user|\\w*(current|local|session|sys)\\w*");

    protected final Connection connection;
    protected final RuleFactory factory;
    private final TableName table;
    private final MetadataScope scope;

    /** A column's options as an identity. */
    protected record Identity(String column, boolean always, long start, long increment) {}

    private record MetadataColumn(String name, @Nullable String defaultValue, boolean numbered, boolean generated) {}

    public JdbcRules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        this.connection = connection;
        this.factory = new RuleFactory(source, SqlSyntax.STANDARD, dialect);
        this.table = source.name();
        this.scope = MetadataScope.of(connection, table);
    }

    public List<Rule> read() throws SQLException {
        List<Rule> rules = new ArrayList<>(columnRules());
        rules.addAll(checks());
        JdbcKeys keys = new JdbcKeys(connection, scope, factory);
        for (Rule rule : keys.read()) {
            rules.add(
                    factory.dialect().keys() == MigrationDialect.Keys.NOT_ENFORCED
                            ? Rule.immovable(rule.description(), "the new tables get no keys or indexes on this engine")
                            : rule);
        }
        scope.remarks(connection).map(RuleFactory::comment).ifPresent(rules::add);
        return rules;
    }

    private List<Rule> columnRules() throws SQLException {
        Map<String, Rule> told = standardColumnRules();
        List<Rule> rules = new ArrayList<>();
        for (MetadataColumn column : scope.columns(
                connection,
                row -> new MetadataColumn(
                        row.getString("COLUMN_NAME"),
                        row.getString("COLUMN_DEF"),
                        says(row, "IS_AUTOINCREMENT"),
                        says(row, "IS_GENERATEDCOLUMN")))) {
            String value = column.defaultValue();
            if (told.containsKey(column.name())) {
                rules.add(told.get(column.name()));
            } else if (column.numbered() || column.generated()) {
                rules.add(Rule.immovable(
                        (column.numbered() ? "identity of " : "generated column ") + column.name(),
                        "the catalog does not tell its definition, so it is a plain column with the same values"));
            } else if (value != null && !value.isBlank() && !value.equalsIgnoreCase("null")) {
                rules.add(
                        LITERAL_OR_CALL.matcher(value).matches()
                                ? factory.defaultValue(column.name(), factory.parse("default " + value))
                                : Rule.immovable("default of " + column.name(), "the driver does not give it as SQL"));
            }
        }
        return rules;
    }

    /** Drivers written for earlier versions of JDBC lack these columns. */
    private static boolean says(ResultSet row, String label) throws SQLException {
        for (int index = 1; index <= row.getMetaData().getColumnCount(); index++) {
            if (label.equalsIgnoreCase(row.getMetaData().getColumnLabel(index))) {
                return "YES".equals(row.getString(index));
            }
        }
        return false;
    }

    private Map<String, Rule> standardColumnRules() throws SQLException {
        Map<String, Rule> rules = new HashMap<>();
        if (!hasStandard("COLUMNS", "GENERATION_EXPRESSION") || !hasStandard("COLUMNS", "IDENTITY_GENERATION")) {
            return rules;
        }
        List<Identity> identities = new ArrayList<>();
        forEach("""
                SELECT COLUMN_NAME, GENERATION_EXPRESSION, IDENTITY_GENERATION, IDENTITY_START, IDENTITY_INCREMENT
                FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?""", row -> {
            String column = row.getString(1);
            String expression = row.getString(2);
            if (row.getString(3) != null) {
                identities.add(new Identity(column, row.getString(3).equals("ALWAYS"), row.getLong(4), row.getLong(5)));
            } else if (expression != null) {
                rules.put(column, factory.generated(column, factory.parse("(" + expression + ")")));
            }
        });
        for (Identity identity : identities) {
            Function<Destination, Declaration> declare = declare(identity);
            rules.put(
                    identity.column(),
                    new Rule(
                            Rule.Kind.SEQUENCE,
                            "identity of " + identity.column(),
                            List.of(identity.column()),
                            declare));
        }
        return rules;
    }

    /** Standard SQL takes only a constant, so the numbers go on from today's last. */
    protected Function<Destination, Declaration> declare(Identity identity) throws SQLException {
        SqlText sql = new SqlText(DSL.using(SQLDialect.DEFAULT), name -> true);
        QueryPart next = sql.of(
                "select coalesce({0}, {1}) from {2}",
                afterLast(sql, identity, sql.name(identity.column())), identity.start(), table);
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql.render(next))) {
            long start = row.next() ? row.getLong(1) : identity.start();
            return to -> startingAt(start, identity, to);
        }
    }

    /** The number after the last one in the rows. */
    protected static QueryPart afterLast(SqlText sql, Identity identity, Name column) {
        return sql.of(identity.increment() > 0 ? "max({0}) + {1}" : "min({0}) + {1}", column, identity.increment());
    }

    /** The fill gives the column its values, so it is GENERATED ALWAYS only afterwards. */
    protected static Declaration startingAt(long start, Identity identity, Destination to) {
        SqlText sql = to.sql();
        Declaration byDefault = Declaration.of(
                Phase.COLUMN,
                sql.of(
                        "generated by default as identity (start with {0} increment by {1})",
                        start, identity.increment()));
        return identity.always()
                ? byDefault.and(
                        Phase.AFTER_FILL,
                        sql.of(
                                "alter table {0} alter column {1} set generated always",
                                to.name(), to.column(identity.column())))
                : byDefault;
    }

    private List<Rule> checks() throws SQLException {
        if (!hasStandard("CHECK_CONSTRAINTS", "CHECK_CLAUSE")) {
            return List.of(Rule.immovable("any check constraint", "the catalog does not tell of them"));
        }
        Set<String> notNull = Nullability.fromMetadata(connection, table);
        List<Rule> rules = new ArrayList<>();
        forEach("""
                SELECT C.CHECK_CLAUSE FROM INFORMATION_SCHEMA.CHECK_CONSTRAINTS C
                JOIN INFORMATION_SCHEMA.TABLE_CONSTRAINTS T
                  ON T.CONSTRAINT_SCHEMA = C.CONSTRAINT_SCHEMA AND T.CONSTRAINT_NAME = C.CONSTRAINT_NAME
                WHERE T.TABLE_SCHEMA = ? AND T.TABLE_NAME = ? ORDER BY C.CONSTRAINT_NAME""", row -> {
            String clause = row.getString(1);
            Rule check = factory.check(Optional.empty(), factory.parse("(" + clause + ")"));
            // The standard lists each NOT NULL as a check too.
            if (!(clause.endsWith(" IS NOT NULL")
                    && check.columns().size() == 1
                    && notNull.containsAll(check.columns()))) {
                rules.add(check);
            }
        });
        return rules;
    }

    private boolean hasStandard(String view, String column) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        UnaryOperator<String> stored = metadata.storesLowerCaseIdentifiers()
                ? name -> name.toLowerCase(Locale.ROOT)
                : UnaryOperator.identity();
        try (ResultSet row = metadata.getColumns(
                scope.catalog(), stored.apply("INFORMATION_SCHEMA"), stored.apply(view), stored.apply(column))) {
            return row.next();
        }
    }

    /** Runs a query whose two parameters are the source's schema and name. */
    protected final void forEach(String query, Session.RowReader reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, table.schema());
            statement.setString(2, table.name());
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    reader.read(row);
                }
            }
        }
    }
}
