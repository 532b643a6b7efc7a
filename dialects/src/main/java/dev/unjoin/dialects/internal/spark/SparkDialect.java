package dev.unjoin.dialects.internal.spark;

import dev.unjoin.dialects.internal.NoTransactions;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.spi.Transactions;
import dev.unjoin.sql.internal.session.DialectExtension;
import dev.unjoin.sql.internal.session.Failures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Spark SQL. It has no transactions and no keys; a Delta table is read as of one version. */
public class SparkDialect implements Dialect, DialectExtension {
    /** Drivers put their own words, and some the statement, around the server's message. */
    private static final Pattern SERVER_MESSAGE =
            Pattern.compile("(?s)\\[[A-Z][A-Z_.]+\\] (?!org\\.apache)(.*?)\\s+SQLSTATE: (\\w{5})");

    /** By default JSON has milliseconds only, in the session's zone. */
    private static final String TO_JSON =
            "to_json({0}, map('timeZone', 'UTC', 'timestampFormat', {1}, 'timestampNTZFormat', {1}))";

    private static final String TIMESTAMP_FORMAT = "yyyy-MM-dd HH:mm:ss.SSSSSS";

    @Override
    public String name() {
        return "Spark SQL";
    }

    @Override
    public boolean handles(Connection connection) throws SQLException {
        return name().equals(connection.getMetaData().getDatabaseProductName());
    }

    @Override
    public Optional<String> driverJar(String url) {
        return Optional.of("hive-jdbc-VERSION-standalone.jar (org.apache.hive:hive-jdbc)")
                .filter(jar -> url.startsWith("jdbc:hive2:"));
    }

    @Override
    public Optional<SQLException> restate(SQLException failure) {
        Matcher message = SERVER_MESSAGE.matcher(String.valueOf(failure.getMessage()));
        return message.find() ? Optional.of(new SQLException(message.group(1), message.group(2))) : Optional.empty();
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return new SparkRenderer().context();
    }

    @Override
    public CatalogReader catalog() {
        return new SparkCatalog();
    }

    /** Hive's driver refuses to be read-only and to roll back. A transaction on Databricks admits only some tables. */
    @Override
    public Transactions transactions() {
        return new NoTransactions();
    }

    @Override
    public MigrationDialect migrations() {
        return new SparkMigrations();
    }

    @Override
    public Optional<QueryPart> asOfNow(Connection connection, SourceTable source) throws SQLException {
        if (source.entry().kind() != TableEntry.Kind.TABLE) {
            return Optional.empty();
        }
        Name table = DSL.name(source.name().parts());
        try {
            long version = SparkRenderer.query(connection, row -> row.getLong(1), "describe history {0} limit 1", table)
                    .get(0);
            QueryPart clause = DSL.sql("version as of {0}", DSL.inline(version));
            // A table with a row filter has a history, and no time travel.
            SparkRenderer.query(connection, row -> true, "select 1 from {0} {1} limit 0", table, clause);
            return Optional.of(clause);
        } catch (SQLException failure) {
            if ("42501".equals(Failures.restated(failure).getSQLState()) || Failures.isInStatement(failure)) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        return SparkType.of(column).exact(value);
    }

    @Override
    public Field<?> witnessValue(Field<?> value, SourceColumn column) {
        Field<?> text = text(value, SparkType.of(column));
        return column.mayBeLong() ? DSL.field("if(length({0}) > 200, left({0}, 100) || md5({0}), {0})", text) : text;
    }

    private static Field<?> text(Field<?> value, SparkType type) {
        if (type.isNested()) {
            return json(type.exact(value));
        }
        return switch (type.name()) {
            case "binary" -> DSL.field("hex({0})", value);
            // The offset tells the two hours apart in which clocks go back.
            case "timestamp" -> DSL.field("concat(cast({0} as string), date_format({0}, 'xxx'))", value);
            default -> type.equality() == Equality.EXACT ? DSL.field("cast({0} as string)", value) : type.exact(value);
        };
    }

    @Override
    public Optional<Table<?>> sample(Table<?> table, TableEntry.Kind kind, double fraction, long seed) {
        // The parser takes no exponent and no sign.
        String percent = new BigDecimal(fraction * 100, MathContext.DECIMAL32).toPlainString();
        return Optional.of(DSL.table(
                "{0} tablesample ({1} percent) repeatable ({2})",
                table, SqlText.verbatim(percent), DSL.inline(seed & Integer.MAX_VALUE)));
    }

    @Override
    public Optional<Field<?>> checksum(TableEntry.Kind kind, List<Field<?>> values) {
        // Spark's hash of several values skips NULLs, and would miss a value that moves to the next column.
        Field<?> row = json(DSL.field("struct({0})", DSL.list(values)));
        return Optional.of(DSL.field("sum(cast(xxhash64({0}) as decimal(38,0)))", row));
    }

    private static Field<?> json(Field<?> value) {
        return DSL.field(TO_JSON, value, DSL.inline(TIMESTAMP_FORMAT));
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }
}
