package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.Notice;
import java.util.Optional;

/** Points out rows that are there twice. They stay in the design, since a migration loses nothing. */
public final class DuplicateRows {
    private DuplicateRows() {}

    /** Counting them takes a scan of a table without a key, so a sample must first show some. */
    public static Optional<Notice> notice(Decomposition design, Observations seen, Counts table) {
        ColumnSet columns = design.root().all();
        if (!design.root().key().isEmpty() || seen.isUnique(columns)) {
            return Optional.empty();
        }
        return Optional.of(table.rows() - table.distinct(columns))
                .filter(duplicates -> duplicates > 0)
                .map(duplicates -> Message.of(Words.count(duplicates, "duplicate row")
                                + ", equal to another in every column. A migration keeps them.")
                        .notice(Notice.Code.DUPLICATE_ROWS));
    }
}
