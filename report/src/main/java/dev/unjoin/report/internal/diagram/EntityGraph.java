package dev.unjoin.report.internal.diagram;

import dev.unjoin.analyzer.internal.audit.Audit;
import dev.unjoin.analyzer.internal.audit.Link;
import java.util.Comparator;
import java.util.HashSet;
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

    /** A reference whose ends name entities. It is optional where it can be NULL. */
    public record Relationship(Link link, boolean optional, long orphanRows) {
        public String from() {
            return link.from().table();
        }

        public String to() {
            return link.to().table();
        }
    }

    public static EntityGraph of(Audit audit) {
        return new GraphBuilder(audit, true).build();
    }

    /** The tables as they are, without their hidden entities. */
    public static EntityGraph ofTables(Audit audit) {
        return new GraphBuilder(audit, false).build();
    }

    /** The entities with the most references to and from them, and the references among those. */
    public EntityGraph mostConnected(int limit) {
        Map<String, Long> degrees = relationships.stream()
                .flatMap(relationship -> Stream.of(relationship.from(), relationship.to()))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        List<Entity> kept = entities.stream()
                .sorted(Comparator.<Entity>comparingLong(entity -> degrees.getOrDefault(entity.name(), 0L))
                        .thenComparingLong(Entity::rows)
                        .reversed())
                .limit(limit)
                .toList();
        Set<String> names = kept.stream().map(Entity::name).collect(Collectors.toSet());
        return new EntityGraph(
                kept,
                relationships.stream()
                        .filter(relationship ->
                                names.contains(relationship.from()) && names.contains(relationship.to()))
                        .toList());
    }

    /** One table's entities, and those that they refer to or are referred to by. */
    public EntityGraph around(String table) {
        Set<String> own = entities.stream()
                .filter(entity -> entity.table().equals(table))
                .map(Entity::name)
                .collect(Collectors.toSet());
        List<Relationship> touching = relationships.stream()
                .filter(relationship -> own.contains(relationship.from()) || own.contains(relationship.to()))
                .toList();
        Set<String> shown = new HashSet<>(own);
        touching.forEach(relationship -> shown.addAll(List.of(relationship.from(), relationship.to())));
        return new EntityGraph(
                entities.stream()
                        .filter(entity -> shown.contains(entity.name()))
                        .toList(),
                touching);
    }
}
