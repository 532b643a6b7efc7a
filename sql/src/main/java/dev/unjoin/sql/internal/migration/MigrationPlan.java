package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.ddl.ColumnExpressions;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/**
 * All that the scripts of one migration are written from.
 *
 * @param tables the row-level table first, and each before those it references
 * @param marker a table that shows the migration to have run, where the engine cannot mark the objects themselves
 * @param indexes statements that index the foreign keys
 * @param loadSql statements that create the source from a file
 */
record MigrationPlan(
        Dialect engine,
        MigrationSite site,
        List<PhysicalTable> tables,
        Optional<TableName> marker,
        List<QueryPart> indexes,
        Optional<Cutover> cutover,
        Optional<String> loadSql) {
    MigrationDialect dialect() {
        return engine.migrations();
    }

    SqlText sql() {
        return site.sql();
    }

    TableName source() {
        return site.source().name();
    }

    ColumnExpressions values() {
        return new ColumnExpressions(engine, site.source(), site.sql());
    }

    /** The order in which to create and fill. */
    List<PhysicalTable> referencedFirst() {
        List<PhysicalTable> reversed = new ArrayList<>(tables);
        Collections.reverse(reversed);
        return reversed;
    }

    /** The view and the tables. */
    List<TableName> created() {
        return Stream.concat(Stream.of(site.view()), site.tables().stream()).toList();
    }

    QueryPart exists(TableName table) {
        return dialect().exists(sql(), table);
    }

    QueryPart anyExists(List<TableName> names) {
        return sql().join("\n  or ", names.stream().map(this::exists).toList());
    }

    ScriptBuilder script() {
        return new ScriptBuilder(dialect(), sql());
    }
}
