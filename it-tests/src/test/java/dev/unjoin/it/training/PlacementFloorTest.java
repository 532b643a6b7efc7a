package dev.unjoin.it.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.score.Weights;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Guards against a change that spoils the designs. The weights were fitted to these sets, so it measures no accuracy. */
@EnabledIfSystemProperty(named = "unjoin.corpus", matches = ".+")
class PlacementFloorTest {
    @Test
    void theCorpusIsDesignedAsWellAsBefore() {
        List<Outcome> outcomes = TrainingData.corpus(Path.of(System.getProperty("unjoin.corpus"))).stream()
                .map(set -> Outcome.of(set, Weights.fitted()))
                .toList();

        assertThat(Outcome.mean(outcomes, Outcome::placement)).isGreaterThan(0.9);
        assertThat(Outcome.mean(outcomes, Outcome::blind)).isGreaterThan(0.72);
    }
}
