package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Scales;
import java.util.HashMap;
import java.util.Map;

/** A table that a design may have, as a home for columns. Equal only to itself. */
public final class Home {
    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final ColumnSet key;
    private final ColumnSet closure;
    private final ColumnSet parent;
    private final boolean isRow;
    private final long groups;
    private final double estimatedRows;
    private final double nullShare;
    private final Map<Integer, Double> bits = new HashMap<>();

    private Home(Evidence evidence, KeyLikeness likeness, ColumnSet key, ColumnSet parent, boolean isRow) {
        this.evidence = evidence;
        this.likeness = likeness;
        this.key = key;
        this.closure = isRow ? evidence.metadata().all() : evidence.closure(key);
        this.parent = parent;
        this.isRow = isRow;
        this.groups = evidence.groups(grain());
        this.estimatedRows = evidence.estimatedDistinct(grain());
        this.nullShare = Scales.most(key, part -> evidence.traits(part).nullShare());
    }

    /** The row-level table. Its key may be empty. */
    public static Home row(Evidence evidence, KeyLikeness likeness, ColumnSet key) {
        return new Home(evidence, likeness, key, ColumnSet.EMPTY, true);
    }

    /** {@code parent} is the key of the smallest table above; empty when that is the row-level table. */
    public static Home entity(Evidence evidence, KeyLikeness likeness, ColumnSet key, ColumnSet parent) {
        return new Home(evidence, likeness, key, parent, false);
    }

    public Evidence evidence() {
        return evidence;
    }

    public KeyLikeness likeness() {
        return likeness;
    }

    public ColumnSet key() {
        return key;
    }

    public ColumnSet closure() {
        return closure;
    }

    public ColumnSet parent() {
        return parent;
    }

    public boolean isRow() {
        return isRow;
    }

    /** What counts as one observation of this table: its key, or nothing for the row. */
    public ColumnSet grain() {
        return isRow ? ColumnSet.EMPTY : key;
    }

    /** See {@link Evidence#bits}. */
    public double bits(int column) {
        return isRow ? 0 : bits.computeIfAbsent(column, unseen -> evidence.bits(parent, key, column));
    }

    long groups() {
        return groups;
    }

    double estimatedRows() {
        return estimatedRows;
    }

    double nullShare() {
        return nullShare;
    }

    /** How nearly the column tells this table's rows apart. */
    double fineness(int column) {
        return Math.min(1, (evidence.values(column) - 1.0) / Math.max(1, groups - 1));
    }

    /** The columns whose names say what this table is about. A row's several references are about other things. */
    ColumnSet namingKey() {
        return isRow && key.size() > 1 ? ColumnSet.EMPTY : key;
    }
}
