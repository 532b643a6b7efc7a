package dev.unjoin.model;

import java.util.List;

/**
 * A node of the schema tree. A node determines everything below it.
 *
 * @param columns empty for the root, which stands for the row
 */
public record TreeNode(List<String> columns, Role role, List<TreeNode> children) {
    /** How a node hangs from its parent. */
    public enum Role {
        ROOT,
        /** Together with its skeleton siblings, the node determines its parent in turn. */
        SKELETON,
        /** The key of an entity that is no part of its parent's key. */
        ENTITY,
        /** A leaf. */
        ATTACHED
    }

    public TreeNode {
        columns = List.copyOf(columns);
        children = List.copyOf(children);
    }
}
