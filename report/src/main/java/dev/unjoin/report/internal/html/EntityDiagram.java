package dev.unjoin.report.internal.html;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.diagram.EntityGraph;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import dev.unjoin.report.internal.diagram.EntityGraph.Relationship;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.elk.graph.ElkNode;

/** Entities as boxes and references as arrows. The more entities there are, the less each box shows. */
final class EntityDiagram {
    private static final int MOST_WITH_DETAILS = 14;
    private static final int MOST_WITH_KEYS = 40;
    private static final int OTHER_COLUMNS = 4;
    private static final double HEADER = 28;
    private static final double MARK = 24;
    private static final double MARGIN = 4;

    private final EntityGraph graph;
    private final Predicate<Entity> inFocus;
    private final Function<Entity, Optional<String>> links;
    private final Drawing drawing = new Drawing();
    private final Map<String, Box> boxes = new HashMap<>();

    private record Box(ElkNode node, List<Attribute> shown) {
        double depthOf(Endpoint endpoint) {
            int line = shown.stream()
                    .map(Attribute::name)
                    .toList()
                    .indexOf(endpoint.columns().get(0));
            return line < 0 || endpoint.columns().size() > 1 ? HEADER / 2 : depth(line);
        }
    }

    private EntityDiagram(EntityGraph graph, Predicate<Entity> inFocus, Function<Entity, Optional<String>> links) {
        this.graph = graph;
        this.inFocus = inFocus;
        this.links = links;
    }

    /** An entity out of focus shows only its keys. {@code links} gives the address that a box leads to, if any. */
    static DomContent render(EntityGraph graph, Predicate<Entity> inFocus, Function<Entity, Optional<String>> links) {
        EntityDiagram diagram = new EntityDiagram(graph, inFocus, links);
        graph.entities().forEach(diagram::addBox);
        graph.relationships().forEach(diagram::addLine);
        return diagram.drawing.render("Entity diagram");
    }

    private void addLine(Relationship relationship) {
        Box from = Objects.requireNonNull(boxes.get(relationship.from()));
        Box to = Objects.requireNonNull(boxes.get(relationship.to()));
        boolean broken = relationship.orphanRows() > 0;
        drawing.line(
                        from.node(),
                        from.depthOf(relationship.link().from()),
                        to.node(),
                        to.depthOf(relationship.link().to()),
                        broken ? "arrow broken" : "arrow")
                .with(Svg.tooltip(relationship.link().label()
                        + (broken ? ", " + Words.count(relationship.orphanRows(), "orphan row") : "")));
    }

    private void addBox(Entity entity) {
        boolean bare = graph.entities().size() > MOST_WITH_KEYS;
        List<Attribute> shown = bare ? List.of() : shown(entity);
        int more = bare ? 0 : entity.attributes().size() - shown.size();
        String rows = bare ? "" : Words.number(entity.rows());
        String rest = Words.count(more, "more column");
        double width = 2 * Svg.PADDING
                + Math.max(
                        Svg.width(entity.name()) + (bare ? 0 : Svg.width(rows) + Svg.PADDING),
                        Stream.concat(shown.stream().map(Attribute::name), more > 0 ? Stream.of(rest) : Stream.of())
                                .mapToDouble(name -> MARK + Svg.width(name))
                                .max()
                                .orElse(0));
        double height = bare ? HEADER : HEADER + 2 * MARGIN + Svg.LINE * (shown.size() + (more > 0 ? 1 : 0));
        Optional<String> link = links.apply(entity);
        ContainerTag<?> content = Svg.element(link.isPresent() ? "a" : "g")
                .condAttr(link.isPresent(), "href", link.orElse(""))
                .withClass("table" + (entity.hidden() ? " found" : "") + (inFocus.test(entity) ? "" : " beside"))
                .with(
                        Svg.tooltip(entity.name() + ", " + Words.count(entity.rows(), "row")
                                + (entity.hidden() ? ", hidden in " + entity.table() : "")),
                        Svg.rectangle("body", 0, 0, width, height, 6),
                        Svg.rectangle("head", 0, 0, width, HEADER, 6),
                        Svg.rectangle("head", 0, HEADER / 2, width, bare ? 0 : HEADER / 2, 0),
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
        boxes.put(entity.name(), new Box(drawing.box(width, height, content), shown));
    }

    private List<Attribute> shown(Entity entity) {
        List<Attribute> others = entity.attributes().stream()
                .filter(attribute -> !attribute.key() && !attribute.reference())
                .toList();
        int room = graph.entities().size() > MOST_WITH_DETAILS || !inFocus.test(entity) ? 0 : OTHER_COLUMNS;
        // "1 more column" takes as much room as the column.
        int limit = others.size() == room + 1 ? room + 1 : room;
        return Stream.concat(
                        entity.attributes().stream().filter(attribute -> attribute.key() || attribute.reference()),
                        others.stream().limit(limit))
                .toList();
    }

    private static double depth(int line) {
        return HEADER + MARGIN + Svg.LINE * (line + 0.5);
    }
}
