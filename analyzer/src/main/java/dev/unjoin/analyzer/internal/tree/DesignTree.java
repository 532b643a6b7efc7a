package dev.unjoin.analyzer.internal.tree;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.TreeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Draws a decomposition as a schema tree. */
public final class DesignTree {
    private DesignTree() {}

    public static TreeNode of(TableMetadata metadata, Decomposition decomposition) {
        return new TreeNode(List.of(), TreeNode.Role.ROOT, children(metadata, decomposition, 0));
    }

    private static List<TreeNode> children(TableMetadata metadata, Decomposition decomposition, int table) {
        RelationSchema part = decomposition.parts().get(table);
        ColumnSet skeleton = table == 0 ? part.key() : ColumnSet.EMPTY;
        List<TreeNode> nodes = new ArrayList<>();
        ColumnSet drawn = ColumnSet.EMPTY;
        for (int child : decomposition.references(table)) {
            ColumnSet key = decomposition.parts().get(child).key();
            if (decomposition.parent(child) == table) {
                boolean single = key.size() == 1;
                TreeNode.Role role =
                        single && skeleton.containsAll(key) ? TreeNode.Role.SKELETON : TreeNode.Role.ENTITY;
                nodes.add(new TreeNode(metadata.names(key), role, children(metadata, decomposition, child)));
                drawn = single ? drawn.with(key) : drawn;
            }
        }
        for (int column : skeleton.without(drawn)) {
            nodes.add(new TreeNode(metadata.names(ColumnSet.of(column)), TreeNode.Role.SKELETON, List.of()));
        }
        nodes.sort(Comparator.comparing(TreeNode::role)
                .thenComparingInt(node -> metadata.set(node.columns()).first()));
        leaves(metadata, part.columns().without(drawn)).forEach(nodes::add);
        return nodes;
    }

    static Stream<TreeNode> leaves(TableMetadata metadata, ColumnSet columns) {
        return metadata.names(columns).stream()
                .map(name -> new TreeNode(List.of(name), TreeNode.Role.ATTACHED, List.of()));
    }
}
