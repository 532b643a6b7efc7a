package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.List;
import org.jooq.QueryPart;

/** The copy of the rows that the application does not use, and that a {@link CatchUp} writes. */
interface Mirror {
    /** Ends the names of its functions. */
    String suffix();

    /** A query for the OIDs of the tables whose writes are logged. */
    QueryPart loggedTables();

    /** The setting that lets a transaction write to the copy. */
    String opener();

    /** A query for the row keys that the copy holds, which calls its table {@code t}. */
    QueryPart keys();

    /** True if the copy has the row of a logged key. */
    QueryPart holds(String key);

    /** The entities that are written to, and so have logs of their own. */
    List<PhysicalTable> loggedEntities();

    /** Removes the rows of the array {@code catching.keys}. */
    List<Step> takeOut();

    /** Adds today's rows for the array {@code catching.keys}, or raises an integrity error. */
    List<Step> put();
}
