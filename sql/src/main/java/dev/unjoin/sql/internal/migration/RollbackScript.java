package dev.unjoin.sql.internal.migration;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.Cutover;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.MigrationSite;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.ddl.TableDdl;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** The script that undoes whichever steps have run. It drops only what is this migration's and is in the source too. */
record RollbackScript(MigrationPlan plan, boolean managed) {
    static QueryPart createMarker(MigrationPlan plan, TableName marker, String verb) {
        return plan.sql().of("{0} {1} (unjoin_marker integer)", SqlText.verbatim(verb), marker);
    }

    Script whole() {
        MigrationSite site = plan.site();
        ScriptChecks checks = new ScriptChecks(plan);
        List<Step> steps = new ArrayList<>(
                checks.failIf(
                        "Never drop what this migration did not create.",
                        anyIsForeign(),
                        "A table or view has a name that this migration uses, but was not created by it. Nothing was dropped."));
        Optional<QueryPart> stop = plan.dialect()
                .stopIf(
                        plan.sql(),
                        plan.sql().of("not ({0})", plan.anyExists(plan.created())),
                        "There is nothing to undo.");
        stop.map(Step::of).ifPresent(steps::add);
        plan.cutover().ifPresent(cutover -> steps.addAll(cutover.undo()));
        String onlyCopy = " The new tables may be the only copy of the data, so nothing was dropped.";
        steps.addAll(checks.failIf(
                "Never drop the only copy of the data.",
                plan.sql().of("not ({0})", plan.exists(plan.source())),
                "There is no " + plan.source() + "." + onlyCopy));
        steps.addAll(checks.sourceIsNoView(plan.source() + " is a view, and not the table that it was." + onlyCopy));
        if (stop.isEmpty()) {
            steps.addAll(createMissing());
        }
        steps.addAll(plan.dialect().lockForRollback(site));
        plan.tables().forEach(table -> steps.addAll(checks.containedInSource(table)));
        steps.add(new Step("Nothing is lost by these.", plan.sql().of("drop view if exists {0}", site.view())));
        Stream.concat(site.tables().stream(), plan.marker().stream())
                .forEach(table -> steps.add(Step.of(plan.sql().of("drop table {0}", table))));
        site.targetSchema().ifPresent(schema -> steps.addAll(plan.dialect().dropSchema(site, schema)));
        return script(
                steps,
                "Undoes whichever steps of the split of " + plan.source() + " have run.\n\nIt refuses if the source"
                        + " is gone, or if the new tables hold a row that the source lacks: one written to them, or one"
                        + " since changed or deleted in the source. To discard such rows, empty these tables first,"
                        + " in this order:\n"
                        + site.tables().stream().map(table -> "  " + table).collect(Collectors.joining("\n")));
    }

    /** For a tool that undoes one step at a time. The new tables stay. */
    Script cutoverOnly(Cutover cutover) {
        List<Step> steps = new ArrayList<>(cutover.undo());
        ScriptChecks checks = new ScriptChecks(plan);
        steps.addAll(checks.sourceIsNoView(plan.site().backup() + " is gone, so the source cannot be restored."));
        steps.addAll(plan.dialect().lockForRollback(plan.site()));
        plan.tables().forEach(table -> steps.addAll(checks.containedInSource(table)));
        return script(steps, "Gives " + plan.site().backup() + " its old name back. The new tables stay.");
    }

    private Script script(List<Step> steps, String header) {
        return plan.script()
                .add(plan.dialect().opening(plan.site(), MigrationDialect.Script.ROLLBACK, managed))
                .addBlock(steps)
                .end(header, managed);
    }

    private QueryPart anyIsForeign() {
        return plan.marker()
                .map(marker ->
                        plan.sql().of("not ({0})\n  and ({1})", plan.exists(marker), plan.anyExists(plan.created())))
                .orElseGet(() -> plan.sql()
                        .join(
                                "\n  or ",
                                plan.created().stream()
                                        .map(name -> plan.dialect()
                                                .isUnmarked(plan.site(), name)
                                                .orElseThrow())
                                        .toList()));
    }

    /** For engines without IF: creates what is missing, so that one script can undo a full, partial or absent migration. */
    private List<Step> createMissing() {
        List<Step> steps = new ArrayList<>();
        plan.site()
                .targetSchema()
                .ifPresent(schema -> steps.addAll(plan.dialect().createSchema(plan.site(), schema)));
        plan.marker().ifPresent(marker -> steps.add(Step.of(createMarker(plan, marker, "create table if not exists"))));
        String comment = "Tables that the migration did not get to are made empty, so that all can be checked alike.";
        for (PhysicalTable table : plan.tables()) {
            QueryPart definition = new TableDdl(plan.dialect(), plan.sql()).definition(table, false);
            steps.add(new Step(comment, plan.sql().of("create table if not exists {0} {1}", table.name(), definition)));
            comment = "";
        }
        return steps;
    }
}
