package dev.unjoin.report.internal.html;

import static j2html.TagCreator.iff;
import static j2html.TagCreator.span;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.Json;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.elk.graph.ElkNode;

/** Entities as boxes and references as arrows. Each box shows as much as leaves the whole readable on one screen. */
final class EntityDiagram {
    private static final double SMALLEST_READABLE = 0.66;
    private static final int MOST_WITH_COLUMNS = 30;
    private static final int OTHER_COLUMNS = 4;
    private static final double HEADER = 28;
    private static final double MARK = 24;
    private static final double MARGIN = 4;

    private final EntityGraph graph;
    private final Optional<String> focus;
    private final Function<String, Optional<String>> links;
    private final Detail detail;
    private final Drawing drawing = new Drawing();
    private final Map<String, Box> boxes = new HashMap<>();

    /** The most that a box shows. Around a table in focus, its neighbours give way first. */
    private enum Detail {
        COLUMNS,
        KEYS,
        NAMES
    }

    private record Box(Entity entity, ElkNode node, List<Attribute> shown) {
        double depthOf(Endpoint endpoint) {
            int line = shown.stream()
                    .map(Attribute::name)
                    .toList()
                    .indexOf(endpoint.columns().get(0));
            return line < 0 ? HEADER / 2 : depth(line);
        }
    }

    private EntityDiagram(
            EntityGraph graph, Optional<String> focus, Function<String, Optional<String>> links, Detail detail) {
        this.graph = graph;
        this.focus = focus;
        this.links = links;
        this.detail = detail;
    }

    /**
     * The diagram above its legend.
     *
     * @param focus the table whose page it is on, if any
     * @param links the address of a table's page
     */
    static DomContent render(EntityGraph graph, Optional<String> focus, Function<String, Optional<String>> links) {
        Detail detail = graph.entities().size() > MOST_WITH_COLUMNS ? Detail.NAMES : Detail.COLUMNS;
        EntityDiagram diagram = new EntityDiagram(graph, focus, links, detail);
        while (diagram.layOut() < SMALLEST_READABLE && diagram.detail != Detail.NAMES) {
            diagram = new EntityDiagram(
                    graph, focus, links, diagram.detail == Detail.COLUMNS ? Detail.KEYS : Detail.NAMES);
        }
        return diagram.figure();
    }

    private double layOut() {
        graph.entities().forEach(this::addBox);
        // Arrows may end together, as they then lead to one place. Each starts on its own, so that it can be traced.
        graph.relationships().stream()
                .collect(Collectors.groupingBy(
                        relationship -> List.of(
                                relationship.from(),
                                box(relationship.from())
                                        .depthOf(relationship.link().from())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(together -> IntStream.range(0, together.size())
                        .forEach(index ->
                                addLine(together.get(index), Svg.LINE * ((index + 0.5) / together.size() - 0.5))));
        if (hasNeighbours()) {
            graph.entities().stream()
                    .filter(this::isInFocus)
                    .findFirst()
                    .ifPresent(entity -> drawing.centreOn(box(entity.name()).node()));
        }
        return drawing.layOut();
    }

    private DomContent figure() {
        Drawing.Opening around = hasNeighbours() ? Drawing.Opening.CENTRED : Drawing.Opening.READABLE;
        return HtmlFragments.diagram(
                drawing.render("Entity diagram", focus.isEmpty() ? Drawing.Opening.WHOLE : around),
                HtmlFragments.swatch("table", "Table"),
                iff(graph.entities().stream().anyMatch(Entity::hidden), HtmlFragments.swatch("found", "Hidden entity")),
                legend("broken", "Reference with orphans"),
                legend("likely", "Likely reference"),
                legend("polymorphic", "Polymorphic reference"),
                iff(
                        graph.entities().stream()
                                .anyMatch(entity -> link(entity).isPresent()),
                        span("Select a table or an arrow to follow it")),
                iff(detail != Detail.NAMES || focus.isPresent(), span("Figures are rows")));
    }

    private DomContent legend(String style, String meaning) {
        return iff(
                graph.relationships().stream().map(EntityDiagram::styleOf).anyMatch(style::equals),
                HtmlFragments.swatch("stroke " + style, meaning));
    }

    private void addLine(Relationship relationship, double offset) {
        Box from = box(relationship.from());
        Box to = box(relationship.to());
        String remark = relationship.remark();
        // The keyboard reaches the same pages through the boxes.
        ContainerTag<?> holder = linked(link(to.entity()).or(() -> link(from.entity())))
                .attr("tabindex", -1)
                .withClass("edge " + styleOf(relationship))
                .with(Svg.tooltip(relationship.link().label() + (remark.isEmpty() ? "" : ", " + remark)));
        drawing.line(
                from.node(),
                from.depthOf(relationship.link().from()) + offset,
                to.node(),
                to.depthOf(relationship.link().to()),
                holder);
    }

    private void addBox(Entity entity) {
        boolean bare = detail == Detail.NAMES && (focus.isEmpty() || !isInFocus(entity));
        List<Attribute> shown = bare ? List.of() : shown(entity);
        int more = bare || detail != Detail.COLUMNS ? 0 : entity.attributes().size() - shown.size();
        String rows = bare ? "" : Words.number(entity.rows());
        String rest = Words.count(more, "more column");
        double width = 2 * Svg.PADDING
                + Math.max(
                        Svg.width(entity.name()) + (bare ? 0 : Svg.width(rows) + Svg.PADDING),
                        Stream.concat(shown.stream().map(Attribute::name), more > 0 ? Stream.of(rest) : Stream.of())
                                .mapToDouble(name -> MARK + Svg.width(name))
                                .max()
                                .orElse(0));
        int lines = shown.size() + (more > 0 ? 1 : 0);
        double height = lines == 0 ? HEADER : HEADER + 2 * MARGIN + Svg.LINE * lines;
        ContainerTag<?> content = linked(link(entity))
                .withClass("table" + (entity.hidden() ? " found" : "") + (isInFocus(entity) ? "" : " beside"))
                .with(
                        Svg.tooltip(entity.name() + ", " + Words.count(entity.rows(), "row")
                                + (entity.hidden() ? ", hidden in " + entity.table() : "")),
                        Svg.rectangle("body", 0, 0, width, height, 6),
                        Svg.rectangle("head", 0, 0, width, HEADER, 6),
                        Svg.rectangle("head", 0, HEADER / 2, width, lines == 0 ? 0 : HEADER / 2, 0),
                        Svg.rectangle("frame", 0, 0, width, height, 6),
                        Svg.label("name title", Svg.PADDING, HEADER / 2, entity.name()),
                        Svg.label("rows", width - Svg.PADDING, HEADER / 2, rows));
        for (int line = 0; line < shown.size(); line++) {
            Attribute attribute = shown.get(line);
            if (attribute.key() || attribute.reference()) {
                content.with(Svg.label(
                        attribute.key() ? "mark key" : "mark",
                        Svg.PADDING,
                        depth(line),
                        attribute.key() ? "PK" : "FK"));
            }
            content.with(Svg.label("name", Svg.PADDING + MARK, depth(line), attribute.name()));
        }
        if (more > 0) {
            content.with(Svg.label("more", Svg.PADDING + MARK, depth(shown.size()), rest));
        }
        boxes.put(entity.name(), new Box(entity, drawing.box(width, height, content), shown));
    }

    private List<Attribute> shown(Entity entity) {
        Map<Boolean, List<Attribute>> byJoining = entity.attributes().stream()
                .collect(Collectors.partitioningBy(
                        attribute -> attribute.key() || attribute.reference() || isReferredTo(entity, attribute)));
        List<Attribute> others = byJoining.getOrDefault(false, List.of());
        int room = detail == Detail.COLUMNS && isInFocus(entity) ? OTHER_COLUMNS : 0;
        // "1 more column" takes as much room as the column.
        int limit = detail == Detail.COLUMNS && others.size() == room + 1 ? room + 1 : room;
        return Stream.concat(
                        byJoining.getOrDefault(true, List.of()).stream(),
                        others.stream().limit(limit))
                .toList();
    }

    private boolean isReferredTo(Entity entity, Attribute attribute) {
        return graph.relationships().stream()
                .anyMatch(relationship -> relationship.to().equals(entity.name())
                        && relationship.link().to().columns().contains(attribute.name()));
    }

    private boolean isInFocus(Entity entity) {
        return focus.map(entity.table()::equals).orElse(true);
    }

    private boolean hasNeighbours() {
        return !graph.entities().stream().allMatch(this::isInFocus);
    }

    private Optional<String> link(Entity entity) {
        return focus.isPresent() && isInFocus(entity) ? Optional.empty() : links.apply(entity.table());
    }

    private Box box(String entity) {
        return Objects.requireNonNull(boxes.get(entity));
    }

    private static ContainerTag<?> linked(Optional<String> address) {
        return Svg.element(address.isPresent() ? "a" : "g").condAttr(address.isPresent(), "href", address.orElse(""));
    }

    private static String styleOf(Relationship relationship) {
        return relationship.isBroken() ? "broken" : Json.word(relationship.style());
    }

    private static double depth(int line) {
        return HEADER + MARGIN + Svg.LINE * (line + 0.5);
    }
}
