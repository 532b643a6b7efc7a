package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.SqlFormatter;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.migration.Script;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** DDL and migration scripts for MySQL, and what MariaDB's share with them. DDL commits at once on both. */
class MySqlMigrations implements MigrationDialect, MigrationExtension {
    private static final int LONGEST_KEY = 3072;
    private static final int MOST_KEY_COLUMNS = 16;
    private static final int WIDEST_CHARACTER = 4;
    private static final int WIDEST_NUMBER = 32;
    private static final Pattern SIZED = Pattern.compile("(?:var)?(char|binary)\\((\\d+)\\)");

    @Override
    public int maxNameBytes(Connection connection) {
        return 64;
    }

    @Override
    public List<Rule> rules(Connection connection, SourceTable source, MigrationDialect dialect) throws SQLException {
        return new MariaDbRules(source, dialect, true).read(connection);
    }

    /** Runs the SQL in {@code @unjoin_statement}. */
    static List<QueryPart> executeVariable(SqlText sql) {
        return Stream.of(
                        "prepare unjoin_statement from @unjoin_statement",
                        "execute unjoin_statement",
                        "deallocate prepare unjoin_statement")
                .map(sql::of)
                .toList();
    }

    /** Each variable starts at its worst, so that a statement that does not compile fails the check. */
    @Override
    public Optional<GuardedCheck> guardedCheck() {
        return Optional.of((sql, guard, condition, message) -> {
            List<QueryPart> statements = new ArrayList<>(List.of(
                    sql.of("set @unjoin_found = true, @unjoin_statement = 'do 0'"),
                    sql.of(
                            "select if({0},\n{1},\n'set @unjoin_found = false') into @unjoin_statement",
                            guard,
                            SqlFormatter.format(sql.render(sql.of("select {0} into @unjoin_found", condition)), 0))));
            statements.addAll(executeVariable(sql));
            statements.addAll(failIf(sql, sql.of("@unjoin_found"), message));
            return statements;
        });
    }

    @Override
    public QueryPart column(SqlText sql, SourceColumn column, boolean notNull) {
        QueryPart declared = MigrationDialect.super.column(sql, column, notNull);
        String comment = column.comment();
        return comment == null ? declared : sql.of("{0} comment {1}", declared, comment);
    }

    @Override
    public List<QueryPart> afterCreate(MigrationSite site, TableName created, List<SourceColumn> columns) {
        return List.of();
    }

    @Override
    public boolean canBeKey(List<SourceColumn> key) {
        return key.size() <= MOST_KEY_COLUMNS
                && key.stream().mapToInt(MySqlMigrations::mostBytes).sum() <= LONGEST_KEY;
    }

    private static int mostBytes(SourceColumn column) {
        Matcher sized = SIZED.matcher(column.declaredType());
        return sized.lookingAt()
                ? Integer.parseInt(sized.group(2)) * (sized.group(1).equals("char") ? WIDEST_CHARACTER : 1)
                : WIDEST_NUMBER;
    }

    /** InnoDB indexes a foreign key itself. */
    @Override
    public Optional<QueryPart> createIndex(SqlText sql, String name, TableName table, List<String> columns) {
        return Optional.empty();
    }

    @Override
    public List<Step> opening(MigrationSite site, Script script, boolean managed) {
        SqlText sql = site.sql();
        return List.of(
                Step.of(sql.of("set names utf8mb4")),
                new Step(
                        "For this session only. A value that does not fit must fail, odd dates and zeros must pass as they are,"
                                + " keys must be enforced, and a timestamp must not go through local time.",
                        sql.of("""
                                set session
                                  sql_mode = 'STRICT_ALL_TABLES,ALLOW_INVALID_DATES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION',
                                  default_storage_engine = InnoDB, foreign_key_checks = on, unique_checks = on,
                                  explicit_defaults_for_timestamp = on, time_zone = '+00:00', autocommit = on""")));
    }

    @Override
    public QueryPart columnsOf(SqlText sql, TableName table) {
        return sql.of("""
                select ordinal_position as place, column_name as label,
                  concat_ws(' ', data_type, collation_name) as kind
                from information_schema.columns
                where table_schema = {0} and table_name = {1}""", DSL.inline(table.schema()), table.name());
    }

    /**
     * MySQL has no SIGNAL outside stored programs, so the error is an unknown time zone. The session turns read-only
     * first, so that a client that goes on after errors can drop nothing.
     */
    @Override
    public List<QueryPart> failIf(SqlText sql, QueryPart condition, String message) {
        return List.of(
                sql.of("select if({0},\n{1}, null) into @unjoin_failure", condition, message),
                sql.of("select coalesce(@unjoin_failure, 'ok') as checked"),
                sql.of("set session transaction_read_only = (@@transaction_read_only or @unjoin_failure is not null)"),
                sql.of("set session time_zone = if(@unjoin_failure is null, @@time_zone,\n"
                        + "concat(left(substring_index(@unjoin_failure, '. ', 1), 60), '.'))"));
    }

    @Override
    public QueryPart updateFrom(SqlText sql, TableName table, String column, QueryPart proposals, QueryPart match) {
        return sql.of(
                "update {0} s\njoin (\n{1}\n) m on {2}\nset s.{3} = m.proposed",
                table, proposals, match, sql.name(column));
    }
}
