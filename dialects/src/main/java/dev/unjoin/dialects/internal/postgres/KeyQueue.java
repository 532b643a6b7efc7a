package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import org.jooq.QueryPart;

/**
 * A table of keys that is filled and emptied. One that was once long stays large however few rows it has, so it is read
 * only through its index.
 *
 * @param condition on its rows, which are called {@code l}
 */
record KeyQueue(SqlText sql, TableName table, List<String> columns, String condition) {
    static KeyQueue log(OnlineSite site, PhysicalTable table) {
        int number = site.number(table);
        List<String> columns = number == 0 ? site.logColumns() : table.namesOf(table.primaryKey());
        return new KeyQueue(site.sql(), site.names().log(number), columns, "");
    }

    /** All rows that are out of the copy. */
    static KeyQueue out(OnlineSite site) {
        return new KeyQueue(site.sql(), site.names().pending(), site.logColumns(), "");
    }

    /** Those of them that are yet to be tried. */
    static KeyQueue pending(OnlineSite site) {
        return new KeyQueue(site.sql(), site.names().pending(), site.logColumns(), " where problem is null");
    }

    /** Those that did not fit. */
    static KeyQueue conflicts(OnlineSite site) {
        return new KeyQueue(site.sql(), site.names().pending(), site.logColumns(), " where problem is not null");
    }

    QueryPart createIndex() {
        return sql.of("create index on {0} ({1}){2}", table, sql.names(columns), SqlText.verbatim(condition));
    }

    /** A query for the first rows. The limit is SQL, and may be NULL. */
    QueryPart first(String selected, String limit) {
        return sql.of(
                "select {0} from {1} l{2} order by {3} limit {4}",
                SqlText.verbatim(selected),
                table,
                SqlText.verbatim(condition),
                sql.names(columns),
                SqlText.verbatim(limit));
    }

    /** An expression for the number of rows, up to a limit. EXISTS would drop the order, and with it the index. */
    QueryPart count(String limit) {
        return sql.of("(select count(*) from ({0}) head)", first("1", limit));
    }

    /** Deletes the first rows, and returns them. */
    QueryPart take(String limit) {
        return sql.of("delete from {0} where ctid = any (array({1})) returning *", table, first("ctid", limit));
    }
}
