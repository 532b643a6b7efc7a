package dev.unjoin.report.internal.html;

import dev.unjoin.report.internal.Json;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Boxes and the lines between them, laid out from left to right by the Eclipse Layout Kernel and written as SVG. */
final class Drawing {
    private static final int MANY_BOXES = 14;
    private static final int MOST_IN_LAYER = 12;
    private static final double COMFORTABLE = 0.8;
    private static final int MOST_FOR_SLOW_LAYOUT = 80;
    /** The room for a diagram on a laptop's screen, in pixels. */
    private static final double PAGE_WIDTH = 920;

    private static final double PAGE_HEIGHT = 640;

    private final ElkNode graph = ElkGraphUtil.createGraph();
    private final Map<ElkNode, ContainerTag<?>> boxes = new LinkedHashMap<>();
    private final Map<ElkEdge, ContainerTag<?>> lines = new LinkedHashMap<>();
    private final Map<List<Object>, ElkPort> ports = new HashMap<>();

    private Optional<ElkNode> centre = Optional.empty();
    private boolean keepsOrder;

    /** How large a picture is when its page opens. */
    enum Opening {
        /** All of it is seen. */
        WHOLE,
        /** As whole as it can be with readable text, and scrolled to its middle. */
        CENTRED,
        /** As wide as the page, or wider to keep its text readable. */
        READABLE
    }

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    /** Adds a box whose content is drawn from its own top left corner. */
    ElkNode box(double width, double height, ContainerTag<?> content) {
        ElkNode node = ElkGraphUtil.createNode(graph);
        node.setDimensions(width, height);
        node.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS);
        node.setProperty(LayeredOptions.ALIGNMENT, Alignment.LEFT);
        boxes.put(node, content.attr("data-box", boxes.size()));
        return node;
    }

    /**
     * Adds a line from the right side of one box to the left side of another, at the given depths below their tops.
     * Its paths go into {@code holder}.
     */
    void line(ElkNode from, double fromDepth, ElkNode to, double toDepth, ContainerTag<?> holder) {
        ElkEdge edge =
                ElkGraphUtil.createSimpleEdge(port(from, PortSide.EAST, fromDepth), port(to, PortSide.WEST, toDepth));
        edge.setContainingNode(graph);
        lines.put(
                edge,
                holder.attr("data-from", graph.getChildren().indexOf(from))
                        .attr("data-to", graph.getChildren().indexOf(to)));
    }

    /** Puts this box in the middle of the picture. */
    void centreOn(ElkNode box) {
        centre = Optional.of(box);
    }

    /** Stacks the boxes of each layer in the order in which they were added. */
    void keepOrder() {
        keepsOrder = true;
        graph.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES);
        graph.setProperty(LayeredOptions.CROSSING_MINIMIZATION_FORCE_NODE_MODEL_ORDER, true);
    }

    /** Once all is added, places it, and returns the scale at which the picture fits a page. */
    double layOut() {
        double scale = arrange(LayeringStrategy.NETWORK_SIMPLEX);
        boolean tall = size().y / PAGE_HEIGHT > size().x / PAGE_WIDTH;
        if (scale >= COMFORTABLE
                || !tall
                || keepsOrder
                || boxes.size() <= MOST_IN_LAYER
                || boxes.size() > MOST_FOR_SLOW_LAYOUT) {
            return scale;
        }
        // The tables that refer to one hub form a tall, thin column. Spread over several layers they may fit better.
        double folded = arrange(LayeringStrategy.COFFMAN_GRAHAM);
        return folded > scale ? folded : arrange(LayeringStrategy.NETWORK_SIMPLEX);
    }

    /** After {@link #layOut}. The report's script reads {@code opening} to choose the first scale. */
    DomContent render(String description, Opening opening) {
        KVector size = size();
        KVector corner = middle().sub(size.x / 2, size.y / 2);
        ContainerTag<?> svg = Svg.element("svg")
                .attr("viewBox", point(corner.x, corner.y) + " " + point(size.x, size.y))
                .attr("width", Svg.number(size.x))
                .attr("height", Svg.number(size.y))
                .attr("data-opening", Json.word(opening))
                .attr("role", "group")
                .attr("aria-label", description);
        // Where lines run together, the one added first lies on top.
        List<ElkEdge> edges = new ArrayList<>(lines.keySet());
        Collections.reverse(edges);
        for (ElkEdge edge : edges) {
            String route = route(edge.getSections().get(0));
            svg.with(Objects.requireNonNull(lines.get(edge))
                    .with(
                            Svg.element("path").withClass("reach").attr("d", route),
                            Svg.element("path").withClass("line").attr("d", route)));
        }
        boxes.forEach((node, content) -> svg.with(content.attr(
                "transform", "translate(" + Svg.number(node.getX()) + " " + Svg.number(node.getY()) + ")")));
        return svg;
    }

    private KVector middle() {
        return centre.map(box -> new KVector(box.getX() + box.getWidth() / 2, box.getY() + box.getHeight() / 2))
                .orElseGet(() -> new KVector(graph.getWidth() / 2, graph.getHeight() / 2));
    }

    private KVector size() {
        KVector middle = middle();
        return new KVector(
                2 * Math.max(middle.x, graph.getWidth() - middle.x),
                2 * Math.max(middle.y, graph.getHeight() - middle.y));
    }

    private double arrange(LayeringStrategy layering) {
        boolean many = boxes.size() > MANY_BOXES;
        boolean huge = boxes.size() > MOST_FOR_SLOW_LAYOUT;
        graph.setProperty(LayeredOptions.LAYERING_STRATEGY, layering);
        graph.setProperty(LayeredOptions.LAYERING_COFFMAN_GRAHAM_LAYER_BOUND, Math.max(MOST_IN_LAYER, (int)
                (2 * Math.sqrt(boxes.size()))));
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(LayeredOptions.PADDING, new ElkPadding(20));
        graph.setProperty(LayeredOptions.ASPECT_RATIO, PAGE_WIDTH / PAGE_HEIGHT);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE, many ? 8.0 : 16.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 44.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 20.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, huge ? 5.0 : 10.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, many ? 4.0 : 9.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, many ? 6.0 : 10.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 16.0);
        graph.setProperty(LayeredOptions.THOROUGHNESS, huge ? 2 : 10);
        graph.setProperty(
                LayeredOptions.NODE_PLACEMENT_STRATEGY,
                huge ? NodePlacementStrategy.BRANDES_KOEPF : NodePlacementStrategy.NETWORK_SIMPLEX);
        graph.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.NONE);
        new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
        KVector size = size();
        return Math.min(PAGE_WIDTH / size.x, PAGE_HEIGHT / size.y);
    }

    /** Lines that meet at one place share a port, and so run together. */
    private ElkPort port(ElkNode node, PortSide side, double depth) {
        return ports.computeIfAbsent(List.of(node, side, depth), unknown -> {
            ElkPort port = ElkGraphUtil.createPort(node);
            port.setProperty(LayeredOptions.PORT_SIDE, side);
            port.setLocation(side == PortSide.EAST ? node.getWidth() : 0, depth);
            return port;
        });
    }

    private static String route(ElkEdgeSection section) {
        return "M" + point(section.getStartX(), section.getStartY())
                + section.getBendPoints().stream()
                        .map(bend -> "L" + point(bend.getX(), bend.getY()))
                        .collect(Collectors.joining())
                + "L" + point(section.getEndX(), section.getEndY());
    }

    private static String point(double x, double y) {
        return Svg.number(x) + " " + Svg.number(y);
    }
}
