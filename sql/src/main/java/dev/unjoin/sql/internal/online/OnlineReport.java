package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Notice;
import java.util.List;

/**
 * Where a split stands after a step.
 *
 * @param summary sentences on that, and on the next step
 * @param conflicts a line for each row that could not be placed
 * @param sql what a dry run would have sent
 */
public record OnlineReport(
        OnlineStage stage, Message summary, long waiting, List<String> conflicts, List<Notice> notices, String sql) {}
