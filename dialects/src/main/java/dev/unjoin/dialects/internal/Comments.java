package dev.unjoin.dialects.internal;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RuleFactory;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;

/** COMMENT ON, for engines that take it for a view's columns too. */
public final class Comments {
    private Comments() {}

    public static List<QueryPart> onColumns(SqlText sql, TableName object, List<SourceColumn> columns) {
        List<QueryPart> statements = new ArrayList<>();
        for (SourceColumn column : columns) {
            if (column.comment() != null) {
                statements.add(
                        sql.of("comment on column {0}.{1} is {2}", object, sql.name(column.name()), column.comment()));
            }
        }
        return statements;
    }

    /** The source's own comment goes to the row-level table, and to the view that takes the source's place. */
    public static Rule onTable(String text) {
        return RuleFactory.comment(text)
                .with((to, plain) -> plain.and(
                        Phase.CUTOVER,
                        to.sql()
                                .of(
                                        "comment on view {0} is {1}",
                                        to.site().source().name(), text)));
    }
}
