package dev.unjoin.report.internal.html;

import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.report.internal.diagram.EntityGraph.Attribute;
import dev.unjoin.report.internal.diagram.EntityGraph.Entity;
import j2html.tags.ContainerTag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.elk.graph.ElkNode;

/** How one entity is drawn: its name, and as many of its columns as there is room for. */
final class EntityBox {
    private static final int OTHER_COLUMNS = 4;
    private static final double HEADER = 28;
    private static final double MARK = 24;
    private static final double MARGIN = 4;

    private final Entity entity;
    private final List<Attribute> shown;
    private final String rows;
    private final Optional<String> rest;

    /** What a box shows, from the most to the least. */
    enum Detail {
        COLUMNS,
        KEYS,
        NAME
    }

    /** Columns that arrows lead to are shown as keys are. */
    EntityBox(Entity entity, Set<String> referredTo, Detail detail) {
        Predicate<Attribute> joins =
                attribute -> attribute.key() || attribute.reference() || referredTo.contains(attribute.name());
        List<Attribute> others = entity.attributes().stream()
                .filter(joins.negate())
                .filter(attribute -> detail == Detail.COLUMNS)
                .toList();
        // "1 more column" takes as much room as the column.
        int room = others.size() == OTHER_COLUMNS + 1 ? others.size() : OTHER_COLUMNS;
        this.entity = entity;
        this.shown = detail == Detail.NAME
                ? List.of()
                : Stream.concat(
                                entity.attributes().stream().filter(joins),
                                others.stream().limit(room))
                        .toList();
        this.rows = detail == Detail.NAME ? "" : Words.number(entity.rows());
        this.rest =
                others.size() > room ? Optional.of(Words.count(others.size() - room, "more column")) : Optional.empty();
    }

    /** How far below its top an arrow from or to these columns meets it. */
    double depthOf(Endpoint endpoint) {
        int line = shown.stream()
                .map(Attribute::name)
                .toList()
                .indexOf(endpoint.columns().get(0));
        return line < 0 ? HEADER / 2 : depth(line);
    }

    /** Draws it into {@code holder}, and adds that to the drawing. */
    ElkNode addTo(Drawing drawing, ContainerTag<?> holder) {
        double width = 2 * Svg.PADDING
                + Math.max(
                        Svg.width(entity.name()) + (rows.isEmpty() ? 0 : Svg.width(rows) + Svg.PADDING),
                        Stream.concat(shown.stream().map(Attribute::name), rest.stream())
                                .mapToDouble(name -> MARK + Svg.width(name))
                                .max()
                                .orElse(0));
        int lines = shown.size() + (rest.isPresent() ? 1 : 0);
        double height = lines == 0 ? HEADER : HEADER + 2 * MARGIN + Svg.LINE * lines;
        holder.with(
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
                holder.with(Svg.label(
                        attribute.key() ? "mark key" : "mark",
                        Svg.PADDING,
                        depth(line),
                        attribute.key() ? "PK" : "FK"));
            }
            holder.with(Svg.label("name", Svg.PADDING + MARK, depth(line), attribute.name()));
        }
        rest.ifPresent(text -> holder.with(Svg.label("more", Svg.PADDING + MARK, depth(shown.size()), text)));
        return drawing.box(width, height, holder);
    }

    private static double depth(int line) {
        return HEADER + MARGIN + Svg.LINE * (line + 0.5);
    }
}
