package dev.unjoin;

import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Reference;
import dev.unjoin.model.Beta;
import java.util.List;

/** A reference that an audit found or checked. Tables are named as in {@link AuditedKey#table}. Immutable. */
@Beta
public final class AuditedReference {
    private final Reference reference;

    AuditedReference(Reference reference) {
        this.reference = reference;
    }

    public String table() {
        return reference.link().from().table();
    }

    public List<String> columns() {
        return reference.link().from().columns();
    }

    public String targetTable() {
        return reference.link().to().table();
    }

    /** In the order of {@link #columns}. */
    public List<String> targetColumns() {
        return reference.link().to().columns();
    }

    public boolean declared() {
        return reference.declared();
    }

    /** False where it is only likely. */
    public boolean sure() {
        return reference.confidence() == Confidence.SURE;
    }

    /** The rows whose value is missing in the target. */
    public long orphanRows() {
        return reference.orphanRows();
    }

    @Override
    public String toString() {
        return reference.link().label();
    }
}
