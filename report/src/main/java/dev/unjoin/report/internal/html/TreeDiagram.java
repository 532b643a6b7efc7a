package dev.unjoin.report.internal.html;

import dev.unjoin.model.TreeNode;
import dev.unjoin.report.internal.Json;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.graph.ElkNode;

/** The schema tree as the paper draws it: the root, the skeleton, and in grey the columns attached to each node. */
final class TreeDiagram {
    private static final int NAMES_PER_STACK = 30;
    private static final int MOST_STACKS = 4;
    private static final double NODE_PADDING = 5;

    private final Drawing drawing = new Drawing();

    private TreeDiagram() {}

    static DomContent render(TreeNode root) {
        TreeDiagram diagram = new TreeDiagram();
        diagram.add(root);
        diagram.drawing.keepOrder();
        diagram.drawing.layOut();
        return diagram.drawing.render("Schema tree", Drawing.Opening.READABLE);
    }

    private ElkNode add(TreeNode node) {
        ElkNode box = box(Json.word(node.role()), node.role() == TreeNode.Role.ROOT ? List.of("row") : node.columns());
        List<String> leaves = new ArrayList<>();
        for (TreeNode child : node.children()) {
            if (child.role() == TreeNode.Role.ATTACHED && child.children().isEmpty()) {
                leaves.addAll(child.columns());
            } else {
                connect(box, add(child), child.role() == TreeNode.Role.SKELETON ? "bone" : "arrow");
            }
        }
        // One box for all leaves keeps a node with hundreds of them readable.
        if (!leaves.isEmpty()) {
            connect(box, box("attached", leaves), "arrow");
        }
        return box;
    }

    private void connect(ElkNode parent, ElkNode child, String classes) {
        double firstLine = NODE_PADDING + Svg.LINE / 2;
        drawing.line(parent, firstLine, child, firstLine, Svg.group(classes));
    }

    private ElkNode box(String role, List<String> names) {
        int stacks = Math.min(MOST_STACKS, (names.size() + NAMES_PER_STACK - 1) / NAMES_PER_STACK);
        int depth = (names.size() + stacks - 1) / stacks;
        List<DomContent> labels = new ArrayList<>();
        double left = Svg.PADDING;
        for (int start = 0; start < names.size(); start += depth) {
            List<String> stack = names.subList(start, Math.min(start + depth, names.size()));
            for (int line = 0; line < stack.size(); line++) {
                labels.add(Svg.label("name", left, NODE_PADDING + Svg.LINE * (line + 0.5), stack.get(line)));
            }
            left += stack.stream().mapToDouble(Svg::width).max().orElse(0) + 2 * Svg.PADDING;
        }
        double width = left - Svg.PADDING;
        double height = 2 * NODE_PADDING + depth * Svg.LINE;
        ContainerTag<?> content = Svg.group("node " + role)
                .with(Svg.rectangle("frame", 0, 0, width, height, role.equals("attached") ? 5 : 14))
                .with(labels);
        return drawing.box(width, height, content);
    }
}
