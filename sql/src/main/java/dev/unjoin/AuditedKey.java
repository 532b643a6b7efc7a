package dev.unjoin;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.model.Beta;
import java.util.List;

/** A key that an audit found or checked. Immutable. */
@Beta
public final class AuditedKey {
    private final String table;
    private final Key key;

    AuditedKey(String table, Key key) {
        this.table = table;
        this.key = key;
    }

    /** Its table's name; {@code schema.name} in an audit of several schemas. */
    public String table() {
        return table;
    }

    public List<String> columns() {
        return key.columns();
    }

    public boolean primary() {
        return key.primary();
    }

    public boolean declared() {
        return key.declared();
    }

    /** False where it is only likely. */
    public boolean sure() {
        return key.confidence() == Confidence.SURE;
    }

    /** The rows that repeat an earlier row's key. */
    public long repeatedRows() {
        return key.repeatedRows();
    }

    @Override
    public String toString() {
        return new Endpoint(table, key.columns()).label();
    }
}
