package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.Notice;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.spi.Transactions;
import dev.unjoin.sql.internal.online.OnlineCapable;
import dev.unjoin.sql.internal.online.OnlineDialect;
import dev.unjoin.sql.internal.session.DialectExtension;
import dev.unjoin.sql.internal.session.Grouping;
import dev.unjoin.sql.internal.session.Session;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** PostgreSQL 11 and later. */
public final class PostgresDialect implements Dialect, DialectExtension, OnlineCapable {
    private static final int FIRST_SUPPORTED_VERSION = 11;
    private static final int SAMPLE_BUCKETS = 1 << 30;

    /** The planner takes columns for independent, so it expects far too many groups, and sorts rows that it should hash. */
    private static final Map.Entry<String, String> NO_SORT = Map.entry("enable_sort", "off");

    /** For a key of several columns it expects far too few groups, and hashes rows that it should sort. */
    private static final Map.Entry<String, String> NO_HASH = Map.entry("enable_hashagg", "off");

    /** Workers have each group hashed twice. Separate connections share the work for less, and the user sets their number. */
    private static final Map.Entry<String, String> NO_WORKERS = Map.entry("max_parallel_workers_per_gather", "0");

    @Override
    public String name() {
        return "PostgreSQL";
    }

    /** Redshift answers as PostgreSQL 8, with other rules for equality; the version keeps it out. */
    @Override
    public boolean handles(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        return name().equals(metadata.getDatabaseProductName())
                && metadata.getDatabaseMajorVersion() >= FIRST_SUPPORTED_VERSION;
    }

    @Override
    public Optional<String> prepareUrl(String url, Properties properties, boolean readOnly) {
        Optional<String> prepared = PostgresUrl.toJdbc(url, properties, readOnly);
        prepared.ifPresent(ours -> {
            properties.putIfAbsent("ApplicationName", "unjoin");
            properties.putIfAbsent("tcpKeepAlive", "true");
            // Behind a pooler, the next transaction may get a connection that lacks a prepared statement.
            properties.putIfAbsent("prepareThreshold", "0");
            // The name then goes with the login. A statement to set it would wait while a pooler has nothing free.
            properties.putIfAbsent("assumeMinServerVersion", "9.0");
        });
        return prepared;
    }

    @Override
    public long[] counting(
            Connection connection,
            Grouping grouping,
            boolean sideBySide,
            Session.JdbcFunction<Connection, long[]> count)
            throws SQLException {
        Map.Entry<String, String> plan = grouping == Grouping.SORT ? NO_HASH : NO_SORT;
        return new PostgresSettings(sideBySide ? List.of(plan, NO_WORKERS) : List.of(plan)).reading(connection, count);
    }

    @Override
    public boolean computesSharedQueryOnce() {
        return true;
    }

    @Override
    public QueryPart asSent(QueryPart query) {
        return GroupedDistinct.of(query);
    }

    @Override
    public Optional<UnjoinException> setupFault(SQLException failure) {
        return PostgresFaults.explain(failure);
    }

    @Override
    public List<Notice> caveats(Connection connection, SourceTable source) throws SQLException {
        return RowSecurity.caveats(connection, source.name());
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return DSL.using(SQLDialect.POSTGRES);
    }

    @Override
    public CatalogReader catalog() {
        return new PostgresCatalog();
    }

    @Override
    public ConstraintDialect constraints() {
        return new PostgresConstraints();
    }

    @Override
    public Transactions transactions() {
        return new PostgresTransactions();
    }

    @Override
    public MigrationDialect migrations() {
        return new PostgresMigrations();
    }

    @Override
    public OnlineDialect online() {
        return new PostgresOnline();
    }

    /** Text is compared bytewise even where its collation is exact, because that sorts far faster. */
    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        if (column.equality() == Equality.EXACT) {
            return takesCollation(column) ? DSL.field("({0} collate \"C\")", value) : value;
        }
        return DSL.field("({0} collate \"C\")", text(value, column));
    }

    /** Whether the type takes a collation. An enum does not, and a domain is only known to if its values may be long. */
    private static boolean takesCollation(SourceColumn column) {
        return column.kind() == ColumnKind.TEXT
                && (column.mayBeLong() || column.declaredType().matches("character( varying)?\\(\\d+\\)"));
    }

    @Override
    public Field<?> witnessValue(Field<?> value, SourceColumn column) {
        if (!column.mayBeLong()) {
            return value;
        }
        // The prefix keeps long text recognisable as prose.
        return DSL.field(
                "case when octet_length({0}) > 200 then left({0}, 100) || md5({0}) else {0} end", text(value, column));
    }

    /** A cast to text drops the trailing spaces of an unbounded {@code bpchar}; its output function keeps them. */
    private static Field<?> text(Field<?> value, SourceColumn column) {
        return column.kind() == ColumnKind.TEXT && column.equality() == Equality.LOOSE
                ? DSL.field("(case when {0} is not null then concat({0}) end)", value)
                : DSL.field("cast({0} as text)", value);
    }

    @Override
    public Optional<Table<?>> sample(Table<?> table, TableEntry.Kind kind, double fraction, long seed) {
        if (kind == TableEntry.Kind.VIEW || kind == TableEntry.Kind.FOREIGN_TABLE) {
            return Optional.empty();
        }
        return Optional.of(DSL.table(
                "{0} tablesample system ({1}) repeatable ({2})",
                table, DSL.inline(BigDecimal.valueOf(100 * fraction)), DSL.inline(seed)));
    }

    @Override
    public Optional<Condition> sampleFilter(List<Field<?>> values, double fraction, long seed) {
        return Optional.of(DSL.condition(
                "({0} & {1}) < {2}",
                rowHash(values, seed), DSL.inline(SAMPLE_BUCKETS - 1), DSL.inline((long) (fraction * SAMPLE_BUCKETS))));
    }

    @Override
    public Optional<Field<?>> checksum(TableEntry.Kind kind, List<Field<?>> values) {
        return Optional.of(sumOfHashes(values));
    }

    @Override
    public Optional<Field<?>> versionChecksum(Connection connection, SourceTable source, List<String> columns)
            throws SQLException {
        return RowVersions.checksum(connection, source.name(), columns);
    }

    static Field<?> sumOfHashes(List<Field<?>> values) {
        return DSL.field("sum({0})", rowHash(values, 0));
    }

    private static Field<?> rowHash(List<Field<?>> values, long seed) {
        return DSL.field("hashtextextended(cast(row({0}) as text), {1})", DSL.list(values), DSL.inline(seed));
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }

    @Override
    public int maxSelectList() {
        return 1664;
    }
}
