package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.model.SuggestedTable;
import java.util.Map;

/**
 * What the database said about one table of a decomposition.
 *
 * @param groups r(key)
 * @param violations for each column that only nearly depends on the key, the rows against it
 */
public record TableProof(
        boolean holds,
        long groups,
        ColumnSet alternates,
        SuggestedTable.NullKey nullKey,
        Map<Integer, Long> violations) {

    public long rows() {
        return nullKey == SuggestedTable.NullKey.NO_ROW ? groups - 1 : groups;
    }
}
