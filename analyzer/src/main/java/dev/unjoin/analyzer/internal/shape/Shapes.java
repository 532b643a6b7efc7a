package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.model.SuggestedTable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What a design holds beyond tables of source columns. */
public record Shapes(List<SharedTable> shared, List<Nested> nested) {
    public static final Shapes NONE = new Shapes(List.of(), List.of());

    public Shapes {
        shared = List.copyOf(shared);
        nested = List.copyOf(nested);
    }

    /** The groups and lists whose child tables are part of the design. */
    public List<Nested> unnested() {
        return nested.stream().filter(Nested::unnested).toList();
    }

    /** Whether a design with these tables has more than one to make. */
    public boolean splits(List<SuggestedTable> tables) {
        return tables.size() > 1 || !unnested().isEmpty();
    }

    /** The shared table of which this table of the design is a role. */
    public Optional<SharedTable> sharing(String table) {
        return shared.stream().filter(one -> one.roles().contains(table)).findFirst();
    }

    /** The name under which a table of the design is stored. */
    public String storedName(String table) {
        return sharing(table).map(SharedTable::name).orElse(table);
    }

    /** Whether the column has moved from this table to a child of it. */
    public boolean isUnnested(String table, String column) {
        return unnested().stream()
                .anyMatch(
                        child -> child.parent().equals(table) && child.columns().contains(column));
    }

    /**
     * The stored names of the design's tables, each before those it references.
     *
     * @return empty if shared tables refer to each other in a circle
     */
    public Optional<List<String>> order(List<SuggestedTable> tables) {
        Map<String, Set<String>> referrers = new LinkedHashMap<>();
        tables.forEach(table -> referrers.put(storedName(table.name()), new HashSet<>()));
        for (SuggestedTable table : tables) {
            table.references()
                    .forEach(target -> Objects.requireNonNull(referrers.get(storedName(target)))
                            .add(storedName(table.name())));
        }
        Set<String> placed = new LinkedHashSet<>();
        while (!referrers.isEmpty()) {
            Optional<String> next = referrers.entrySet().stream()
                    .filter(table -> placed.containsAll(table.getValue()))
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (next.isEmpty()) {
                return Optional.empty();
            }
            placed.add(next.get());
            referrers.remove(next.get());
        }
        return Optional.of(List.copyOf(placed));
    }

    /** A table's key, which all roles of a shared table have in the same order. */
    public List<String> key(SuggestedTable table) {
        return sharing(table.name())
                .map(one -> one.columnsOf(table.name()).subList(0, table.key().size()))
                .orElse(table.key());
    }
}
