package dev.unjoin.report.internal.html;

import static j2html.TagCreator.iff;
import static j2html.TagCreator.span;

import dev.unjoin.report.internal.Json;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import dev.unjoin.report.internal.html.EntityBox.Detail;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.elk.graph.ElkNode;

/** Entities as boxes and references as arrows. Each box shows as much as leaves the whole readable on one screen. */
final class EntityDiagram {
    private static final double SMALLEST_READABLE = 0.66;
    private static final int MOST_WITH_COLUMNS = 30;
    private static final int MOST_IN_FOCUS_WITH_COLUMNS = 14;

    private final EntityGraph graph;
    private final Optional<String> focus;
    private final Function<String, Optional<String>> links;
    private final Detail detail;
    private final Drawing drawing = new Drawing();
    private final Map<String, Box> boxes = new HashMap<>();

    private record Box(Entity entity, EntityBox shape, ElkNode node) {}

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
        Detail most = focus.isPresent() ? Detail.KEYS : Detail.COLUMNS;
        EntityDiagram diagram = new EntityDiagram(
                graph, focus, links, graph.entities().size() > MOST_WITH_COLUMNS ? Detail.NAME : most);
        while (diagram.layOut() < SMALLEST_READABLE && diagram.detail != Detail.NAME) {
            diagram = new EntityDiagram(
                    graph, focus, links, diagram.detail == Detail.COLUMNS ? Detail.KEYS : Detail.NAME);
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
                                        .shape()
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
                iff(detail != Detail.NAME || focus.isPresent(), span("Figures are rows")));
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
                from.shape().depthOf(relationship.link().from()) + offset,
                to.node(),
                to.shape().depthOf(relationship.link().to()),
                holder);
    }

    private void addBox(Entity entity) {
        Set<String> referredTo = graph.relationships().stream()
                .filter(relationship -> relationship.to().equals(entity.name()))
                .flatMap(relationship -> relationship.link().to().columns().stream())
                .collect(Collectors.toSet());
        EntityBox shape = new EntityBox(entity, referredTo, detailOf(entity));
        ContainerTag<?> holder = linked(link(entity))
                .withClass("table" + (entity.hidden() ? " found" : "") + (isInFocus(entity) ? "" : " beside"));
        boxes.put(entity.name(), new Box(entity, shape, shape.addTo(drawing, holder)));
    }

    /** Around a table in focus, only its neighbours give way. */
    private Detail detailOf(Entity entity) {
        if (focus.isEmpty() || !isInFocus(entity)) {
            return detail;
        }
        return graph.entities().stream().filter(this::isInFocus).count() > MOST_IN_FOCUS_WITH_COLUMNS
                ? Detail.KEYS
                : Detail.COLUMNS;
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
}
