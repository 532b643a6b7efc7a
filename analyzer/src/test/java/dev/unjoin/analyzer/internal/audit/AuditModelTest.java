package dev.unjoin.analyzer.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.analyzer.internal.audit.signal.CompositeSignal;
import dev.unjoin.analyzer.internal.audit.signal.LinkSignal;
import dev.unjoin.analyzer.internal.audit.signal.PrimaryKeySignal;
import dev.unjoin.analyzer.internal.audit.signal.SchemaSignal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AuditModelTest {
    @Test
    void theFileWasWrittenForTodaysSignals() {
        assertThat(AuditModel.fittedWeights().signals())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(PrimaryKeySignal.GROUP, LinkSignal.GROUP, SchemaSignal.GROUP, CompositeSignal.GROUP)
                                .flatMap(group -> group.keys().stream())
                                .toList());
    }
}
