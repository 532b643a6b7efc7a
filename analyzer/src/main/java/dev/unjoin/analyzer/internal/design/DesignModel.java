package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.Entity;
import dev.unjoin.analyzer.internal.signal.EntitySignal;
import dev.unjoin.analyzer.internal.signal.NamingSignal;
import dev.unjoin.analyzer.internal.signal.NeighborSignal;
import dev.unjoin.analyzer.internal.signal.Placement;
import dev.unjoin.analyzer.internal.signal.PlacementSignal;
import dev.unjoin.analyzer.internal.signal.RedundancySignal;
import dev.unjoin.analyzer.internal.signal.RowKey;
import dev.unjoin.analyzer.internal.signal.RowKeySignal;
import java.util.List;
import java.util.Set;

/** The linear models whose scores add up to the score of a design. */
public record DesignModel(
        LinearModel<RowKey> rowKey,
        LinearModel<Entity> entity,
        LinearModel<Placement> placement,
        LinearModel<Placement> naming,
        LinearModel<Placement> redundancy,
        LinearModel<NeighborSignal.Pair> neighbors) {
    /** These choose among outlines. */
    public static final List<SignalGroup<?>> TABLE_GROUPS = List.of(RowKeySignal.GROUP, EntitySignal.GROUP);

    /** These place the columns within an outline. */
    public static final List<SignalGroup<?>> COLUMN_GROUPS =
            List.of(PlacementSignal.GROUP, NamingSignal.GROUP, RedundancySignal.GROUP, NeighborSignal.GROUP);

    static DesignModel of(Weights weights, Set<Handicap> handicaps) {
        return new DesignModel(
                weights.model(RowKeySignal.GROUP, handicaps),
                weights.model(EntitySignal.GROUP, handicaps),
                weights.model(PlacementSignal.GROUP, handicaps),
                weights.model(NamingSignal.GROUP, handicaps),
                weights.model(RedundancySignal.GROUP, handicaps),
                weights.model(NeighborSignal.GROUP, handicaps));
    }
}
