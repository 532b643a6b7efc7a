package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.Evidence;
import dev.unjoin.analyzer.internal.design.Leads;
import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.names.TableNamer;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.proof.DesignShape;
import dev.unjoin.analyzer.internal.proof.ProvedDecomposition;
import dev.unjoin.analyzer.internal.proof.TableProof;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.tree.DesignTree;
import dev.unjoin.analyzer.internal.tree.PaperTree;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Options;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TreeNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Guesses a design on witness rows, proves it in the database, and learns from each proof that fails. Single use. */
public final class Analyzer {
    private static final int FEWEST_ROWS = 3;
    private static final int MOST_GROUP_FETCHES = 2;

    private final AnalysisContext context;
    private final TableMetadata metadata;
    private final RemainingDependencies remaining;
    private final List<Notice> notices = new ArrayList<>();
    private final Map<Integer, TableProof> proofs = new ConcurrentHashMap<>();
    private final Map<ColumnSet, List<String>> reasons = new HashMap<>();
    private Decomposition guess;
    private @Nullable TreeNode paperTree;
    private boolean partial;

    public Analyzer(TableMetadata metadata, TableProbe probe, Options options) {
        this.context = new AnalysisContext(metadata, probe, options);
        this.metadata = metadata;
        this.remaining = new RemainingDependencies(context);
        this.guess = Decomposition.unsplit(metadata.columns().size());
    }

    public ProvedDesign analyze() {
        try {
            search();
        } catch (BudgetExceeded spent) {
            partial = true;
            notices.add(Message.of(
                            "Partial result: the budget (",
                            spent.budget(),
                            ") ran out. What is shown is proved, but there may be more to find.")
                    .notice(Notice.Code.PARTIAL_RESULT));
        }
        ProvedDecomposition proved =
                ProvedDecomposition.of(guess, proofs, context.counts().rows());
        return findings(proved, TableNamer.name(metadata, proved.decomposition()));
    }

    /** Proves a design that was saved or written by hand, and refuses it when the data contradicts it. */
    public ProvedDesign prove(List<TableDesign> design) {
        DesignShape shape = DesignShape.of(metadata, design);
        guess = shape.decomposition();
        context.prover().prove(guess, table -> ColumnSet.EMPTY, proofs);
        List<String> violations = failedTables().stream()
                .map(table -> {
                    RelationSchema part = guess.parts().get(table);
                    return "Table " + shape.names().get(table) + ": "
                            + (table == 0
                                    ? context.refusals().notUnique(part.key())
                                    : context.refusals()
                                            .notDetermined(
                                                    part.key(), context.prover().failingColumns(part, proof(table))));
                })
                .toList();
        if (!violations.isEmpty()) {
            throw Message.of("The data contradicts the design.\n" + String.join("\n", violations)
                            + "\nRepair these rows, or change the design.")
                    .failure(ErrorCode.DESIGN_CONTRADICTED);
        }
        return findings(ProvedDecomposition.of(guess, proofs, context.counts().rows()), shape.names());
    }

    private void search() {
        long rows = context.counts().rows();
        if (rows < FEWEST_ROWS || metadata.columns().size() < 2) {
            notices.add(Message.of("Too little data to find a design: the table has "
                            + (rows >= FEWEST_ROWS
                                    ? "only one column."
                                    : rows == 0 ? "no rows." : "only " + rows + (rows == 1 ? " row." : " rows.")))
                    .notice(Notice.Code.TOO_LITTLE_DATA));
            return;
        }
        context.takeSample();
        switch (context.options().method()) {
            case COMPLETE -> searchComplete();
            case PAPER -> searchAsInPaper();
        }
    }

    private void searchAsInPaper() {
        PaperTree tree = new PaperTree(metadata, context.refutingCounts(), context.options());
        guess = tree.decomposition();
        context.prover().prove(guess, table -> ColumnSet.EMPTY, proofs);
        paperTree = tree.tree();
        if (!proof(0).holds()) {
            notices.add(Message.of(metadata.label(guess.root().key())
                            + " tells the rows apart only up to duplicates or epsilon, so it is not made a key.")
                    .notice(Notice.Code.APPROXIMATE));
        }
        if (context.options().epsilon() > 0) {
            notices.add(Message.of("The skeleton's links hold only within epsilon. The tables are proved as shown.")
                    .notice(Notice.Code.APPROXIMATE));
        }
    }

    private void searchComplete() {
        UserConstraintChecker constraintChecker = new UserConstraintChecker(context);
        UserConstraints constraints = constraintChecker.check();
        Set<ColumnSet> fetchedGroups = new HashSet<>();
        int groupFetches = 0;
        while (true) {
            Evidence evidence = context.evidence();
            Designer designer = new Designer(evidence, constraints);
            Decomposition decomposition = designer.design();
            Leads leads = new Leads(evidence, decomposition);

            List<ColumnSet> suspects = context.canLearn() && groupFetches < MOST_GROUP_FETCHES
                    ? leads.looksUnique().stream().filter(fetchedGroups::add).toList()
                    : List.of();
            if (!suspects.isEmpty()) {
                groupFetches++;
                context.fetchWholeGroups(suspects);
                continue;
            }
            IntStream.range(1, decomposition.parts().size())
                    .forEach(table ->
                            reasons.put(decomposition.parts().get(table).key(), leads.reasons(table)));
            guess = decomposition;
            proofs.clear();
            context.prover().prove(decomposition, leads::alternateKeys, proofs);
            List<Integer> failed = failedTables();
            if (failed.isEmpty()) {
                constraintChecker.requireSplits(constraints, decomposition);
                remaining.pursue(leads, designer.candidates(), decomposition);
                return;
            }
            failed.forEach(table -> context.learn(decomposition.parts().get(table), table == 0, proof(table)));
        }
    }

    private List<Integer> failedTables() {
        return IntStream.range(0, guess.parts().size())
                .filter(table -> !proof(table).holds())
                .boxed()
                .toList();
    }

    private TableProof proof(int table) {
        return Objects.requireNonNull(proofs.get(table));
    }

    private ProvedDesign findings(ProvedDecomposition proved, List<String> names) {
        Decomposition decomposition = proved.decomposition();
        remaining.addTolerated(proved);
        notices.addAll(remaining.notices());
        return new ProvedDesign(
                context.measuredColumns(),
                paperTree != null ? paperTree : DesignTree.of(metadata, decomposition),
                proved.tables(
                        metadata,
                        names,
                        table -> reasons.getOrDefault(
                                decomposition.parts().get(table).key(), List.of())),
                remaining.furtherOptions(),
                remaining.nearDependencies(),
                partial,
                notices);
    }
}
