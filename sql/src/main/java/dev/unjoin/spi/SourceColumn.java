package dev.unjoin.spi;

import dev.unjoin.model.ColumnKind;
import org.jspecify.annotations.Nullable;

/**
 * A column as the catalog describes it.
 *
 * @param declaredType SQL text that declares the same type again, without the collation
 * @param collation SQL text that follows {@code COLLATE}, or null for the default
 * @param mayBeLong whether a value can run to kilobytes
 */
public record SourceColumn(
        String name,
        String declaredType,
        ColumnKind kind,
        Equality equality,
        boolean mayBeLong,
        @Nullable String collation,
        @Nullable String comment) {}
