package dev.unjoin.sql.internal.count;

import java.util.List;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/** Fetches a whole row as one value, where a driver spends far more on each value than on its bytes. */
public interface RowPacking {
    /** Gives bytes. */
    Field<?> pack(List<Field<?>> texts);

    /** Fills {@code texts} with what was packed. */
    void unpack(byte[] packed, @Nullable String[] texts);
}
