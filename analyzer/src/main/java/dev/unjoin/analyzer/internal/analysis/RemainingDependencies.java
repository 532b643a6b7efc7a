package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.advice.CloseCalls;
import dev.unjoin.analyzer.internal.advice.FurtherOptions;
import dev.unjoin.analyzer.internal.advice.NearDependencies;
import dev.unjoin.analyzer.internal.design.Alternative;
import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.evidence.Tolerance;
import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.probe.KeyProof;
import dev.unjoin.analyzer.internal.proof.ProvedDecomposition;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.Dependency;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/**
 * Proves what is said beside a design: its close calls, further options and near dependencies. What is done stays if the
 * budget runs out.
 */
final class RemainingDependencies {
    private static final int MOST_OPTIONS = 8;
    private static final int MOST_NEAR_DEPENDENCIES = 20;

    private final AnalysisContext context;
    private final TableMetadata metadata;
    private final Map<Integer, Dependency> options = new ConcurrentSkipListMap<>();
    private final Map<Integer, NearDependency> near = new ConcurrentSkipListMap<>();
    private final Map<Integer, Alternative> closeCalls = new ConcurrentSkipListMap<>();
    private final List<NearDependency> tolerated = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    RemainingDependencies(AnalysisContext context) {
        this.context = context;
        this.metadata = context.metadata();
    }

    /** Lists the violations that epsilon allowed inside the tables, which are already counted. */
    void addTolerated(ProvedDecomposition proved) {
        for (int table = 1; table < proved.proofs().size(); table++) {
            ColumnSet key = proved.decomposition().parts().get(table).key();
            proved.proofs()
                    .get(table)
                    .violations()
                    .forEach((column, rows) -> tolerated.add(nearDependency(key, column, rows)));
        }
    }

    /** The further options that {@link #pursue} will prove for this design. */
    static List<RelationSchema> optionsToProve(Designer designer, Design design) {
        return FurtherOptions.of(designer, design).stream().limit(MOST_OPTIONS).toList();
    }

    void pursue(Designer designer, Design design, UserConstraints constraints) {
        List<Runnable> questions = new ArrayList<>();
        List<RelationSchema> leads = NearDependencies.of(
                designer,
                design,
                evidence -> context.designer(evidence, constraints).designFrom(design.outline()));
        for (RelationSchema lead : first(leads, MOST_NEAR_DEPENDENCIES, "near dependencies")) {
            int rank = questions.size();
            questions.add(() -> countViolations(rank, lead));
        }
        for (Alternative alternative : CloseCalls.choose(designer, design)) {
            int rank = questions.size();
            questions.add(() -> proveAlternative(rank, alternative));
        }
        List<RelationSchema> further = first(FurtherOptions.of(designer, design), MOST_OPTIONS, "further options");
        for (RelationSchema lead : further) {
            boolean hasTable = design.outline().keys().contains(lead.key());
            Runnable question = () -> proveOption(further.indexOf(lead), lead, hasTable);
            if (context.prover().isKnown(lead)) {
                question.run();
            } else {
                questions.add(question);
            }
        }
        context.probe().inParallel(questions);
    }

    private List<RelationSchema> first(List<RelationSchema> leads, int limit, String what) {
        if (leads.size() > limit) {
            notices.add(Message.of("Only the " + limit + " strongest of " + leads.size() + " possible " + what
                            + " were checked.")
                    .notice(Notice.Code.NOT_CHECKED));
        }
        return leads.subList(0, Math.min(limit, leads.size()));
    }

    private void countViolations(int rank, RelationSchema lead) {
        Counts counts = context.counts();
        long violating = counts.violatingRows(lead.key(), lead.columns());
        if (Tolerance.isNear(violating, counts.rows())) {
            near.put(rank, nearDependency(lead.key(), lead.columns().first(), violating));
        }
    }

    private NearDependency nearDependency(ColumnSet key, int column, long violatingRows) {
        return new NearDependency(
                metadata.names(key),
                metadata.columns().get(column).name(),
                violatingRows,
                context.probe().violationQuery(key, ColumnSet.of(column)));
    }

    /** An answer that only a sample allows is none to offer. */
    private void proveAlternative(int rank, Alternative alternative) {
        Decomposition chosen = alternative.chosen().decomposition();
        Decomposition other = alternative.other().decomposition();
        boolean holds = !context.canLearn()
                || ((other.root().key().equals(chosen.root().key())
                                || other.root().key().isEmpty()
                                || context.prover().isUnique(other.root().key()))
                        && other.parts().stream()
                                .skip(1)
                                .allMatch(table -> chosen.implies(table)
                                        || context.prover()
                                                .keyProof(table, ColumnSet.EMPTY)
                                                .holds()));
        if (holds) {
            closeCalls.put(rank, alternative);
        }
    }

    private void proveOption(int rank, RelationSchema lead, boolean hasTable) {
        KeyProof proof = context.prover().keyProof(lead, ColumnSet.EMPTY);
        if (proof.holds()) {
            String reason = hasTable
                    ? Message.of("Names, column order or ", Option.KEEP, " place these columns outside that entity.")
                            .in(context.options().spelling())
                    : "The determinant does not look like the key of an entity.";
            options.put(
                    rank,
                    new Dependency(metadata.names(lead.key()), metadata.names(lead.columns()), proof.groups(), reason));
        }
    }

    List<Dependency> furtherOptions() {
        return List.copyOf(options.values());
    }

    List<NearDependency> nearDependencies() {
        return Stream.concat(tolerated.stream(), near.values().stream()).toList();
    }

    List<Alternative> closeCalls() {
        return List.copyOf(closeCalls.values());
    }

    List<Notice> notices() {
        return notices;
    }
}
