package dev.unjoin.sql.internal.count;

import dev.unjoin.spi.SourceTable;
import java.util.Optional;
import org.jooq.Field;

/** A dialect of a column store that has a number for each stored row. Rows are found by it before their columns are read. */
public interface RowPositions {
    /** Empty for a source without such numbers, such as a view. */
    Optional<Field<Object>> rowPosition(SourceTable source);
}
