package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Options;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the roles, repeating groups and lists in the designs of one table, and unnests those that are asked for. */
public final class ShapeFinder {
    /** Stands for every group and list, unless a column has this name. */
    public static final String ALL = "all";

    private final TableMetadata metadata;
    private final ShapeProbe probe;
    private final Options options;
    private final RoleMatcher matcher;
    private final RoleProver prover;
    private final NestedFinder nestedFinder;
    private final ColumnSet requested;
    private final boolean unnestsAll;

    /**
     * The shapes in one design.
     *
     * @param scattered by column, the key of the table to move it to before it can be unnested; empty for the row-level table
     */
    public record Result(Shapes shapes, Map<Integer, ColumnSet> scattered, List<Notice> notices) {}

    public ShapeFinder(
            TableMetadata metadata, long rows, RowSample sample, ShapeProbe probe, RoleProver prover, Options options) {
        this.metadata = metadata;
        this.probe = probe;
        this.options = options;
        this.unnestsAll = options.unnest().contains(ALL)
                && !metadata.names(metadata.all()).contains(ALL);
        this.requested = metadata.set(options.unnest().stream()
                .filter(name -> !(unnestsAll && name.equals(ALL)))
                .toList());
        this.matcher = new RoleMatcher(metadata, sample, probe);
        this.prover = prover;
        this.nestedFinder = new NestedFinder(metadata, rows, sample, probe, requested);
    }

    /** With {@code stem} for the name of the row-level table in those of its children. */
    public Result find(List<SuggestedTable> tables, String stem) {
        // Even roles that stay apart show which numbered columns refer to one entity.
        Shapes roles = options.separateRoles() && !nestedFinder.hasGroups() ? Shapes.NONE : roles(tables, Set.of());
        List<NestedFinder.Found> found = nestedFinder.find(new Placements(tables, roles));
        requireNested(found.stream().map(NestedFinder.Found::nested).toList());
        Map<Integer, ColumnSet> scattered = new HashMap<>();
        for (NestedFinder.Found one : found) {
            if (one.scattered() && isWanted(one.nested())) {
                ColumnSet home = metadata.set(grain(tables, one.nested()));
                metadata.set(one.nested().columns()).forEach(column -> scattered.put(column, home));
            }
        }
        if (!scattered.isEmpty()) {
            return new Result(Shapes.NONE, scattered, List.of());
        }
        Set<String> parents = found.stream()
                .map(NestedFinder.Found::nested)
                .filter(nested ->
                        isWanted(nested) && roles.sharing(nested.parent()).isPresent())
                .map(Nested::parent)
                .collect(Collectors.toCollection(TreeSet::new));
        List<SharedTable> shared = options.separateRoles()
                ? List.of()
                : parents.isEmpty() ? roles.shared() : roles(tables, parents).shared();
        List<Notice> notices = parents.isEmpty() || options.separateRoles()
                ? List.of()
                : List.of(
                        Message.of("Roles that have a child table are not shared: " + String.join(", ", parents) + ".")
                                .notice(Notice.Code.ROLES_APART));
        List<Nested> nested = found.stream().map(NestedFinder.Found::nested).toList();
        return new Result(new Shapes(shared, finish(tables, stem, shared, nested)), Map.of(), notices);
    }

    /** Proves what a saved design says, and adds what the options ask for. */
    public Shapes prove(List<SuggestedTable> tables, Shapes saved) {
        SavedShapes reader = new SavedShapes(metadata, tables, matcher, probe);
        List<SharedTable> shared = options.separateRoles() ? List.of() : reader.proved(saved.shared(), prover);
        Shapes roles = new Shapes(shared, List.of());
        List<Nested> nested = new ArrayList<>(saved.nested().stream()
                .filter(one -> one.unnested() || isWanted(one))
                .toList());
        if (!options.unnest().isEmpty()) {
            Set<String> known =
                    nested.stream().flatMap(one -> one.columns().stream()).collect(Collectors.toSet());
            List<Nested> further = nestedFinder.find(new Placements(tables, roles)).stream()
                    .map(NestedFinder.Found::nested)
                    .filter(one -> isWanted(one) && Collections.disjoint(one.columns(), known))
                    .toList();
            nested.addAll(named(tables, tables.get(0).name(), names(tables, shared, nested), further));
            requireNested(nested);
        }
        return new Shapes(
                shared,
                reader.nested(nested, roles).stream()
                        .map(one -> unnest(tables, one))
                        .toList());
    }

    /** Only the shared tables. */
    public Shapes roles(List<SuggestedTable> tables) {
        return options.separateRoles() ? Shapes.NONE : roles(tables, Set.of());
    }

    private Shapes roles(List<SuggestedTable> tables, Set<String> apart) {
        return new Shapes(
                new RoleFinder(new Placements(tables), matcher, prover, probe)
                        .find(apart, names(tables, List.of(), List.of())),
                List.of());
    }

    private List<Nested> finish(
            List<SuggestedTable> tables, String stem, List<SharedTable> shared, List<Nested> nested) {
        return named(tables, stem, names(tables, shared, List.of()), nested).stream()
                .map(one -> isWanted(one) ? unnest(tables, one) : one)
                .toList();
    }

    private UniqueNames names(List<SuggestedTable> tables, List<SharedTable> shared, List<Nested> nested) {
        return UniqueNames.besides(Stream.of(
                        Stream.of(metadata.name()),
                        tables.stream().map(SuggestedTable::name),
                        shared.stream().map(SharedTable::name),
                        nested.stream().map(Nested::name))
                .flatMap(Function.identity())
                .toList());
    }

    /** A child is named after its parent, and holds the parent's key beside its own columns. */
    private static List<Nested> named(
            List<SuggestedTable> tables, String stem, UniqueNames names, List<Nested> nested) {
        List<Nested> all = new ArrayList<>();
        for (Nested one : nested) {
            boolean underRows = one.parent().equals(tables.get(0).name());
            UniqueNames columns = UniqueNames.besides(
                    new Placements(tables).table(one.parent()).key());
            String index = columns.take(one.index());
            List<StackedColumn> fields = one.fields().stream()
                    .map(field -> new StackedColumn(columns.take(field.name()), field.sources()))
                    .toList();
            all.add(one.withFields(index, fields)
                    .under(one.parent(), names.take(StackNames.ofChild(underRows ? stem : one.parent(), one.name()))));
        }
        return all;
    }

    private Nested unnest(List<SuggestedTable> tables, Nested nested) {
        return nested.unnest(probe.childRows(nested, grain(tables, nested)));
    }

    private static List<String> grain(List<SuggestedTable> tables, Nested nested) {
        return nested.parent().equals(tables.get(0).name())
                ? List.of()
                : new Placements(tables).table(nested.parent()).key();
    }

    private boolean isWanted(Nested nested) {
        return unnestsAll || !Collections.disjoint(nested.columns(), metadata.names(requested));
    }

    private void requireNested(List<Nested> nested) {
        List<String> plain = new ArrayList<>(metadata.names(requested));
        nested.forEach(one -> plain.removeAll(one.columns()));
        if (!plain.isEmpty()) {
            throw Message.of(
                            "Cannot unnest " + plain.get(0) + ": it is in no series of columns, and "
                                    + (options.sampleRows() > 0
                                            ? "no sampled value is a list"
                                            : "lists in text are found only in a sample")
                                    + ". Drop this ",
                            Option.UNNEST,
                            ", or describe it under \"nested\" in a design file.")
                    .failure(ErrorCode.INVALID_OPTION);
        }
    }
}
