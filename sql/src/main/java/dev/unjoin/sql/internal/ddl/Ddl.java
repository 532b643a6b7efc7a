package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.analysis.ProvedDesign;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** CREATE TABLE statements for a design, to run in the source's schema. A migration builds the same tables, with the source's rules. */
public final class Ddl {
    private Ddl() {}

    public static String render(Session session, Relation relation, ProvedDesign design) {
        TableName source = relation.source().name();
        List<PhysicalTable> tables = new TablePlanner(
                        session,
                        relation,
                        design.columns(),
                        design.tables().get(0).rows(),
                        design.shapes(),
                        Map.of(),
                        false)
                .plan(design.tables(), new TableName(null, null, source.name()), SchemaNames.beside(session, source))
                .tables();
        TableDdl ddl = TableDdl.of(session);
        boolean withKeys = ddl.dialect().keys() != MigrationDialect.Keys.NOT_ENFORCED;
        List<String> statements = new ArrayList<>();
        for (PhysicalTable table : tables) {
            String note = withKeys
                    ? table.note()
                    : ("Key: " + String.join(", ", table.primaryKey()) + ". " + table.note()).strip();
            String create = ddl.sql()
                    .render(ddl.sql()
                            .of(
                                    "create table {0} {1}",
                                    table.name(), ddl.definition(table, withKeys, InlineRules.NONE)));
            statements.add(
                    0, (note.isEmpty() ? "" : SqlFormatter.comment(note, 0)) + SqlFormatter.format(create, 0) + ";\n");
        }
        if (tables.stream()
                .anyMatch(
                        table -> !ddl.suggestedNotNull(table, InlineRules.NONE).isEmpty())) {
            statements.add(0, SqlFormatter.comment(TableDdl.SUGGESTION, 0));
        }
        return String.join("\n", statements);
    }
}
