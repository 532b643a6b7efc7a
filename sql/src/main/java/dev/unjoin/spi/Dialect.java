package dev.unjoin.spi;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * All that Unjoin knows about one engine. Implementations are found by {@link ServiceLoader}, hold no state and are
 * used from several threads. The defaults assume nothing beyond JDBC metadata and standard SQL.
 */
public interface Dialect {
    /** The engine's name, for people. */
    String name();

    boolean handles(Connection connection) throws SQLException;

    /** Of the adapters that handle a connection, the one with the highest priority is used. */
    default int priority() {
        return 0;
    }

    /**
     * Prepares a URL that the command or the Maven plugin is about to open, if it is this engine's.
     *
     * @param properties driver properties, to add to
     * @return the URL to open, or empty for another engine's
     */
    default Optional<String> prepareUrl(String url, Properties properties, boolean readOnly) {
        return Optional.empty();
    }

    /**
     * Restates a failure of this engine's driver with a plain message and the standard SQLState, by which Unjoin picks
     * its advice: 08001 unreachable, 08006 connection lost, 25000 transaction aborted, 28000 login, 3D000 no such
     * database, 42501 privilege, 57014 cancelled.
     *
     * @return empty for another driver's failure, or one that needs no change
     */
    default Optional<SQLException> restate(SQLException failure) {
        return Optional.empty();
    }

    /** Renders SQL for the engine. It is never used to execute. */
    default DSLContext renderer(Connection connection) throws SQLException {
        return DSL.using(SQLDialect.DEFAULT);
    }

    default CatalogReader catalog() {
        return new JdbcCatalog();
    }

    default Transactions transactions() {
        return new Transactions() {};
    }

    /** How to write DDL and migrations. */
    default MigrationDialect migrations() {
        return new MigrationDialect() {};
    }

    /** How to add constraints to tables that exist. */
    default ConstraintDialect constraints() {
        return new ConstraintDialect() {};
    }

    /**
     * An expression that works under DISTINCT, GROUP BY, ORDER BY and {@code =}, is NULL only for NULL, and is equal
     * for two rows only when the stored values are the same.
     */
    default Field<?> exactValue(Field<?> value, SourceColumn column) {
        return value;
    }

    /**
     * What to fetch for a sample: an expression whose {@link ResultSet#getString text} differs wherever the stored
     * values differ. Replace long values by a digest.
     */
    default Field<?> witnessValue(Field<?> value, SourceColumn column) {
        return value;
    }

    /** Reads what {@link #witnessValue} gave. Override it where the driver has no text for a type. */
    default @Nullable String witnessText(ResultSet row, int position) throws SQLException {
        return row.getString(position);
    }

    /** The table thinned to about {@code fraction} of its rows, the same ones for the same seed where possible. */
    default Optional<Table<?>> sample(Table<?> table, TableEntry.Kind kind, double fraction, long seed) {
        return Optional.empty();
    }

    /**
     * A condition that keeps about {@code fraction} of the rows, for where {@link #sample} has no answer. Without
     * either, the first rows serve as the sample.
     *
     * @param values the exact values of the row
     */
    default Optional<Condition> sampleFilter(List<Field<?>> values, double fraction, long seed) {
        return Optional.empty();
    }

    /**
     * An aggregate that changes when the table's content does. It guards the count cache.
     *
     * @param values the exact values of the row
     */
    default Optional<Field<?>> checksum(TableEntry.Kind kind, List<Field<?>> values) {
        return Optional.empty();
    }

    default boolean supportsWindowFunctions() {
        return false;
    }

    /** The most expressions that one select list can hold. */
    default int maxSelectList() {
        return 1000;
    }
}
