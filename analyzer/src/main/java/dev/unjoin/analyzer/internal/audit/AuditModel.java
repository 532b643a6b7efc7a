package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.CompositeSignal;
import dev.unjoin.analyzer.internal.signal.LinkSignal;
import dev.unjoin.analyzer.internal.signal.PrimaryKeySignal;
import dev.unjoin.analyzer.internal.signal.SchemaSignal;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        ResourceBundle file = ResourceBundle.getBundle("dev.unjoin.analyzer.internal.audit.weights", Locale.ROOT);
        return new Weights(file.keySet().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        key -> Stream.of(file.getString(key).split(" +", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())));
    }
}
