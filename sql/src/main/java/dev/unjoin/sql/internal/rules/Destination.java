package dev.unjoin.sql.internal.rules;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import org.jooq.Name;

/**
 * The new table that takes a rule.
 *
 * @param marker the migration's marker table; names that start with its name are free in every schema
 * @param names those that are free in its schema
 */
public record Destination(
        MigrationSite site, PhysicalTable table, TableName marker, RulePlacement placement, UniqueNames names) {
    public SqlText sql() {
        return site.sql();
    }

    public TableName name() {
        return table.name();
    }

    /** A source column as it is called here. */
    public Name column(String column) {
        return sql().name(table.nameOf(column));
    }

    public List<Name> columns(List<String> columns) {
        return sql().names(table.namesOf(columns));
    }

    /** For an object whose name the source's own still has: {@code sales_open} becomes {@code order_open}. */
    public String freeName(String original) {
        String prefix = site.source().name().name() + "_";
        boolean prefixed = original.regionMatches(true, 0, prefix, 0, prefix.length());
        return names.take(name().name() + "_" + (prefixed ? original.substring(prefix.length()) : original));
    }
}
