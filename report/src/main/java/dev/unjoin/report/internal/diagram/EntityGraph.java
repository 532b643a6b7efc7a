package dev.unjoin.report.internal.diagram;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.AuditedTable;
import dev.unjoin.analyzer.internal.audit.Link;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables, the entities hidden in them and the references among them all, as one graph. Entity names are unique. */
public record EntityGraph(List<Entity> entities, List<Relationship> relationships) {
    /**
     * A table, or a part of one.
     *
     * @param table the source table whose columns it holds
     * @param hidden whether it is an entity to split off
     */
    public record Entity(String name, String table, boolean hidden, long rows, List<Attribute> attributes) {}

    /** A column, and whether it is part of the entity's key or of a reference. */
    public record Attribute(String name, String type, boolean key, boolean reference) {}

    /** How an arrow is drawn. */
    public enum Style {
        SURE,
        LIKELY,
        /** One target of a polymorphic reference. */
        POLYMORPHIC
    }

    /** A reference whose ends name entities. It is optional where it can be NULL. */
    public record Relationship(Link link, Style style, boolean optional, long orphanRows) {
        /** Only a sure reference can be. */
        public boolean isBroken() {
            return style == Style.SURE && orphanRows > 0;
        }

        /** What sets it apart from a sure reference that holds, or empty. */
        public String remark() {
            return switch (style) {
                case SURE -> isBroken() ? Words.count(orphanRows, "orphan row") : "";
                case LIKELY -> "likely";
                case POLYMORPHIC -> "polymorphic";
            };
        }

        public String from() {
            return link.from().table();
        }

        public String to() {
            return link.to().table();
        }
    }

    public static EntityGraph of(Audit audit) {
        return new GraphBuilder(audit, table -> true, link -> true).build(audit.tables());
    }

    /** The tables that have a reference from or to them, as they are. */
    public static EntityGraph ofConnectedTables(Audit audit) {
        return new GraphBuilder(audit, table -> false, link -> true).build(List.of());
    }

    /** One table, split or as it is, and the tables that it refers to or is referred to by. */
    public static EntityGraph around(Audit audit, AuditedTable centre, boolean split) {
        String label = centre.label();
        return new GraphBuilder(
                        audit,
                        table -> split && table.equals(label),
                        link -> link.from().table().equals(label)
                                || link.to().table().equals(label))
                .build(List.of(centre));
    }

    /** Of the entities with the most neighbours, those that are connected to each other. */
    public EntityGraph mostConnected(int limit) {
        Map<String, Long> degrees = relationships.stream()
                .filter(relationship -> !relationship.from().equals(relationship.to()))
                .map(relationship -> List.of(relationship.from(), relationship.to()))
                .distinct()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Set<String> chosen = entities.stream()
                .sorted(Comparator.<Entity>comparingLong(entity -> degrees.getOrDefault(entity.name(), 0L))
                        .thenComparingLong(Entity::rows)
                        .reversed())
                .limit(limit)
                .map(Entity::name)
                .collect(Collectors.toSet());
        List<Relationship> among = relationships.stream()
                .filter(relationship -> chosen.contains(relationship.from()) && chosen.contains(relationship.to()))
                .toList();
        if (!among.isEmpty()) {
            chosen.retainAll(among.stream()
                    .flatMap(relationship -> Stream.of(relationship.from(), relationship.to()))
                    .collect(Collectors.toSet()));
        }
        return new EntityGraph(
                entities.stream()
                        .filter(entity -> chosen.contains(entity.name()))
                        .toList(),
                among);
    }
}
