package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.TableEntry;
import org.jooq.QueryPart;

/** When a foreign key that a swap adds is checked against the rows. */
enum Validation {
    /** Under the swap's lock. */
    AT_ONCE,
    /** After the swap, without keeping anyone out. Until then it is NOT VALID, and holds for new writes. */
    LATER;

    /** The definition with which the source gets one of its keys back. A partitioned table takes none that is NOT VALID. */
    QueryPart ofKeyOn(SourceTable source, SqlText sql, SourceConstraint key) {
        boolean later = this == LATER && source.entry().kind() != TableEntry.Kind.PARTITIONED_TABLE;
        return sql.of(
                later ? "{0} not valid" : "{0}",
                SqlText.verbatim(key.definition().text()));
    }
}
