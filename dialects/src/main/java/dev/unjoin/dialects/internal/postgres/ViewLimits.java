package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.dialects.internal.Routines;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jooq.Query;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** What works on a table and not on a view, and whether pg_stat_statements has seen the application do it. */
record ViewLimits(TableName source) {
    private static final int MOST_STATEMENTS = 20;

    private static final String NEEDS_A_TABLE =
            "\\m(on\\s+conflict|for\\s+(no\\s+key\\s+update|update|key\\s+share|share)|truncate"
                    + "|merge\\s+into|where\\s+current\\s+of|tablesample|ctid|xmin)\\M|^\\s*copy\\s+[^(\\s][^;]*\\mto\\M";

    private static final String EXTENSION = """
            select nspname from pg_catalog.pg_extension, pg_catalog.pg_namespace n
            where extname = 'pg_stat_statements' and n.oid = extnamespace""";

    private static final String STATEMENTS = """
            select sum(calls), left(regexp_replace(query, '\\s+', ' ', 'g'), 200) from {0}
            where dbid = (select oid from pg_catalog.pg_database where datname = current_database())
              and (query ~ {1} and query ~* {2} and query !~ 'unjoin_' or query = '<insufficient privilege>')
            group by 2 order by 1 desc, 2 limit {3}""";

    private static final String HIDDEN = "<insufficient privilege>";

    /** The library is not loaded, or the view is closed to this user. */
    private static final Set<String> UNREADABLE = Set.of("55000", "42501");

    List<Notice> notices(Connection connection) throws SQLException {
        Message limits = Message.of(
                "After the cutover " + source
                        + " is a view. These do not work on it: INSERT ... ON CONFLICT,"
                        + " SELECT ... FOR UPDATE or FOR SHARE, TRUNCATE, MERGE before PostgreSQL 17, COPY "
                        + source.name()
                        + " TO, system columns, pg_get_serial_sequence, and GROUP BY its key alone. Writes under"
                        + " session_replication_role = replica are silently lost. Writers must retry on SQLSTATE 40001 and 40P01.");
        return List.of(limits.notice(Notice.Code.VIEW_LIMITS), seen(connection));
    }

    private Notice seen(Connection connection) throws SQLException {
        List<String> schemas = Rows.query(connection, EXTENSION, row -> row.getString(1));
        if (schemas.isEmpty()) {
            return unchecked("is not installed in this database");
        }
        Query query = DSL.query(
                STATEMENTS,
                DSL.name(schemas.get(0), "pg_stat_statements"),
                DSL.inline(Routines.pattern(source)),
                DSL.inline(NEEDS_A_TABLE),
                DSL.inline(MOST_STATEMENTS));
        List<String> lines;
        try {
            lines = Rows.query(
                    connection,
                    DSL.using(SQLDialect.POSTGRES),
                    query,
                    row -> "\n  " + Words.count(row.getLong(1), "call") + ": " + row.getString(2));
        } catch (SQLException failure) {
            if (UNREADABLE.contains(failure.getSQLState())) {
                return unchecked("is not loaded, or is closed to this user");
            }
            throw failure;
        }
        List<String> shown =
                lines.stream().filter(line -> !line.endsWith(HIDDEN)).toList();
        String found = shown.isEmpty()
                ? "pg_stat_statements shows no such statement on " + source.name() + "."
                : "pg_stat_statements shows these. Change them before the cutover:" + String.join("", shown);
        return Message.of(
                        found,
                        shown.size() < lines.size()
                                ? "\nIt hides other users' statements. Grant this one pg_read_all_stats."
                                : "")
                .notice(Notice.Code.VIEW_LIMITS);
    }

    private static Notice unchecked(String reason) {
        return Message.of("pg_stat_statements " + reason + ", so search the application's code for those statements.")
                .notice(Notice.Code.NOT_CHECKED);
    }
}
