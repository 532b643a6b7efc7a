package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.rules.ColumnReferences;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jooq.Field;
import org.jooq.Name;

/**
 * What the source did to each row that was written to it, and the view must do in its place.
 *
 * @param defaults SQL by column
 * @param generated SQL by column
 * @param checks those that no new table can take
 */
record ColumnRules(
        Map<String, String> defaults,
        Map<String, String> generated,
        List<OwnedSequence> identities,
        List<SourceConstraint> checks) {

    static ColumnRules read(Connection connection, MigrationContext context) throws SQLException {
        TableName source = context.source();
        Map<String, String> defaults = new LinkedHashMap<>();
        Map<String, String> generated = new LinkedHashMap<>();
        List<List<String>> expressions = PostgresSettings.DEFINITIONS.reading(
                connection,
                fixed -> Rows.query(
                        fixed,
                        PostgresRules.DEFAULTS,
                        row -> List.of(row.getString(1), row.getString(2), row.getString(3)),
                        source.schema(),
                        source.name()));
        expressions.forEach(row -> (row.get(2).isEmpty() ? defaults : generated).put(row.get(0), row.get(1)));
        ColumnReferences references = new ColumnReferences(context.site().source(), PostgresRules.SYNTAX);
        return new ColumnRules(
                defaults,
                generated,
                OwnedSequence.read(connection, source).stream()
                        .filter(sequence -> !sequence.identity().isEmpty())
                        .toList(),
                SourceConstraint.read(connection, source).stream()
                        .filter(constraint -> constraint.type().equals("c"))
                        .filter(check -> references.usesWholeRow(check.definition())
                                || context.tables().stream()
                                        .noneMatch(table ->
                                                table.columnNames().containsAll(references.in(check.definition()))))
                        .toList());
    }

    /** Whether a table refuses to update the column, which is an identity there. */
    boolean isFixed(OnlineSite site, PhysicalTable table, String column) {
        return identities.stream()
                .anyMatch(identity -> identity.column().equals(column)
                        && isAlways(identity)
                        && holder(site, column).name().equals(table.name()));
    }

    private static boolean isAlways(OwnedSequence identity) {
        return identity.identity().equals("a");
    }

    /** Where {@link RulePlacement} puts a sequence. */
    private static PhysicalTable holder(OnlineSite site, String column) {
        return site.context().tables().stream()
                .filter(table -> table.columnNames().contains(column))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    List<Step> setDefaults(OnlineSite site) {
        Block block = site.block();
        defaults.forEach((column, expression) -> block.add(
                "alter view {0} alter column {1} set default {2}",
                site.source(), site.sql().name(column), SqlText.verbatim(expression)));
        return block.steps();
    }

    /** Fills and checks NEW in a trigger. An identity is no default, which would need a privilege on its sequence. */
    void complete(OnlineSite site, Block block) {
        SqlText sql = site.sql();
        for (OwnedSequence identity : identities) {
            String column = identity.column();
            Field<?> value = site.values().plain("new", column);
            PhysicalTable holder = holder(site, column);
            block.when(
                    sql.of("tg_op = 'INSERT' and {0} is null", value),
                    "{0} := nextval(pg_get_serial_sequence({1}, {2}))",
                    value,
                    sql.render(sql.name(holder.name())),
                    holder.nameOf(column));
            if (isAlways(identity)) {
                block.failIf(
                        sql.of(
                                "tg_op = 'UPDATE' and {0} is distinct from {1}",
                                value, site.values().plain("old", column)),
                        "generated_always",
                        "Unjoin: " + column
                                + " is an identity column defined as GENERATED ALWAYS, and cannot be updated.");
            }
        }
        Name row = sql.name(site.source().name());
        generated.forEach((column, expression) -> block.add(
                "{0} := (select {1} from (select new.*) {2})",
                site.values().plain("new", column), SqlText.verbatim(expression), row));
        for (SourceConstraint check : checks) {
            block.when(
                    sql.of(
                            "(select not {0} from (select new.*) {1})",
                            SqlText.verbatim(
                                    check.definition().from("(").items().get(0).text()),
                            row),
                    "raise check_violation using constraint = {0}, message = {1}",
                    check.name(),
                    "new row for relation \"" + site.source().name() + "\" violates check constraint \"" + check.name()
                            + "\"");
        }
    }
}
