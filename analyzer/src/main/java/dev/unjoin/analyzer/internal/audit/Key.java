package dev.unjoin.analyzer.internal.audit;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Columns that are declared unique or were found to be.
 *
 * @param primary whether it is the key that identifies a row, and so is never NULL
 * @param repeatedRows rows that repeat an earlier row's key, of those without a NULL in it
 */
public record Key(List<String> columns, boolean declared, boolean primary, long repeatedRows, Confidence confidence) {
    public Key {
        columns = List.copyOf(columns);
    }

    public boolean holds() {
        return repeatedRows == 0;
    }

    public boolean isOn(Collection<String> others) {
        return Set.copyOf(columns).equals(Set.copyOf(others));
    }
}
