package dev.unjoin.report.internal.diagram;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Confidence;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.Key;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.model.Column;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import dev.unjoin.report.internal.diagram.EntityGraph.Style;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the designs of an audit's tables by the references between them. Single use. */
final class GraphBuilder {
    private final Audit audit;
    private final Predicate<String> split;
    private final Predicate<Link> drawn;
    private final UniqueNames names = UniqueNames.caseSensitive();
    private final Map<String, List<Piece>> pieces = new LinkedHashMap<>();
    private final List<Relationship> relationships = new ArrayList<>();

    private record Piece(String name, AuditedTable table, long rows, List<String> key, Map<String, Column> columns) {}

    /** A reference between tables, before it is known which of their pieces hold its columns. */
    private record Arrow(Link link, Style style, long orphanRows) {}

    /**
     * Chooses what to draw.
     *
     * @param split by label, the tables whose hidden entities are drawn
     * @param drawn the references to draw
     */
    GraphBuilder(Audit audit, Predicate<String> split, Predicate<Link> drawn) {
        this.audit = audit;
        this.split = split;
        this.drawn = drawn;
    }

    /** The graph of these tables and of those at the ends of the drawn references. */
    EntityGraph build(List<AuditedTable> tables) {
        if (!audit.isOfOneTable()) {
            audit.tables().forEach(table -> names.reserve(table.label()));
        }
        List<Arrow> arrows = arrows().filter(arrow -> drawn.test(arrow.link())).toList();
        Set<String> shown = Stream.concat(
                        tables.stream().map(AuditedTable::label),
                        arrows.stream()
                                .flatMap(arrow -> Stream.of(
                                        arrow.link().from().table(),
                                        arrow.link().to().table())))
                .collect(Collectors.toSet());
        audit.tables().stream().filter(table -> shown.contains(table.label())).forEach(this::addPieces);
        for (Arrow arrow : arrows) {
            Link link = arrow.link();
            relate(
                    holder(link.from()),
                    link.from().columns(),
                    holder(link.to()),
                    link.to().columns(),
                    arrow.style(),
                    arrow.orphanRows());
        }
        List<Entity> entities = pieces.values().stream()
                .flatMap(parts ->
                        IntStream.range(0, parts.size()).mapToObj(index -> entity(parts.get(index), index > 0)))
                .toList();
        return new EntityGraph(entities, List.copyOf(relationships));
    }

    private Stream<Arrow> arrows() {
        return Stream.concat(
                audit.references().stream()
                        .map(reference -> new Arrow(
                                reference.link(),
                                reference.confidence() == Confidence.SURE ? Style.SURE : Style.LIKELY,
                                reference.orphanRows())),
                audit.polymorphicReferences().stream()
                        .flatMap(reference -> reference.targets().stream()
                                .map(target -> new Arrow(new Link(reference.from(), target), Style.POLYMORPHIC, 0))));
    }

    private void addPieces(AuditedTable table) {
        String name = table.label();
        Optional<List<String>> primary = table.primaryKey().map(Key::columns);
        boolean whole = table.analysis().isEmpty()
                || (!audit.isOfOneTable() && table.splitTables().isEmpty());
        if (whole || !split.test(name)) {
            pieces.put(name, List.of(piece(name, table, table.rows(), primary.orElse(List.of()), table.columns())));
            return;
        }
        List<StoredTable> design = table.result().orElseThrow().storedTables();
        Map<String, Piece> byName = new LinkedHashMap<>();
        for (StoredTable part : design) {
            boolean root = byName.isEmpty();
            byName.put(
                    part.name(),
                    piece(
                            root && !audit.isOfOneTable() ? name : unusedName(name, part.name()),
                            table,
                            part.rows(),
                            root ? primary.orElse(part.key()) : part.key(),
                            part.columns()));
        }
        pieces.put(name, List.copyOf(byName.values()));
        for (StoredTable part : design) {
            part.references()
                    .forEach(reference -> relate(
                            Objects.requireNonNull(byName.get(part.name())),
                            reference.columns(),
                            Objects.requireNonNull(byName.get(reference.target())),
                            reference.targetKey(),
                            Style.SURE,
                            0));
        }
    }

    private static Piece piece(String name, AuditedTable table, long rows, List<String> key, List<Column> columns) {
        Map<String, Column> all = new LinkedHashMap<>();
        table.columns().stream()
                .filter(column -> key.contains(column.name()))
                .forEach(column -> all.put(column.name(), column));
        columns.forEach(column -> all.put(column.name(), column));
        Map<String, Column> keyFirst = new LinkedHashMap<>();
        key.forEach(column -> keyFirst.put(column, Objects.requireNonNull(all.get(column))));
        keyFirst.putAll(all);
        return new Piece(name, table, rows, key, keyFirst);
    }

    private String unusedName(String table, String wanted) {
        return names.reserve(wanted) ? wanted : names.take(table + "_" + wanted);
    }

    /** Columns that a design would put in different tables are drawn on the row-level one, where they meet. */
    private Piece holder(Endpoint endpoint) {
        List<Piece> parts = Objects.requireNonNull(pieces.get(endpoint.table()));
        Piece holder = parts.stream()
                .filter(part -> part.columns().keySet().containsAll(endpoint.columns()))
                .findFirst()
                .orElse(parts.get(0));
        holder.table()
                .columns(endpoint.columns())
                .forEach(column -> holder.columns().putIfAbsent(column.name(), column));
        return holder;
    }

    private void relate(Piece from, List<String> columns, Piece to, List<String> key, Style style, long orphanRows) {
        boolean optional = columns.stream().map(from.columns()::get).anyMatch(column -> column.nulls() > 0);
        relationships.add(new Relationship(
                new Link(new Endpoint(from.name(), columns), new Endpoint(to.name(), key)),
                style,
                optional,
                orphanRows));
    }

    private Entity entity(Piece piece, boolean hidden) {
        Set<String> referring = relationships.stream()
                .filter(relationship -> relationship.from().equals(piece.name()))
                .flatMap(relationship -> relationship.link().from().columns().stream())
                .collect(Collectors.toSet());
        List<Attribute> attributes = piece.columns().values().stream()
                .map(column -> new Attribute(
                        column.name(),
                        column.type(),
                        piece.key().contains(column.name()),
                        referring.contains(column.name())))
                .toList();
        return new Entity(piece.name(), piece.table().label(), hidden, piece.rows(), attributes);
    }
}
