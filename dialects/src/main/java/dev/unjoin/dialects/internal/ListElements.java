package dev.unjoin.dialects.internal;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import java.util.Optional;

/** Describes the elements of a list as a column of that list's name. */
public final class ListElements {
    private ListElements() {}

    /** For an engine that writes an array's type with {@code []}. Its elements are compared as text, as the array is. */
    public static Optional<SourceColumn> ofArray(SourceColumn list) {
        String type = list.declaredType();
        return type.endsWith("[]")
                ? Optional.of(new SourceColumn(
                        list.name(),
                        type.substring(0, type.length() - 2),
                        ColumnKind.OTHER,
                        Equality.NONE,
                        true,
                        list.collation(),
                        null))
                : Optional.empty();
    }

    public static SourceColumn text(SourceColumn list, String type, Equality equality) {
        return new SourceColumn(list.name(), type, ColumnKind.TEXT, equality, true, null, null);
    }
}
