package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A database without constraints, as an audit sees it, and what its source declares. */
public record KnownSchema(String name, List<TableProfile> tables, SchemaProbe probe, Declared declared) {
    /**
     * The part of {@code keys.json} that is scored.
     *
     * @param unscored references that are declared, but do not hold in the data
     */
    public record Declared(List<Table> tables, List<Link> references, List<Link> unscored) {
        /** The {@code key} is absent where the source declares none. */
        public record Table(String name, @Nullable List<String> key) {}

        Stream<Link> allReferences() {
            return Stream.concat(references.stream(), unscored.stream());
        }

        public Stream<Endpoint> keys() {
            return tables.stream()
                    .flatMap(table -> Stream.ofNullable(table.key())
                            .filter(key -> !key.isEmpty())
                            .map(key -> new Endpoint(table.name(), key)));
        }
    }
}
