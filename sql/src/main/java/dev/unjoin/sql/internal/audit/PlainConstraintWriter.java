package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.ConstraintDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.Sql;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** One statement for each constraint, which checks the rows as it adds it. */
final class PlainConstraintWriter implements ConstraintWriter {
    private final ConstraintDialect dialect;
    private final DSLContext renderer;
    private final UniqueNames indexNames = UniqueNames.besides(List.of());

    PlainConstraintWriter(ConstraintDialect dialect, DSLContext renderer) {
        this.dialect = dialect;
        this.renderer = renderer;
    }

    @Override
    public Declaration addKey(TableName table, List<String> columns, boolean primary) {
        String name = indexNames.take(table.name() + "_" + String.join("_", columns) + "_unjoin_key");
        return render(dialect.addKey(table, columns, primary, name));
    }

    @Override
    public Declaration addReference(TableName table, SourceTable.ForeignKey key) {
        return render(List.of(DSL.sql(
                "alter table {0} add foreign key ({1}) references {2} ({3})",
                Sql.table(table),
                ConstraintDialect.names(key.columns()),
                Sql.table(key.target()),
                ConstraintDialect.names(key.targetColumns()))));
    }

    @Override
    public List<String> instructions() {
        return List.of("Each statement scans its table, and may lock it meanwhile.");
    }

    private Declaration render(List<QueryPart> statements) {
        return Declaration.of(statements.stream().map(renderer::renderInlined).toList());
    }
}
