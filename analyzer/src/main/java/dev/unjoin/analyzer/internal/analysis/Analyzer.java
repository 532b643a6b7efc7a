package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.advice.CloseCalls;
import dev.unjoin.analyzer.internal.advice.DuplicateRows;
import dev.unjoin.analyzer.internal.advice.Explanation;
import dev.unjoin.analyzer.internal.advice.Explanations;
import dev.unjoin.analyzer.internal.advice.FurtherOptions;
import dev.unjoin.analyzer.internal.advice.KeyHints;
import dev.unjoin.analyzer.internal.advice.RedundantColumns;
import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.evidence.Evidence;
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
import dev.unjoin.analyzer.internal.shape.ShapeFinder;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.analyzer.internal.tree.DesignTree;
import dev.unjoin.analyzer.internal.tree.PaperTree;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Options;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TreeNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Guesses a design on witness rows, proves it in the database, and learns from each proof that fails. Single use. */
public final class Analyzer {
    private static final int FEWEST_ROWS = 3;

    private final AnalysisContext context;
    private final TableMetadata metadata;
    private final RemainingDependencies remaining;
    private final List<Notice> notices = new ArrayList<>();
    private final Map<Integer, TableProof> proofs = new ConcurrentHashMap<>();
    private final Map<ColumnSet, List<String>> reasons = new HashMap<>();
    private final List<Explanation> explanations = new ArrayList<>();
    private Decomposition guess;
    private Shapes shapes = Shapes.NONE;
    private @Nullable TreeNode paperTree;
    private long rows;
    private boolean partial;

    public Analyzer(TableMetadata metadata, TableProbe probe, Options options) {
        this.context = new AnalysisContext(metadata, probe, options);
        this.metadata = metadata;
        this.remaining = new RemainingDependencies(context);
        this.guess = Decomposition.unsplit(metadata.columns().size());
    }

    public ProvedDesign analyze() {
        String outcome = " before the rows were counted. Nothing is proved, and each count is shown as 0.";
        try {
            rows = context.counts().rows();
            outcome = ". What is shown is proved, but there may be more to find.";
            search();
        } catch (BudgetExceeded spent) {
            partial = true;
            notices.add(Message.of("Partial result: the budget (", spent.budget(), ") ran out" + outcome)
                    .notice(Notice.Code.PARTIAL_RESULT));
        }
        ProvedDecomposition proved = proved();
        return findings(proved, names(proved.decomposition()));
    }

    /**
     * Proves a design that was saved or written by hand, and refuses it when the data contradicts it.
     *
     * @param saved its shared and child tables; empty to find them
     */
    public ProvedDesign prove(List<TableDesign> design, Optional<Shapes> saved) {
        DesignShape shape = DesignShape.of(metadata, design);
        rows = context.counts().rows();
        guess = shape.decomposition();
        context.prover().prove(guess, proofs);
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
        // Roles take two tables beside the row-level one.
        if (unnests() || (saved.isEmpty() && design.size() > 2)) {
            context.takeSample();
        }
        ProvedDecomposition proved = proved();
        List<SuggestedTable> tables = proved.tables(metadata, shape.names(), table -> List.of());
        ShapeFinder finder = context.shapeFinder();
        shapes = finder.prove(tables, saved.orElseGet(() -> finder.roles(tables)));
        return findings(proved, shape.names());
    }

    private boolean unnests() {
        return !context.options().unnest().isEmpty();
    }

    /** A table that nothing is split off keeps its name. */
    private List<String> names(Decomposition decomposition) {
        return unnests()
                ? TableNamer.nameWithChildren(metadata, decomposition)
                : TableNamer.name(metadata, decomposition);
    }

    private ProvedDecomposition proved() {
        return ProvedDecomposition.of(guess, proofs, rows);
    }

    private ShapeFinder.Result findShapes() {
        List<SuggestedTable> tables = proved().tables(metadata, names(guess), table -> List.of());
        ShapeFinder.Result found = context.shapeFinder().find(tables, TableNamer.rowNoun(metadata, guess));
        shapes = found.shapes();
        notices.addAll(found.notices());
        return found;
    }

    private void search() {
        if (rows < FEWEST_ROWS || metadata.columns().size() < 2) {
            notices.add(Message.of("Too little data to find a design: the table has "
                            + (rows >= FEWEST_ROWS
                                    ? "only one column."
                                    : rows == 0 ? "no rows." : "only " + rows + (rows == 1 ? " row." : " rows.")))
                    .notice(Notice.Code.TOO_LITTLE_DATA));
            if (rows > 0 && context.options().method() == Options.Method.COMPLETE) {
                context.takeSample();
                findShapes();
            }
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
        context.prover().prove(guess, proofs);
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
        UserConstraintChecker checker = new UserConstraintChecker(context);
        UserConstraints constraints = checker.check();
        if (context.canFetchGroups()) {
            // The design must be made again after a fetch, so a sketch says what to fetch first.
            context.fetchWholeGroups(new KeyHints(context.designer(context.evidence(constraints), constraints)
                            .sketch())
                    .looksUnique());
        }
        while (true) {
            Search search = search(constraints);
            Design design = search.design();
            KeyHints hints = new KeyHints(design);
            if (context.canFetchGroups() && context.fetchWholeGroups(hints.looksUnique())) {
                continue;
            }

            IntStream.range(1, design.size())
                    .forEach(table -> reasons.put(design.key(table), Explanations.evidence(design, table)));
            guess = checker.withLookups(constraints, design.decomposition());
            proofs.clear();
            context.prover()
                    .prove(
                            guess,
                            table -> table < design.size() ? hints.alternateKeys(table) : ColumnSet.EMPTY,
                            () -> RemainingDependencies.optionsToProve(search.designer(), design),
                            proofs);
            List<Integer> failed = failedTables();
            if (failed.isEmpty()) {
                checker.requirePlaced(constraints, guess);
                Map<Integer, ColumnSet> scattered = findShapes().scattered();
                if (!scattered.isEmpty()) {
                    constraints = checker.gathering(constraints, scattered);
                    continue;
                }
                explain(search);
                notices.addAll(DuplicateRows.notice(guess, context.observations(), context.counts()).stream()
                        .toList());
                notices.addAll(RedundantColumns.of(design.home(0).evidence()));
                remaining.pursue(search.designer(), design, constraints);
                return;
            }
            failed.forEach(table -> context.learn(guess.parts().get(table), table == 0, proof(table)));
        }
    }

    private record Search(Designer designer, Design design) {}

    /** For third normal form, each dependency that a design leaves in place is asked for, until none is left. */
    private Search search(UserConstraints given) {
        Evidence evidence = context.evidence(given);
        UserConstraints constraints = given;
        while (true) {
            Designer designer = context.designer(evidence, constraints);
            Design design = designer.design();
            UserConstraints stricter = context.options().thirdNormalForm()
                    ? constraints.withSplits(FurtherOptions.of(designer, design).stream()
                            .map(RelationSchema::key)
                            .toList())
                    : constraints;
            if (stricter.equals(constraints)) {
                return new Search(designer, design);
            }
            constraints = stricter;
        }
    }

    private void explain(Search search) {
        context.options().explain().ifPresent(subjects -> {
            List<String> tables = names(guess).subList(0, search.design().size());
            Explanations all = new Explanations(search.designer(), search.design(), tables);
            explanations.addAll(subjects.isEmpty() ? all.ofAllTables() : List.of());
            for (String subject : subjects) {
                if (!explanations.addAll(all.of(subject))) {
                    notices.add(Message.of(
                                    "There is no table or column " + subject + " to explain. Give ",
                                    Option.EXPLAIN,
                                    " an analyzed column, or one of " + Words.some(tables, 8) + ".")
                            .notice(Notice.Code.NOT_CHECKED));
                }
            }
        });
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
                shapes,
                remaining.furtherOptions(),
                remaining.nearDependencies(),
                new Advice(
                        remaining.closeCalls().stream()
                                .map(new CloseCalls(metadata, names)::word)
                                .toList(),
                        explanations),
                partial,
                notices);
    }
}
