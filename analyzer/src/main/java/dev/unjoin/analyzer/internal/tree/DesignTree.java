package dev.unjoin.analyzer.internal.tree;

import dev.unjoin.analyzer.internal.ColumnSet;
import dev.unjoin.analyzer.internal.Layout;
import dev.unjoin.analyzer.internal.Part;
import dev.unjoin.analyzer.internal.Subject;
import dev.unjoin.model.TreeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Draws a layout as a schema tree. */
public final class DesignTree {
    private DesignTree() {}

    public static TreeNode of(Subject subject, Layout layout) {
        return new TreeNode(List.of(), TreeNode.Role.ROOT, children(subject, layout, 0));
    }

    private static List<TreeNode> children(Subject subject, Layout layout, int table) {
        Part part = layout.parts().get(table);
        ColumnSet skeleton = table == 0 ? part.key() : ColumnSet.EMPTY;
        List<TreeNode> nodes = new ArrayList<>();
        ColumnSet drawn = ColumnSet.EMPTY;
        for (int child : layout.references(table)) {
            ColumnSet key = layout.parts().get(child).key();
            if (layout.parent(child) == table) {
                boolean single = key.size() == 1;
                TreeNode.Role role =
                        single && skeleton.containsAll(key) ? TreeNode.Role.SKELETON : TreeNode.Role.ENTITY;
                nodes.add(new TreeNode(subject.names(key), role, children(subject, layout, child)));
                drawn = single ? drawn.with(key) : drawn;
            }
        }
        for (int column : skeleton.without(drawn)) {
            nodes.add(new TreeNode(subject.names(ColumnSet.of(column)), TreeNode.Role.SKELETON, List.of()));
        }
        nodes.sort(Comparator.comparing(TreeNode::role)
                .thenComparingInt(node -> subject.set(node.columns()).first()));
        leaves(subject, part.columns().without(drawn)).forEach(nodes::add);
        return nodes;
    }

    static Stream<TreeNode> leaves(Subject subject, ColumnSet columns) {
        return subject.names(columns).stream()
                .map(name -> new TreeNode(List.of(name), TreeNode.Role.ATTACHED, List.of()));
    }
}
