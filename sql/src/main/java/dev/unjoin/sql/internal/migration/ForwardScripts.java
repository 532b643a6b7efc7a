package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.ddl.TableDdl;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jooq.QueryPart;

/**
 * The scripts that migrate, verify and cut over.
 *
 * @param managed whether Flyway or Liquibase will run them, in a transaction of its own
 */
record ForwardScripts(MigrationPlan plan, boolean managed) {
    /** A managed migration verifies as well, so that the tool records only one that is whole. */
    Script migrate() {
        ScriptBuilder script = open(MigrationDialect.Script.MIGRATE);
        plan.loadSql().ifPresent(load -> script.addAsIs("Load the file.", load));
        script.addBlock(claimNames());
        plan.marker()
                .ifPresent(marker -> script.add(
                        "Shows the rollback that the tables below are this migration's. It may go when the source does.",
                        RollbackScript.createMarker(plan, marker, "create table")));
        createTables(script);
        fillTables(script);
        addKeys(script);
        MigrationSite site = plan.site();
        script.add(
                "The source's rows, joined back together.",
                plan.sql().of("create view {0} as\n{1}", site.view(), site.rejoin()));
        describe(script, site.view(), site.source().columns());
        script.addBlock(plan.dialect().finish(site));
        script.addBlock(managed ? checks().sameContent() : checks().sameColumns());
        return script.end(
                "Splits " + plan.source() + " into " + plan.tables().size() + " tables, and creates the view "
                        + site.view() + " that gives its rows back. The source is only read.\n\n"
                        + (plan.dialect().transactionalDdl()
                                ? "It is one transaction. If the data no longer fits the design, it fails and leaves nothing behind."
                                : plan.engine().name() + " cannot roll DDL back. Keep writers out of the source,"
                                        + " and have the client stop at the first error. After a failure, run the"
                                        + " rollback script and start again."),
                managed);
    }

    Script verify() {
        List<Step> steps = new ArrayList<>(checks().ready());
        steps.addAll(checks().sameContent());
        return open(MigrationDialect.Script.VERIFY)
                .addBlock(steps)
                .end(
                        "Raises an error unless " + plan.site().view() + " and " + plan.source()
                                + " hold the same rows, the same number of times. It changes nothing.",
                        managed);
    }

    Script cutover(Cutover cutover) {
        MigrationSite site = plan.site();
        List<Step> steps = new ArrayList<>(checks().ready());
        steps.addAll(checks().failIf(
                        "",
                        plan.exists(site.backup()),
                        "The name " + site.backup() + " is taken. Rename what has it."));
        steps.addAll(cutover.prepare());
        steps.addAll(checks().sameContent());
        steps.addAll(cutover.swap());
        String dependents = cutover.dependents().isEmpty()
                ? "Nothing depended on the source when this was written. The script looks again, and refuses if something does."
                : "These depend on the source. A cutover would break or bypass them, so this script refuses until they are gone:\n"
                        + cutover.dependents().stream().map(line -> "  " + line).collect(Collectors.joining("\n"));
        return open(MigrationDialect.Script.CUTOVER)
                .addBlock(steps)
                .end(
                        dependents + "\n\nVerifies again, keeps " + plan.source() + " as " + site.backup()
                                + " and puts a view of the new tables in its place.\n\nThe view is read-only:"
                                + " whatever writes to the source must write to the new tables from then on.",
                        managed);
    }

    private List<Step> claimNames() {
        List<TableName> names = new ArrayList<>(plan.created());
        plan.marker().ifPresent(names::add);
        List<Step> steps = new ArrayList<>(checks().sourceExists());
        steps.addAll(
                checks().failIf(
                                "Never write into a table that is already there.",
                                plan.anyExists(names),
                                "A table or view that this script creates exists already. If it has run before, roll back first."));
        plan.site()
                .targetSchema()
                .ifPresent(schema -> steps.addAll(plan.dialect().createSchema(plan.site(), schema)));
        return steps;
    }

    private void createTables(ScriptBuilder script) {
        boolean inline = plan.dialect().keys() == MigrationDialect.Keys.INLINE;
        for (PhysicalTable table : plan.referencedFirst()) {
            List<String> key = table.design().key();
            String grain = key.isEmpty() ? "row of the source" : String.join(", ", key);
            script.add(
                    ("One row for each " + grain + ". " + table.note()).strip(),
                    plan.sql().of("create table {0} {1}", table.name(), ddl().definition(table, inline)));
            describe(script, table.name(), table.columns());
        }
    }

    private void fillTables(ScriptBuilder script) {
        String comment = "Fill the tables. Should a key have come to stand for two different rows, both are copied,"
                + " so that the key fails and neither is lost.";
        for (PhysicalTable table : plan.referencedFirst()) {
            boolean rowLevel = table.name().equals(plan.site().tables().get(0));
            script.add(comment, new InsertStatement(plan.values(), table, rowLevel).insert());
            comment = "";
        }
    }

    private void addKeys(ScriptBuilder script) {
        if (plan.dialect().keys() == MigrationDialect.Keys.ADDED_AFTER_FILL) {
            for (PhysicalTable table : plan.referencedFirst()) {
                List<QueryPart> additions = ddl().keys(table).stream()
                        .map(key -> plan.sql().of("  add {0}", key))
                        .toList();
                script.add(
                        "",
                        plan.sql()
                                .of(
                                        "alter table {0}\n{1}",
                                        table.name(), plan.sql().join(",\n", additions)));
            }
        }
        script.add(plan.indexes().stream().map(Step::of).toList());
    }

    private void describe(ScriptBuilder script, TableName created, List<SourceColumn> columns) {
        script.add(plan.dialect().afterCreate(plan.site(), created, columns).stream()
                .map(Step::of)
                .toList());
    }

    private ScriptBuilder open(MigrationDialect.Script kind) {
        return plan.script().add(plan.dialect().opening(plan.site(), kind, managed));
    }

    private TableDdl ddl() {
        return new TableDdl(plan.dialect(), plan.sql());
    }

    private ScriptChecks checks() {
        return new ScriptChecks(plan);
    }
}
