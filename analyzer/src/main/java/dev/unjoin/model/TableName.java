package dev.unjoin.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table or view as the catalog spells it. A part that the engine does not use is null. */
public record TableName(@Nullable String catalog, @Nullable String schema, String name) {
    /** The parts that are present, outermost first. */
    public List<String> parts() {
        return Stream.of(catalog, schema, name).filter(Objects::nonNull).toList();
    }

    /** For display only: the parts are not quoted. */
    @Override
    public String toString() {
        return String.join(".", parts());
    }
}
