package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.model.SuggestedTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What the roles of a shared table must have in common, whatever their values. */
final class RoleRules {
    private final Placements design;

    RoleRules(Placements design) {
        this.design = design;
    }

    /** A NULL key identifies nothing, so a table that keeps a row for it is no role. */
    boolean canBeRole(SuggestedTable table) {
        return !table.equals(design.root()) && table.exact() && table.nullKey() != SuggestedTable.NullKey.KEPT;
    }

    /** The first role of a table that cannot be shared, if there is one. */
    Optional<String> misfit(List<SharedTable> all) {
        Shapes shapes = new Shapes(all, List.of());
        for (int count = 1; count <= all.size(); count++) {
            SharedTable shared = all.get(count - 1);
            Optional<String> odd = shared.roles().stream()
                    .filter(role -> !refersAlike(shapes, shared, role))
                    .findFirst();
            if (odd.isPresent()) {
                return odd;
            }
            if (new Shapes(all.subList(0, count), List.of())
                    .order(design.tables())
                    .isEmpty()) {
                return Optional.of(Name.last(shared.roles()));
            }
        }
        return Optional.empty();
    }

    /** A foreign key of the shared table binds the rows of every role that has its columns. */
    private boolean refersAlike(Shapes shapes, SharedTable shared, String role) {
        Collection<String> held = shared.namesIn(role).values();
        Set<Map.Entry<String, List<String>>> wanted = references(
                        shapes, shared, shared.roles().get(0))
                .stream()
                .filter(reference -> held.containsAll(reference.getValue()))
                .collect(Collectors.toSet());
        return wanted.equals(references(shapes, shared, role));
    }

    /** Each as the stored table that is referred to, and the columns of the shared table that refer to it. */
    private Set<Map.Entry<String, List<String>>> references(Shapes shapes, SharedTable shared, String role) {
        Map<String, String> names = shared.namesIn(role);
        return design.table(role).references().stream()
                .map(target -> Map.entry(
                        shapes.storedName(target),
                        shapes.key(design.table(target)).stream()
                                .map(names::get)
                                .toList()))
                .collect(Collectors.toSet());
    }
}
