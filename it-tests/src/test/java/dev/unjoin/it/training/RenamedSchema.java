package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.ColumnProfile;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.audit.SchemaProbe;
import dev.unjoin.analyzer.internal.audit.TableProfile;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.Column;
import dev.unjoin.model.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A known schema under other names. It puts its questions to the original. */
final class RenamedSchema implements SchemaProbe {
    private final SchemaProbe original;
    private final Map<Endpoint, Endpoint> renamed = new HashMap<>();
    private final Map<Endpoint, Endpoint> originals = new HashMap<>();

    private RenamedSchema(SchemaProbe original) {
        this.original = original;
    }

    static KnownSchema of(KnownSchema schema, SchemaNaming naming, Random random) {
        RenamedSchema probe = new RenamedSchema(schema.probe());
        UniqueNames names = UniqueNames.besides(List.of());
        List<TableProfile> tables = schema.tables().stream()
                .map(table -> probe.rename(schema, table, names.take(naming.table(schema, table)), naming, random))
                .toList();
        KnownSchema.Declared declared = schema.declared();
        return new KnownSchema(
                schema.name(),
                tables,
                probe,
                new KnownSchema.Declared(
                        declared.keys()
                                .map(key -> translate(key, probe.renamed))
                                .map(key -> new KnownSchema.Declared.Table(key.table(), key.columns()))
                                .toList(),
                        probe.rename(declared.references()),
                        probe.rename(declared.unscored())));
    }

    private TableProfile rename(
            KnownSchema schema, TableProfile table, String name, SchemaNaming naming, Random random) {
        UniqueNames names = UniqueNames.besides(List.of());
        List<ColumnProfile> columns = new ArrayList<>();
        for (ColumnProfile old : table.columns()) {
            Column column = old.column();
            String text = names.take(naming.column(schema, table, columns.size(), random));
            renamed.put(new Endpoint(table.name(), List.of(old.name())), new Endpoint(name, List.of(text)));
            originals.put(new Endpoint(name, List.of(text)), new Endpoint(table.name(), List.of(old.name())));
            columns.add(new ColumnProfile(
                    new Column(text, column.type(), column.kind(), column.nulls(), column.estimatedBytes()),
                    old.values(),
                    old.width(),
                    old.least(),
                    old.textLength(),
                    old.digits()));
        }
        return new TableProfile(name, new TableName(null, null, name), table.rows(), columns, List.of(), List.of());
    }

    /** Some declared references are between tables or columns that the data lacks. */
    private List<Link> rename(List<Link> links) {
        return links.stream()
                .filter(link -> Stream.of(link.from(), link.to())
                        .flatMap(RenamedSchema::parts)
                        .allMatch(renamed::containsKey))
                .map(link -> translate(link, renamed))
                .toList();
    }

    @Override
    public Optional<Inclusion> include(Link link, boolean withRange) {
        return original.include(translate(link, originals), withRange);
    }

    @Override
    public Optional<Inclusion> includeWhere(Link link, String typeColumn, List<String> names) {
        Endpoint type = translate(new Endpoint(link.from().table(), List.of(typeColumn)), originals);
        return original.includeWhere(translate(link, originals), type.columns().get(0), names);
    }

    @Override
    public Set<Link> spotCheck(List<Link> links) {
        return original
                .spotCheck(
                        links.stream().map(link -> translate(link, originals)).toList())
                .stream()
                .map(link -> translate(link, renamed))
                .collect(Collectors.toSet());
    }

    @Override
    public boolean isUnique(Endpoint columns) {
        return original.isUnique(translate(columns, originals));
    }

    @Override
    public boolean repeatsInFirstRows(Endpoint columns) {
        return original.repeatsInFirstRows(translate(columns, originals));
    }

    @Override
    public OptionalLong countValues(Endpoint columns) {
        return original.countValues(translate(columns, originals));
    }

    @Override
    public Set<String> namesIn(Endpoint column, List<String> names) {
        return original.namesIn(translate(column, originals), names);
    }

    private static Link translate(Link link, Map<Endpoint, Endpoint> names) {
        return new Link(translate(link.from(), names), translate(link.to(), names));
    }

    private static Endpoint translate(Endpoint endpoint, Map<Endpoint, Endpoint> names) {
        List<Endpoint> parts = parts(endpoint)
                .map(part -> Objects.requireNonNull(names.get(part)))
                .toList();
        return new Endpoint(
                parts.get(0).table(),
                parts.stream().map(part -> part.columns().get(0)).toList());
    }

    private static Stream<Endpoint> parts(Endpoint endpoint) {
        return endpoint.columns().stream().map(column -> new Endpoint(endpoint.table(), List.of(column)));
    }
}
