package dev.unjoin.sql.internal.session;

import dev.unjoin.model.Notice;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.count.RowPacking;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * What the bundled adapters know about reading, beyond the {@link Dialect} that they implement too. The defaults serve
 * every other adapter. It is not part of the released interface, so it can change.
 */
public interface DialectExtension {
    static DialectExtension of(Dialect dialect) {
        return dialect instanceof DialectExtension extension ? extension : new DialectExtension() {};
    }

    /** For a URL of this engine, the jar of its driver, where the archive does not have it. */
    default Optional<String> driverJar(String url) {
        return Optional.empty();
    }

    /** Adds the driver properties that bound an embedded engine's memory, if the URL is this engine's. */
    default void limitMemory(String url, Properties properties, OptionalLong bytes, boolean readOnly) {}

    /** Removes the cause of a query's failure where it can, and tells whether to send the query again. */
    default boolean recover(Connection connection, SQLException failure) throws SQLException {
        return false;
    }

    /** What the reader should know about this table, such as that some of its rows are hidden. */
    default List<Notice> caveats(Connection connection, SourceTable source) throws SQLException {
        return List.of();
    }

    /**
     * Explains a failure that comes from how the database is run or reached, such as through a pooler. It would strike
     * any table, so it ends an audit. Empty for every other failure.
     */
    default Optional<UnjoinException> setupFault(SQLException failure) {
        return Optional.empty();
    }

    /** Like {@link Dialect#checksum}, and preferred to it: one of row versions, where they tell of every change. */
    default Optional<Field<?>> versionChecksum(Connection connection, SourceTable source, List<String> columns)
            throws SQLException {
        return Optional.empty();
    }

    /** The clause after a table's name with which every statement reads it as it is now. Empty without time travel. */
    default Optional<QueryPart> asOfNow(Connection connection, SourceTable source) throws SQLException {
        return Optional.empty();
    }

    /** A query as it is sent: with the settings that its answer depends on, in the form that the engine runs best. */
    default QueryPart asSent(QueryPart query) {
        return query;
    }

    /**
     * A number for each stored row of a column store, by which rows are found before their columns are read. Empty for a
     * source without one, such as a view.
     */
    default Optional<Field<Object>> rowPosition(SourceTable source) {
        return Optional.empty();
    }

    /**
     * Like {@link Dialect#sampleFilter}, and preferred to it: a condition that reads no column.
     *
     * @param rows how many the source has
     */
    default Optional<Condition> sampleByPosition(SourceTable source, long rows, double fraction, long seed) {
        return Optional.empty();
    }

    /** False where the engine refuses {@link Dialect#sample} of this table. Then {@link #sampleOrder} alone serves. */
    default boolean canSample(Connection connection, Table<?> table) throws SQLException {
        return true;
    }

    /**
     * Runs a count, in a session that has the engine's own transaction.
     *
     * @param sideBySide whether other connections of the session are counting too
     */
    default long[] counting(
            Connection connection,
            Grouping grouping,
            boolean sideBySide,
            Session.JdbcFunction<Connection, long[]> count)
            throws SQLException {
        return count.apply(connection);
    }

    /** Whether a WITH query that is read several times is computed once, and not once for each reader. */
    default boolean computesSharedQueryOnce() {
        return false;
    }

    /** For the many rows of a sample. */
    default Optional<RowPacking> rowPacking() {
        return Optional.empty();
    }

    /** An order that spreads a sample, where {@link Dialect#sample} can give far more rows than were asked for. */
    default Optional<Field<?>> sampleOrder(List<Field<?>> values, long seed) {
        return Optional.empty();
    }

    /** A value that is no text, in a type in which it can be stacked with the columns that it meets. */
    default Field<?> comparable(Field<?> value, List<SourceColumn> meeting) {
        return value;
    }

    /** The standard deviation of a sample, which is NULL for fewer than two numbers. */
    default QueryPart standardDeviation(QueryPart number) {
        return DSL.sql("stddev_samp({0})", number);
    }

    /** Whether an outer join always fills an unmatched side with NULL, and never with the types' defaults. */
    default boolean outerJoinsGiveNulls() {
        return true;
    }

    /** Whether IN or EXISTS with a subquery can stand under OR. If not, outer joins take their place. */
    default boolean allowsSubqueryUnderOr() {
        return true;
    }

    /** Whether {@code (a, b) in (select ...)} serves better than a correlated EXISTS. */
    default boolean prefersRowIn() {
        return false;
    }
}
