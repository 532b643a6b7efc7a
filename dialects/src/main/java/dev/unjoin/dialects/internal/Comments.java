package dev.unjoin.dialects.internal;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** COMMENT ON, for engines that keep a migration's mark in the comment of each object. */
public final class Comments {
    private Comments() {}

    /** Marks a {@code table} or {@code view}, and carries the comments of its columns over. */
    public static List<QueryPart> on(MigrationSite site, TableName object, String kind, List<SourceColumn> columns) {
        SqlText sql = site.sql();
        List<QueryPart> statements = new ArrayList<>();
        statements.add(sql.of("comment on {0} {1} is {2}", DSL.keyword(kind), object, site.mark()));
        for (SourceColumn column : columns) {
            if (column.comment() != null) {
                statements.add(
                        sql.of("comment on column {0}.{1} is {2}", object, sql.name(column.name()), column.comment()));
            }
        }
        return statements;
    }
}
