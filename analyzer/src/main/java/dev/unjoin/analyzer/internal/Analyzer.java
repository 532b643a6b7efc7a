package dev.unjoin.analyzer.internal;

import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.Evidence;
import dev.unjoin.analyzer.internal.design.Leads;
import dev.unjoin.analyzer.internal.design.Wishes;
import dev.unjoin.analyzer.internal.names.TableNamer;
import dev.unjoin.analyzer.internal.proof.DesignShape;
import dev.unjoin.analyzer.internal.proof.ProvedLayout;
import dev.unjoin.analyzer.internal.proof.TableProof;
import dev.unjoin.analyzer.internal.tree.DesignTree;
import dev.unjoin.analyzer.internal.tree.PaperTree;
import dev.unjoin.model.Options;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TreeNode;
import dev.unjoin.model.UnjoinException;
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

    private final Inquiry inquiry;
    private final Subject subject;
    private final Extras extras;
    private final List<String> notices = new ArrayList<>();
    private final Map<Integer, TableProof> proofs = new ConcurrentHashMap<>();
    private final Map<ColumnSet, List<String>> reasons = new HashMap<>();
    private Layout guess;
    private @Nullable TreeNode paperTree;
    private boolean partial;

    public Analyzer(Subject subject, TableProbe probe, Options options) {
        this.inquiry = new Inquiry(subject, probe, options);
        this.subject = subject;
        this.extras = new Extras(inquiry);
        this.guess = Layout.unsplit(subject.columns().size());
    }

    public Findings analyze() {
        try {
            search();
        } catch (BudgetSpent spent) {
            partial = true;
            notices.add("Partial result: the budget (" + spent.budget()
                    + ") ran out. What is shown is proved, but there may be more to find.");
        }
        ProvedLayout proved = ProvedLayout.of(guess, proofs, inquiry.counts().rows());
        return findings(proved, TableNamer.name(subject, proved.layout()));
    }

    /** Proves a design that was saved or written by hand, and refuses it when the data contradicts it. */
    public Findings prove(List<TableDesign> design) {
        DesignShape shape = DesignShape.of(subject, design);
        guess = shape.layout();
        inquiry.prover().prove(guess, table -> ColumnSet.EMPTY, proofs);
        List<String> violations = failedTables().stream()
                .map(table -> {
                    Part part = guess.parts().get(table);
                    return "Table " + shape.names().get(table) + ": "
                            + (table == 0
                                    ? inquiry.refusals().notUnique(part.key())
                                    : inquiry.refusals()
                                            .notDetermined(
                                                    part.key(), inquiry.prover().failingColumns(part, proof(table))));
                })
                .toList();
        if (!violations.isEmpty()) {
            throw UnjoinException.checkFailed("The data contradicts the design.\n" + String.join("\n", violations)
                    + "\nRepair these rows, or change the design.");
        }
        return findings(ProvedLayout.of(guess, proofs, inquiry.counts().rows()), shape.names());
    }

    private void search() {
        long rows = inquiry.counts().rows();
        if (rows < FEWEST_ROWS || subject.columns().size() < 2) {
            notices.add("Too little data to find a design: the table has "
                    + (rows >= FEWEST_ROWS
                            ? "only one column."
                            : rows == 0 ? "no rows." : "only " + rows + (rows == 1 ? " row." : " rows.")));
            return;
        }
        inquiry.takeSample();
        switch (inquiry.options().method()) {
            case COMPLETE -> searchComplete();
            case PAPER -> searchAsInPaper();
        }
    }

    private void searchAsInPaper() {
        PaperTree tree = new PaperTree(subject, inquiry.refutingCounts(), inquiry.options());
        guess = tree.layout();
        inquiry.prover().prove(guess, table -> ColumnSet.EMPTY, proofs);
        paperTree = tree.tree();
        if (!proof(0).holds()) {
            notices.add(subject.label(guess.root().key())
                    + " tells the rows apart only up to duplicates or epsilon, so it is not made a key.");
        }
        if (inquiry.options().epsilon() > 0) {
            notices.add("The skeleton's links hold only within epsilon. The tables are proved as shown.");
        }
    }

    private void searchComplete() {
        WishChecker wishChecker = new WishChecker(inquiry);
        Wishes wishes = wishChecker.check();
        Set<ColumnSet> fetchedGroups = new HashSet<>();
        int groupFetches = 0;
        while (true) {
            Evidence evidence = inquiry.evidence();
            Designer designer = new Designer(evidence, wishes);
            Layout layout = designer.design();
            Leads leads = new Leads(evidence, layout);

            List<ColumnSet> suspects = inquiry.canLearn() && groupFetches < MOST_GROUP_FETCHES
                    ? leads.looksUnique().stream().filter(fetchedGroups::add).toList()
                    : List.of();
            if (!suspects.isEmpty()) {
                groupFetches++;
                inquiry.fetchWholeGroups(suspects);
                continue;
            }
            IntStream.range(1, layout.parts().size())
                    .forEach(table -> reasons.put(layout.parts().get(table).key(), leads.reasons(table)));
            guess = layout;
            proofs.clear();
            inquiry.prover().prove(layout, leads::alternateKeys, proofs);
            List<Integer> failed = failedTables();
            if (failed.isEmpty()) {
                wishChecker.requireSplits(wishes, layout);
                extras.pursue(leads, designer.candidates(), layout);
                return;
            }
            failed.forEach(table -> inquiry.learn(layout.parts().get(table), table == 0, proof(table)));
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

    private Findings findings(ProvedLayout proved, List<String> names) {
        Layout layout = proved.layout();
        extras.addTolerated(proved);
        notices.addAll(extras.notices());
        return new Findings(
                inquiry.measuredColumns(),
                paperTree != null ? paperTree : DesignTree.of(subject, layout),
                proved.tables(
                        subject,
                        names,
                        table -> reasons.getOrDefault(layout.parts().get(table).key(), List.of())),
                extras.furtherOptions(),
                extras.nearDependencies(),
                partial,
                notices);
    }
}
