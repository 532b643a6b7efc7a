package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.signal.CompositeSignal;
import dev.unjoin.analyzer.internal.audit.signal.LinkSignal;
import dev.unjoin.analyzer.internal.audit.signal.PrimaryKeySignal;
import dev.unjoin.analyzer.internal.audit.signal.SchemaSignal;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.Set;

/** The scores by which an audit chooses keys and references. */
public record AuditModel(
        LinearModel<KeyCandidate> key,
        LinearModel<LinkCandidate> link,
        LinearModel<LinkInSchema> linkInSchema,
        LinearModel<CompositeCandidate> composite) {
    public static AuditModel of(Weights weights, Set<Handicap> handicaps) {
        return new AuditModel(
                weights.model(PrimaryKeySignal.GROUP, handicaps),
                weights.model(LinkSignal.GROUP, handicaps),
                weights.model(SchemaSignal.GROUP, handicaps),
                weights.model(CompositeSignal.GROUP, handicaps));
    }

    /** Those that {@code bench/run audittrain} wrote into the product. */
    public static Weights fittedWeights() {
        return Weights.read("dev.unjoin.analyzer.internal.audit.weights");
    }
}
