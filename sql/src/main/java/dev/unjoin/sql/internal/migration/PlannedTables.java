package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.proof.ExactDesign;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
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
        requirePlain(source, saved.orElse(SavedDesign.NONE).shapes(), options);
        Options plain = options.withSeparateRoles(true).withUnnest(List.of());
        TableAnalysis result = saved.map(design -> TableAnalyzer.proveOnAllRows(session, source, plain, design))
                .orElseGet(() -> find(session, source, plain));
        Analysis proved = result.analysis();
        if (proved.partial()) {
            throw Message.of("The budget ran out before the design was proved. Raise it and run again.")
                    .failure(ErrorCode.BUDGET_EXCEEDED);
        }
        if (proved.tables().size() < 2) {
            return Optional.empty();
        }
        MigrationPlan plan = new MigrationPlanner(session, source, choices)
                .plan(result, saved.orElse(SavedDesign.NONE).renames(), Optional.empty());
        return Optional.of(new PlannedTables(
                plan.context(), proved.design(), plan.indexes(), new ScriptChecks(plan).sameColumns()));
    }

    /** The catch-up and the view's triggers know only tables with one role and no child. */
    private static void requirePlain(SourceTable source, Shapes shapes, Options options) {
        String start = source.name() + " cannot be split online with ";
        if (!shapes.unnested().isEmpty() || !options.unnest().isEmpty()) {
            throw Message.of(
                            start + "child tables. Analyze it again without ",
                            Option.UNNEST,
                            ", or use a migration. Nothing was changed.")
                    .failure(ErrorCode.UNSUPPORTED);
        }
        if (!shapes.shared().isEmpty() && !options.separateRoles()) {
            throw Message.of(
                            start + "the shared table " + shapes.shared().get(0).name()
                                    + ". Give each role its own with ",
                            Option.SEPARATE_ROLES,
                            ", or use a migration. Nothing was changed.")
                    .failure(ErrorCode.UNSUPPORTED);
        }
    }

    private static TableAnalysis find(Session session, SourceTable source, Options options) {
        TableAnalysis found = new TableAnalyzer(session, source, options).analyze();
        return ExactDesign.isReady(found.analysis())
                ? found
                : TableAnalyzer.proveOnAllRows(
                        session, source, options, ExactDesign.of(found.analysis()), Optional.of(Shapes.NONE));
    }
}
