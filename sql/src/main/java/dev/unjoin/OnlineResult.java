package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.model.Notice;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.sql.internal.online.OnlineReport;
import java.util.List;

/** Where an online split stands after a step. Immutable. */
@Beta
public final class OnlineResult {
    private final OnlineReport report;
    private final OptionSpelling spelling;

    OnlineResult(OnlineReport report, OptionSpelling spelling) {
        this.report = report;
        this.spelling = spelling;
    }

    public OnlineStage stage() {
        return report.stage();
    }

    /** The logged changes that the other copy does not have yet. A dry run does not count them. */
    public long waitingChanges() {
        return report.waiting();
    }

    /** A line for each row that breaks the design, at most 100. Only a status returns any: the other steps fail. */
    public List<String> conflicts() {
        return report.conflicts();
    }

    public List<Notice> notices() {
        return report.notices();
    }

    /** The SQL of a dry run, else empty. */
    public String sql() {
        return report.sql();
    }

    /** Sentences on the stage and the next step. */
    public String text() {
        return report.summary().in(spelling);
    }
}
