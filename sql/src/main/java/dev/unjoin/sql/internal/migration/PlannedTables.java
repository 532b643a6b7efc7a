package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.proof.ExactDesign;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Options;
import dev.unjoin.model.TableDesign;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.TableAnalyzer;
import dev.unjoin.sql.internal.session.Session;
import java.util.List;
import java.util.Optional;
import org.jooq.QueryPart;

/**
 * The tables of a migration without its scripts, for an online split to fill in its own way.
 *
 * @param indexes statements that index the foreign keys and the view's joins
 * @param sameColumns a check that the view has the source's columns
 */
public record PlannedTables(
        MigrationContext context, List<TableDesign> design, List<QueryPart> indexes, List<Step> sameColumns) {

    /** Proves the design, or finds one. Empty when there is nothing to split off. */
    public static Optional<PlannedTables> of(
            Session session,
            SourceTable source,
            Options options,
            MigrationChoices choices,
            Optional<SavedDesign> saved) {
        Analysis proved = saved.map(design -> prove(session, source, options, ExactDesign.of(design)))
                .orElseGet(() -> find(session, source, options));
        if (proved.partial()) {
            throw Message.of("The budget ran out before the design was proved. Raise it and run again.")
                    .failure(ErrorCode.BUDGET_EXCEEDED);
        }
        if (proved.tables().size() < 2) {
            return Optional.empty();
        }
        MigrationPlan plan = new MigrationPlanner(session, source, choices)
                .plan(proved, saved.orElse(SavedDesign.NONE).renames(), Optional.empty());
        return Optional.of(new PlannedTables(
                plan.context(), proved.design(), plan.indexes(), new ScriptChecks(plan).sameColumns()));
    }

    private static Analysis find(Session session, SourceTable source, Options options) {
        Analysis found = new TableAnalyzer(session, source, options).analyze().analysis();
        return ExactDesign.isReady(found) ? found : prove(session, source, options, ExactDesign.of(found));
    }

    private static Analysis prove(Session session, SourceTable source, Options options, List<TableDesign> design) {
        return TableAnalyzer.proveOnAllRows(session, source, options, design).analysis();
    }
}
