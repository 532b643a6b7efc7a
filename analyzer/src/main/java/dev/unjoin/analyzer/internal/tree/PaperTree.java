package dev.unjoin.analyzer.internal.tree;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.search.Dependents;
import dev.unjoin.analyzer.internal.search.DeterminantSearch;
import dev.unjoin.analyzer.internal.search.ErrorMeasure;
import dev.unjoin.analyzer.internal.search.ForwardAddition;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.Options;
import dev.unjoin.model.TreeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The paper's Algorithm 5: a skeleton of shortest keys, with the other columns attached to its deepest nodes. */
public final class PaperTree {
    private final TableMetadata metadata;
    private final Counts counts;
    private final Options options;
    private final DeterminantSearch search;
    private final Node root;
    private ColumnSet placed = ColumnSet.EMPTY;

    private static final class Node {
        final ColumnSet columns;
        final ColumnSet descendants;
        final int depth;
        final List<Node> children = new ArrayList<>();
        ColumnSet split = ColumnSet.EMPTY;
        ColumnSet attached = ColumnSet.EMPTY;

        Node(ColumnSet columns, ColumnSet descendants, int depth) {
            this.columns = columns;
            this.descendants = descendants;
            this.depth = depth;
        }

        Stream<Node> andBelow() {
            return Stream.concat(Stream.of(this), children.stream().flatMap(Node::andBelow));
        }
    }

    public PaperTree(TableMetadata metadata, Counts counts, Options options) {
        this.metadata = metadata;
        this.counts = counts;
        this.options = options;
        this.search = new DeterminantSearch(options);
        // All columns together stand in for the row id, so duplicate rows count as one.
        this.root = new Node(metadata.all(), metadata.all(), 0);
        split(root);
        metadata.all().without(placed).forEach(this::attach);
    }

    private void split(Node node) {
        ColumnSet candidates = node.descendants
                .without(placed)
                .filter(column -> metadata.columns().get(column).kind() != ColumnKind.DECIMAL);
        node.split = search.best(new Dependents(counts, node.columns, ErrorMeasure.COUNT_RATIO), candidates)
                .orElse(ColumnSet.EMPTY);
        placed = placed.with(node.split);
        for (int column : node.split) {
            ColumnSet child = ColumnSet.of(column);
            ColumnSet descendants =
                    node.descendants.without(placed).filter(other -> counts.determines(child, ColumnSet.of(other)));
            node.children.add(new Node(child, descendants, node.depth + 1));
        }
        node.children.forEach(this::split);
    }

    private void attach(int column) {
        Node deepest = root.andBelow()
                .filter(node -> node.descendants.contains(column))
                .max(Comparator.comparingInt(node -> node.depth))
                .orElseThrow();
        Node holder = deepest.split.size() > 2 ? partOfSplit(deepest, column) : deepest;
        holder.attached = holder.attached.with(column);
    }

    /** A column that a part of a long split determines hangs from a node of those several columns. */
    private Node partOfSplit(Node node, int column) {
        Optional<ColumnSet> part = node.split.stream()
                .mapToObj(dropped -> ForwardAddition.search(
                        node.split.without(dropped).toList(),
                        options.maxSize(),
                        columns -> counts.determines(columns, ColumnSet.of(column))))
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(ColumnSet::size));
        if (part.isEmpty()) {
            return node;
        }
        if (node.children.stream().noneMatch(child -> child.columns.equals(part.get()))) {
            node.children.add(new Node(part.get(), ColumnSet.EMPTY, node.depth + 1));
        }
        return node.children.stream()
                .filter(child -> child.columns.equals(part.get()))
                .findFirst()
                .orElseThrow();
    }

    public TreeNode tree() {
        return new TreeNode(List.of(), TreeNode.Role.ROOT, children(root));
    }

    private List<TreeNode> children(Node node) {
        return Stream.concat(
                        node.children.stream()
                                .map(child -> new TreeNode(
                                        metadata.names(child.columns),
                                        child.columns.size() == 1 ? TreeNode.Role.SKELETON : TreeNode.Role.ENTITY,
                                        children(child))),
                        DesignTree.leaves(metadata, node.attached))
                .toList();
    }

    /** A table for the root and for each node with something below it. Nodes that are equivalent share one. */
    public Decomposition decomposition() {
        List<RelationSchema> parts = new ArrayList<>();
        addTables(root, root.split, parts);
        return new Decomposition(parts);
    }

    private void addTables(Node node, ColumnSet key, List<RelationSchema> parts) {
        Node last = node;
        ColumnSet columns = node.split.with(node.attached);
        while (last.split.size() == 1) {
            last = last.children.get(0);
            columns = columns.with(last.split).with(last.attached);
        }
        if (parts.isEmpty() || !columns.isEmpty()) {
            parts.add(new RelationSchema(key, columns.without(key)));
        }
        last.children.stream()
                .sorted(Comparator.comparingInt(child -> -child.columns.size()))
                .forEach(child -> addTables(child, child.columns, parts));
    }
}
