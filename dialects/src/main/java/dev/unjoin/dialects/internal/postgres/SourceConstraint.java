package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.rules.SqlFragment;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jooq.QueryPart;
import org.jspecify.annotations.Nullable;

/**
 * A constraint of a table, with every name in it qualified.
 *
 * @param type pg_constraint's {@code contype}
 */
record SourceConstraint(
        String name,
        String type,
        SqlFragment definition,
        @Nullable String comment,
        boolean selfReference) {
    private static final String QUERY = """
            select conname, contype, pg_get_constraintdef(oid), obj_description(oid, 'pg_constraint'), confrelid = conrelid
            from pg_constraint k
            where conrelid = %s and contype in ('c', 'p', 'u', 'x', 'f')
              and not exists (select from pg_constraint p where p.oid = k.conparentid and p.conrelid = k.conrelid)
            order by contype, conname
            """.formatted(PostgresCatalog.RELATION);

    static List<SourceConstraint> read(Connection connection, TableName table) throws SQLException {
        return PostgresSettings.DEFINITIONS.reading(
                connection,
                fixed -> Rows.query(
                        fixed,
                        QUERY,
                        row -> new SourceConstraint(
                                row.getString(1),
                                row.getString(2),
                                SqlFragment.of(row.getString(3), PostgresRules.SYNTAX),
                                row.getString(4),
                                row.getBoolean(5)),
                        table.schema(),
                        table.name()));
    }

    /** The statements that give a table this constraint and its comment, under another name and definition. */
    List<Step> addTo(SqlText sql, TableName table, String newName, QueryPart newDefinition) {
        List<Step> steps = new ArrayList<>(List.of(
                Step.of(sql.of("alter table {0} add constraint {1} {2}", table, sql.name(newName), newDefinition))));
        if (comment != null) {
            steps.add(Step.of(sql.of("comment on constraint {0} on {1} is {2}", sql.name(newName), table, comment)));
        }
        return steps;
    }
}
