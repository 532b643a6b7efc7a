package dev.unjoin.dialects.internal.mariadb;

import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.InlineRules;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.migration.MigrationContext;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Without explicit_defaults_for_timestamp, CREATE and ALTER TABLE make a TIMESTAMP NOT NULL, and give it a default and
 * an ON UPDATE. Turning it on takes a privilege on early MySQL 8, so it is done only where no declaration will do.
 */
final class ExplicitTimestamps {
    private ExplicitTimestamps() {}

    /** Whether a nullable column must say so. Its type has the source's clauses in it; a generated one takes no NULL. */
    static boolean needsNull(SourceColumn column) {
        return isTimestamp(column) && !column.declaredType().matches("(?is).* generated always .*");
    }

    /** What must come before a script's DDL. */
    static List<Step> setting(MigrationContext context) {
        if (context.tables().stream().noneMatch(table -> dependsOnSetting(context, table))) {
            return List.of();
        }
        SqlText sql = context.sql();
        return MigrationContext.commented(
                "A timestamp must get no default that it did not have. Where this is off, early MySQL 8 asks for"
                        + " SESSION_VARIABLES_ADMIN.",
                DynamicSql.executeIf(
                        sql,
                        sql.of("not @@explicit_defaults_for_timestamp"),
                        sql.of("set session explicit_defaults_for_timestamp = on")));
    }

    private static boolean dependsOnSetting(MigrationContext context, PhysicalTable table) {
        InlineRules rules = context.rules().inline(table.name());
        List<SourceColumn> columns = table.renamedColumns();
        return IntStream.range(0, columns.size())
                .filter(index -> isTimestamp(columns.get(index)))
                .mapToObj(table.columnNames()::get)
                .anyMatch(name -> rules.computed().contains(name)
                        || (table.notNull().contains(name)
                                && rules.clauses().getOrDefault(name, List.of()).stream()
                                        .noneMatch(clause ->
                                                context.sql().render(clause).matches("(?is)default\\b.*"))));
    }

    private static boolean isTimestamp(SourceColumn column) {
        return column.declaredType().startsWith("timestamp");
    }
}
