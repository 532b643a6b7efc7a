package dev.unjoin.dialects.internal.bigquery;

import dev.unjoin.dialects.internal.NoTransactions;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.Notice;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.spi.Transactions;
import dev.unjoin.sql.internal.catalog.Sql;
import dev.unjoin.sql.internal.session.DialectExtension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Google BigQuery, through Google's driver or Simba's. */
public final class BigQueryDialect implements Dialect, DialectExtension {
    private static final int MOST_COLUMNS = 10_000;
    private static final double TRIED_FRACTION = 0.01;
    private static final MathContext PERCENT_DIGITS = new MathContext(3, RoundingMode.UP);

    @Override
    public String name() {
        return "BigQuery";
    }

    @Override
    public boolean handles(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName().contains(name());
    }

    @Override
    public Optional<String> driverJar(String url) {
        return url.startsWith("jdbc:bigquery:")
                ? Optional.of(
                        "google-cloud-bigquery-jdbc with its dependencies, or Simba's folder with GoogleBigQueryJDBC42.jar")
                : Optional.empty();
    }

    @Override
    public Optional<SQLException> restate(SQLException failure) {
        return BigQueryErrors.restate(failure);
    }

    @Override
    public DSLContext renderer(Connection connection) {
        return new BigQueryRenderer().context();
    }

    @Override
    public CatalogReader catalog() {
        return new BigQueryCatalog();
    }

    /** A transaction needs a session, which the drivers open only on request. Time travel takes its place. */
    @Override
    public Transactions transactions() {
        return new NoTransactions();
    }

    @Override
    public MigrationDialect migrations() {
        return new BigQueryMigrations();
    }

    /** By the server's clock. It is refused for a table that has ever had a row access policy, so it is tried first. */
    @Override
    public Optional<QueryPart> asOfNow(Connection connection, SourceTable source) throws SQLException {
        if (source.entry().kind() != TableEntry.Kind.TABLE) {
            return Optional.empty();
        }
        long now = Dataset.query(connection, row -> row.getLong(1), "select unix_micros(current_timestamp())")
                .get(0);
        QueryPart clause = DSL.sql("for system_time as of timestamp_micros({0})", DSL.inline(now));
        return refusal(connection, DSL.table("{0} {1}", Sql.table(source.name()), clause))
                        .isEmpty()
                ? Optional.of(clause)
                : Optional.empty();
    }

    @Override
    public List<Notice> caveats(Connection connection, SourceTable source) throws SQLException {
        return BigQueryPolicies.of(connection, source).caveats();
    }

    @Override
    public boolean canSample(Connection connection, Table<?> table) {
        return samplingRefusal(connection, table).isEmpty();
    }

    static Optional<SQLException> samplingRefusal(Connection connection, Table<?> table) {
        return refusal(connection, sampled(table, TRIED_FRACTION));
    }

    /** The statement reads no column, and so is not billed. */
    private static Optional<SQLException> refusal(Connection connection, Table<?> table) {
        try {
            Dataset.query(connection, row -> true, "select 1 from {0} limit 0", table);
            return Optional.empty();
        } catch (SQLException refusal) {
            return Optional.of(refusal);
        }
    }

    /**
     * Never the bare column, for which the optimizer could take a declared key's word. Text drops its collation even
     * where it has none, as a new table can get one from its dataset.
     */
    @Override
    public Field<?> exactValue(Field<?> value, SourceColumn column) {
        boolean plain = column.equality() == Equality.EXACT && column.kind() != ColumnKind.TEXT;
        return unlessNull(value, plain ? value : new BigQueryType(column.declaredType()).text(value));
    }

    static Field<?> unlessNull(Field<?> value, Field<?> result) {
        return DSL.field("if({0} is null, null, {1})", value, result);
    }

    /** Always text, which no driver can round or move to another time zone. */
    @Override
    public Field<?> witnessValue(Field<?> value, SourceColumn column) {
        Field<?> text = new BigQueryType(column.declaredType()).text(value);
        return unlessNull(
                value,
                column.mayBeLong()
                        ? DSL.field("if(length({0}) > 200, substr({0}, 1, 100) || to_hex(md5({0})), {0})", text)
                        : text);
    }

    /** Only the chosen blocks are billed. It takes no seed. */
    @Override
    public Optional<Table<?>> sample(Table<?> table, TableEntry.Kind kind, double fraction, long seed) {
        return kind == TableEntry.Kind.TABLE ? Optional.of(sampled(table, fraction)) : Optional.empty();
    }

    private static Table<?> sampled(Table<?> table, double fraction) {
        String percent =
                BigDecimal.valueOf(100 * fraction).round(PERCENT_DIGITS).toPlainString();
        return DSL.table("{0} tablesample system ({1} percent)", table, SqlText.verbatim(percent));
    }

    /** A block holds up to a gigabyte, and a view is read whole. */
    @Override
    public Optional<Field<?>> sampleOrder(List<Field<?>> values, long seed) {
        return Optional.of(fingerprint(Stream.<Field<?>>concat(Stream.of(DSL.inline(seed)), values.stream())
                .toList()));
    }

    @Override
    public Optional<Field<?>> checksum(TableEntry.Kind kind, List<Field<?>> values) {
        return Optional.of(DSL.field("sum(cast({0} as bignumeric))", fingerprint(values)));
    }

    private static Field<?> fingerprint(List<Field<?>> values) {
        return DSL.field("farm_fingerprint(to_json_string(struct({0})))", DSL.list(values));
    }

    @Override
    public boolean supportsWindowFunctions() {
        return true;
    }

    @Override
    public int maxSelectList() {
        return MOST_COLUMNS;
    }
}
