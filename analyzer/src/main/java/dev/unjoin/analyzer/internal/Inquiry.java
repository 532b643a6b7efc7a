package dev.unjoin.analyzer.internal;

import dev.unjoin.analyzer.internal.design.Evidence;
import dev.unjoin.analyzer.internal.design.Refutations;
import dev.unjoin.analyzer.internal.proof.Prover;
import dev.unjoin.analyzer.internal.proof.Refusals;
import dev.unjoin.analyzer.internal.proof.TableProof;
import dev.unjoin.analyzer.internal.witness.RefutingCounts;
import dev.unjoin.analyzer.internal.witness.Witnesses;
import dev.unjoin.model.Column;
import dev.unjoin.model.Options;
import java.util.List;
import java.util.stream.IntStream;

/** The state that the questions about one table share: its counts, its witness rows and what has been refuted. */
final class Inquiry {
    /** Bounds the sample's memory whatever the table's width. */
    private static final int MOST_SAMPLE_CELLS = 4_000_000;

    private final Subject subject;
    private final TableProbe probe;
    private final Options options;
    private final CachingCounts counts;
    private final Prover prover;
    private final Witnesses witnesses;
    private final Observations observations;
    private final Refutations refutations = new Refutations();
    private boolean sampledAll = true;

    Inquiry(Subject subject, TableProbe probe, Options options) {
        this.subject = subject;
        this.probe = probe;
        this.options = options;
        this.counts = new CachingCounts(probe);
        this.prover = new Prover(subject, probe, counts, options.epsilon());
        this.witnesses = new Witnesses(subject.columns().size());
        this.observations = options.sampleRows() > 0 ? witnesses : new PushedObservations(probe, counts);
    }

    Subject subject() {
        return subject;
    }

    TableProbe probe() {
        return probe;
    }

    Options options() {
        return options;
    }

    Counts counts() {
        return counts;
    }

    Prover prover() {
        return prover;
    }

    Observations observations() {
        return observations;
    }

    Refusals refusals() {
        return new Refusals(subject, probe, counts);
    }

    /** Exact answers, of which the witnesses give the refusals for free. */
    Counts refutingCounts() {
        return new RefutingCounts(counts, witnesses, prover::determines);
    }

    Evidence evidence() {
        return new Evidence(subject, counts.rows(), observations, refutations, options.epsilon());
    }

    void takeSample() {
        if (options.sampleRows() > 0) {
            probe.sample(sampleLimit(), options.seed(), witnesses);
            sampledAll = witnesses.rows() >= counts.rows();
        }
    }

    /** Whether rows that the witnesses lack can be fetched. */
    boolean canLearn() {
        return !sampledAll;
    }

    void fetchWholeGroups(List<ColumnSet> keys) {
        probe.wholeGroups(keys, fetchLimit(), witnesses.newRowsOnly());
    }

    /** Learns why a table's proof failed, so that the next guess differs. */
    void learn(Part part, boolean isRoot, TableProof proof) {
        if (isRoot) {
            refutations.refuteRowKey(part.key());
            if (canLearn()) {
                probe.counterexamples(part.key(), ColumnSet.EMPTY, fetchLimit(), witnesses.newRowsOnly());
            }
            return;
        }
        ColumnSet failing = ColumnSet.EMPTY;
        if (canLearn() && options.epsilon() == 0) {
            probe.counterexamples(part.key(), part.columns(), fetchLimit(), witnesses.newRowsOnly());
            failing = part.columns().without(witnesses.determined(part.key(), part.columns()));
        }
        failing = failing.isEmpty() ? prover.failingColumns(part, proof) : failing;
        // Counts that contradict each other come from a table that changed between them. Trust the failure.
        refutations.refute(part.key(), failing.isEmpty() ? part.columns() : failing);
    }

    private int sampleLimit() {
        return Math.min(
                options.sampleRows(), MOST_SAMPLE_CELLS / subject.columns().size());
    }

    private int fetchLimit() {
        return Math.max(1000, sampleLimit() / 4);
    }

    List<Column> measuredColumns() {
        return IntStream.range(0, subject.columns().size())
                .mapToObj(index -> {
                    Column column = subject.columns().get(index);
                    double length =
                            witnesses.shape(index).map(ValueShape::meanLength).orElse(0.0);
                    return new Column(
                            column.name(),
                            column.type(),
                            column.kind(),
                            column.nulls(),
                            Math.round(length * 10) / 10.0);
                })
                .toList();
    }
}
