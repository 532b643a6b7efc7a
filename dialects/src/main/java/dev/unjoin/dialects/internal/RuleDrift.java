package dev.unjoin.dialects.internal;

import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jooq.QueryPart;

/** Stops a cutover if the source's rules are no longer those that the migration moved. */
public final class RuleDrift {
    private RuleDrift() {}

    /** Runs a query for a digest of the rules now, and gives the steps that run it again. */
    public static List<Step> check(Connection connection, MigrationContext context, QueryPart digest)
            throws SQLException {
        SqlText sql = context.sql();
        String today = Rows.lines(connection, sql, digest).get(0);
        return context.failIf(
                "A rule that the source got after this was written would stay with the backup.",
                sql.of("(\n{0}\n) <> {1}", digest, today),
                "The columns, defaults, constraints or indexes of " + context.source()
                        + " have changed since the migration was written. Roll back, and write it again.");
    }
}
