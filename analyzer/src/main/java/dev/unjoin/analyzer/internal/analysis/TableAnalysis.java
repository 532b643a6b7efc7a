package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Notice;
import java.util.List;
import java.util.Optional;

/**
 * All that is known about one table, from which reports are rendered. {@link Analysis} is released and cannot grow, so
 * whatever an analysis finds beyond it is added here.
 *
 * @param knownShapes empty for an analysis that a caller hands in, which cannot hold them
 */
public record TableAnalysis(Analysis analysis, Optional<Shapes> knownShapes, Advice advice, List<Notice> notices) {
    public TableAnalysis {
        notices = List.copyOf(notices);
    }

    /** For an analysis that a caller hands in. */
    public static TableAnalysis of(Analysis analysis) {
        return new TableAnalysis(
                analysis,
                Optional.empty(),
                Advice.NONE,
                analysis.notices().stream()
                        .map(text -> Message.of(text).notice(Notice.Code.OTHER))
                        .toList());
    }

    public Shapes shapes() {
        return knownShapes.orElse(Shapes.NONE);
    }

    /** The tables to make, with roles shared and children unnested. */
    public List<StoredTable> storedTables() {
        return StoredTable.of(analysis.tables(), analysis.columns(), shapes());
    }

    /** Whether there is more than one. */
    public boolean splits() {
        return shapes().splits(analysis.tables());
    }
}
