package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the repeating groups and lists of a table, and the table of a design that each belongs to. */
final class NestedFinder {
    private final TableMetadata metadata;
    private final RowSample sample;
    private final ShapeProbe probe;
    private final GroupDetector detector;
    private final List<Group> groups;
    private final ColumnSet requested;

    /**
     * A group or list, and where it is.
     *
     * @param scattered whether the design has its columns in several tables or in a key, so that it cannot be unnested as it stands
     */
    record Found(Nested nested, boolean scattered) {}

    /** The {@code requested} columns count as nested on less evidence. */
    NestedFinder(TableMetadata metadata, long rows, RowSample sample, ShapeProbe probe, ColumnSet requested) {
        this.metadata = metadata;
        this.sample = sample;
        this.probe = probe;
        this.requested = requested;
        this.detector = new GroupDetector(metadata, rows, sample);
        this.groups = Group.of(Series.in(metadata.names(metadata.all())), metadata).stream()
                .flatMap(group -> detector
                        .likely(group)
                        .filter(likely ->
                                likely.columns().containsAll(group.columns().within(requested)))
                        .or(() -> Optional.of(group).filter(any -> any.columns().intersects(requested)))
                        .stream())
                .toList();
    }

    boolean hasGroups() {
        return !groups.isEmpty();
    }

    /** In the order of the source's columns. The child tables' names still lack their parents'. */
    List<Found> find(Placements design) {
        List<Found> found = new ArrayList<>();
        groups.forEach(group -> found.addAll(place(group, design)));
        ColumnSet grouped = ColumnSet.union(
                found.stream().map(group -> metadata.set(group.nested().columns())));
        for (int column : metadata.all().without(grouped)) {
            String name = metadata.columns().get(column).name();
            String element = StackNames.ofElement(name);
            list(column)
                    .map(format -> Nested.ofList(element, design.commonTable(List.of(name)), name, element, format))
                    .ifPresent(list -> found.add(new Found(list, design.isInKey(name))));
        }
        found.sort(Comparator.comparingInt(
                one -> metadata.set(one.nested().columns()).first()));
        return found;
    }

    private Optional<ListFormat> list(int column) {
        Column facts = metadata.columns().get(column);
        if (probe.isArray(facts.name())) {
            return Optional.of(ListFormat.ARRAY);
        }
        ListDetector lists = new ListDetector(sample, column);
        if (facts.kind() != ColumnKind.TEXT) {
            return lists.json()
                    .filter(format -> facts.type().toLowerCase(Locale.ROOT).startsWith("json"));
        }
        return lists.json()
                .or(lists::text)
                .or(() -> requested.contains(column) ? lists.textOnRequest() : Optional.empty());
    }

    /** A group's series may lie in several tables, and each of those has a group of its own. */
    private List<Found> place(Group group, Placements design) {
        Map<String, List<Series>> byTable = new LinkedHashMap<>();
        boolean scattered = false;
        for (Series field : group.fields()) {
            List<String> columns = metadata.names(field.columns());
            Optional<String> home = design.holder(columns);
            if (home.isPresent()) {
                byTable.computeIfAbsent(home.get(), unseen -> new ArrayList<>()).add(field);
            } else {
                scattered |= !design.areOneSharedColumn(columns);
            }
        }
        List<String> all = metadata.names(group.columns());
        boolean asked = group.columns().intersects(requested);
        // Else each is an attribute of another entity, and a join has numbered their names.
        boolean oneThing = all.stream().anyMatch(design::isInKey)
                ? !design.areKeysOfUnlikeTables(all)
                : detector.isLongOrThinsOut(group);
        if (scattered && (asked || (detector.standsTogether(group) && oneThing))) {
            return List.of(new Found(under(design.commonTable(all), group), true));
        }
        return scattered
                ? List.of()
                : byTable.entrySet().stream()
                        .map(table -> new Found(under(table.getKey(), new Group(table.getValue())), false))
                        .toList();
    }

    private Nested under(String table, Group group) {
        Nested nested = group.nested(metadata);
        return nested.under(table, nested.name());
    }
}
