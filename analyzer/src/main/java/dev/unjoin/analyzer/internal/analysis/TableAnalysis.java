package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Notice;
import java.util.List;

/**
 * All that is known about one table, from which reports are rendered. {@link Analysis} is released and cannot grow, so
 * whatever an analysis finds beyond it is added here.
 */
public record TableAnalysis(Analysis analysis, Advice advice, List<Notice> notices) {
    public TableAnalysis {
        notices = List.copyOf(notices);
    }

    /** For an analysis that a caller hands in. */
    public static TableAnalysis of(Analysis analysis) {
        return new TableAnalysis(
                analysis,
                Advice.NONE,
                analysis.notices().stream()
                        .map(text -> Message.of(text).notice(Notice.Code.OTHER))
                        .toList());
    }
}
