package dev.unjoin;

import dev.unjoin.model.Beta;
import dev.unjoin.model.Notice;
import dev.unjoin.sql.internal.features.FeatureQuery;
import java.util.List;

/** The SELECT that computes an anchor's features. Immutable. */
@Beta
public final class FeatureResult {
    private final FeatureQuery query;
    private final long rowsWritten;

    FeatureResult(FeatureQuery query, long rowsWritten) {
        this.query = query;
        this.rowsWritten = rowsWritten;
    }

    /** Without a semicolon, so that it can be a subquery. */
    public String sql() {
        return query.sql();
    }

    /** The names of its result's columns. */
    public List<String> columns() {
        return query.names();
    }

    /** The rows in the CSV file; 0 without one. */
    public long rowsWritten() {
        return rowsWritten;
    }

    public List<Notice> notices() {
        return List.copyOf(query.notices());
    }
}
