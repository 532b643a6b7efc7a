package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A design as the engine will hold it.
 *
 * @param parts one for each table of the design, in its order. The roles of a shared table all have its name
 * @param stored one part for each table to create, each before those it references: of a shared table, the widest role
 */
public record PhysicalDesign(
        List<PhysicalTable> parts, List<PhysicalTable> stored, List<ChildTable> children, Shapes shapes) {
    public PhysicalTable rowLevel() {
        return parts.get(0);
    }

    /** All tables to create, each before those it references. */
    public List<PhysicalTable> tables() {
        return Stream.concat(children.stream().map(ChildTable::table), stored.stream())
                .toList();
    }

    /** The parts that fill a table, the widest first. There are several only for a shared table, and none for a child. */
    public List<PhysicalTable> roles(PhysicalTable table) {
        return parts.stream()
                .filter(part -> part.name().equals(table.name()))
                .sorted(Comparator.comparingInt(part -> shared(part)
                        .map(one -> one.roles().indexOf(part.design().name()))
                        .orElse(0)))
                .toList();
    }

    public Optional<SharedTable> shared(PhysicalTable part) {
        return shapes.sharing(part.design().name());
    }

    public Optional<ChildTable> asChild(PhysicalTable table) {
        return children.stream()
                .filter(child -> child.table().name().equals(table.name()))
                .findFirst();
    }

    /** The child to which a source column has moved from this table. */
    public Optional<ChildTable> childWith(PhysicalTable parent, String column) {
        return children.stream()
                .filter(child -> child.parent().name().equals(parent.name())
                        && child.nested().columns().contains(column))
                .findFirst();
    }

    public boolean hasChildren(PhysicalTable parent) {
        return children.stream().anyMatch(child -> child.parent().name().equals(parent.name()));
    }
}
