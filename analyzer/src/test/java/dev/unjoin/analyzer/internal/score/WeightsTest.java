package dev.unjoin.analyzer.internal.score;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.design.DesignModel;
import dev.unjoin.analyzer.internal.signal.KeyChoiceSignal;
import dev.unjoin.analyzer.internal.signal.KeySignal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WeightsTest {
    private static final List<SignalGroup<?>> GROUPS = Stream.of(
                    List.<SignalGroup<?>>of(KeySignal.GROUP, KeyChoiceSignal.GROUP),
                    DesignModel.COLUMN_GROUPS,
                    DesignModel.TABLE_GROUPS)
            .flatMap(List::stream)
            .toList();

    @Test
    void theFileWasWrittenForTodaysSignals() {
        assertThat(Weights.fitted().signals())
                .containsExactlyInAnyOrderElementsOf(
                        GROUPS.stream().flatMap(group -> group.keys().stream()).toList());
    }

    @Test
    void eachHandicapAddsItsCorrection() {
        Weights weights = new Weights(Map.of("key.column", new double[] {1, 0.5, 0.25}));

        assertThat(weights.model(KeySignal.GROUP, Set.of()).weight(0)).isEqualTo(1);
        assertThat(weights.model(KeySignal.GROUP, Set.of(Handicap.NO_SAMPLE)).weight(0))
                .isEqualTo(1.25);
        assertThat(weights.model(KeySignal.GROUP, Set.copyOf(Handicap.ALL)).weight(0))
                .isEqualTo(1.75);
    }
}
