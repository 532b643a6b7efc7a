package dev.unjoin.spi;

import dev.unjoin.model.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * How an engine declares tables and runs migrations. The defaults are standard SQL, with DDL that does not roll back
 * and no cutover. Statements and conditions are built with {@link SqlText}.
 */
public interface MigrationDialect {
    /** When primary and foreign keys are declared. */
    enum Keys {
        /** In CREATE TABLE. */
        INLINE,
        /** By ALTER TABLE, once the tables are filled. */
        ADDED_AFTER_FILL,
        /** Never. The verification checks them instead. */
        NOT_ENFORCED
    }

    /** The scripts of a migration. */
    enum Script {
        MIGRATE,
        VERIFY,
        CUTOVER,
        ROLLBACK
    }

    /**
     * Why this migration cannot be written, with the next step, in sentences. Here and in {@link #schemaRefusal}, write
     * {@code --target-schema} for that option; each front end shows its own spelling.
     */
    default Optional<String> refusal(MigrationSite site) {
        return Optional.empty();
    }

    /** Why a target schema cannot have this name, with the next step, in sentences. */
    default Optional<String> schemaRefusal(Connection connection, String schema) throws SQLException {
        return Optional.empty();
    }

    /** The longest name of a table, column or index, in bytes of UTF-8. */
    default int maxNameBytes(Connection connection) throws SQLException {
        int declared = connection.getMetaData().getMaxTableNameLength();
        return declared > 0 ? declared : 128;
    }

    /** Which names must be quoted. Quoting them all is always right, and only harder to read. */
    default Predicate<String> needsQuotes(Connection connection) throws SQLException {
        return name -> true;
    }

    /** Names besides those of tables and views that a new table or index in the schema of {@code beside} cannot take. */
    default List<String> otherNames(Connection connection, TableName beside) throws SQLException {
        return List.of();
    }

    /** A column in CREATE TABLE. */
    default QueryPart column(SqlText sql, SourceColumn column, boolean notNull) {
        String collation = column.collation() == null ? "" : " collate " + column.collation();
        return sql.of(
                notNull ? "{0} {1} not null" : "{0} {1}",
                sql.name(column.name()),
                SqlText.verbatim(column.declaredType() + collation));
    }

    /** The type of a generated key. */
    default String surrogateType() {
        return "bigint";
    }

    default Keys keys() {
        return Keys.INLINE;
    }

    /** Whether columns of these types can be a primary key together. If not, the table gets a generated key. */
    default boolean canBeKey(List<SourceColumn> key) {
        return true;
    }

    /** True in rows whose values are too long for a key; empty where the types rule that out. */
    default Optional<Condition> tooLongForKey(List<SourceColumn> key, List<Field<?>> values) {
        return Optional.empty();
    }

    /** A table as it is named after REFERENCES. */
    default QueryPart referenced(SqlText sql, TableName table) {
        return sql.name(table);
    }

    /** An index for a foreign key; empty where the engine makes one itself. */
    default Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.of(sql.of("create index {0} on {1} ({2})", sql.name(name), table, sql.names(columns)));
    }

    /** Whether CREATE, ALTER and DROP roll back. If so, each script is one transaction. */
    default boolean transactionalDdl() {
        return false;
    }

    /**
     * What a script starts with: its transaction, settings and locks. Unjoin adds the COMMIT.
     *
     * @param managed whether Flyway or Liquibase has begun the transaction already
     */
    default List<Step> opening(MigrationSite site, Script script, boolean managed) {
        return transactionalDdl() && !managed ? List.of(Step.of(DSL.sql("begin transaction"))) : List.of();
    }

    /** Creates the target schema unless it exists. */
    default List<Step> createSchema(MigrationSite site, Name schema) {
        return List.of(Step.of(site.sql().of("create schema if not exists {0}", schema)));
    }

    /** Drops the target schema if the migration created it and it is empty. By default it stays. */
    default List<Step> dropSchema(MigrationSite site, Name schema) {
        return List.of();
    }

    /** What follows the creation of a table or of {@link MigrationSite#view}: comments. The columns have their new names. */
    default List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        SqlText sql = site.sql();
        return columns.stream()
                .filter(column -> column.comment() != null && !created.equals(site.view()))
                .map(column -> sql.of(
                        "comment on column {0}.{1} is {2}",
                        created, sql.name(column.name()), DSL.inline(column.comment())))
                .toList();
    }

    /** What a migration does last, such as to take back default privileges. */
    default List<Step> finish(MigrationSite site) {
        return List.of();
    }

    /**
     * True where the table or view exists without {@link MigrationSite#mark}.
     *
     * @deprecated Unjoin no longer asks. Every migration leaves a small marker table to show that it has run.
     */
    @Deprecated
    default Optional<QueryPart> isUnmarked(MigrationSite site, TableName table) {
        return Optional.empty();
    }

    /**
     * A catalog query with one row for each column of a table or view, and none if it does not exist. Its columns are
     * {@code place}, {@code label} and {@code kind}: position, name, and whatever of the type a view keeps.
     */
    default QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of(
                "select ordinal_position as place, column_name as label, data_type as kind\n"
                        + "from information_schema.columns\nwhere table_schema = {0} and table_name = {1}",
                DSL.inline(table.schema()), table.name());
    }

    /** True where a table or view of this name exists. */
    default QueryPart exists(SqlText sql, TableName table) {
        return sql.of("exists (\n{0})", columnsOf(sql, table));
    }

    /** True where this name is a view's. */
    default QueryPart isView(SqlText sql, TableName table) {
        return sql.of(
                "exists (\nselect 1 from information_schema.tables\n"
                        + "where table_schema = {0} and table_name = {1} and table_type = 'VIEW')",
                DSL.inline(table.schema()), table.name());
    }

    /** Statements that raise an error with the message if the condition holds. By default, by a cast that fails. */
    default List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(sql.of(
                "select cast(case when {0}\nthen {1}\nelse '0' end as integer) from (values (0)) as checked (zero)",
                condition, message));
    }

    /**
     * Wraps statements in one procedural block, so that none runs after another has failed. What {@link #failIf},
     * {@link #stopIf}, {@link #finish}, the schema methods and {@link Cutover} give always passes through here.
     *
     * @param body the statements, each ended by a semicolon
     */
    default Optional<String> block(String body) {
        return Optional.empty();
    }

    /** Leaves the {@link #block} without an error if the condition holds. */
    default Optional<QueryPart> stopIf(SqlText sql, QueryPart condition, String message) {
        return Optional.empty();
    }

    /** Locks that keep writers out of the new tables and the source while a rollback compares and drops. */
    default List<Step> lockForRollback(MigrationSite site) {
        return List.of();
    }

    /** Empty where the engine cannot swap the source for a view, or cannot undo that. */
    default Optional<Cutover> cutover(Connection connection, MigrationSite site) throws SQLException {
        return Optional.empty();
    }

    /**
     * Sets a column of {@code table}, called {@code s}, to {@code m.proposed} in the rows that match.
     *
     * @param proposals a SELECT, to be called {@code m}
     */
    default QueryPart updateFrom(SqlText sql, TableName table, String column, QueryPart proposals, QueryPart match) {
        return sql.of(
                "merge into {0} s\nusing (\n{1}\n) m\non ({2})\nwhen matched then update set {3} = m.proposed",
                table, proposals, match, sql.name(column));
    }
}
