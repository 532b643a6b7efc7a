package dev.unjoin.spi;

import dev.unjoin.model.TableName;

/** A table or view in the catalog's list. */
public record TableEntry(TableName name, Kind kind) {
    /** What stands behind the name. */
    public enum Kind {
        TABLE,
        /** A table whose rows lie in its partitions. */
        PARTITIONED_TABLE,
        /** One part of a partitioned table. */
        PARTITION,
        VIEW,
        MATERIALIZED_VIEW,
        FOREIGN_TABLE
    }
}
