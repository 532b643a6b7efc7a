package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.UnjoinException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that the shared and child tables of a saved design fit its tables, and fills in what was left out. */
public final class SavedShapes {
    private final TableMetadata metadata;
    private final Placements design;
    private final RoleRules rules;
    private final RoleMatcher matcher;
    private final ShapeProbe probe;
    private final UniqueNames names;

    public SavedShapes(TableMetadata metadata, List<SuggestedTable> tables, ShapeProbe probe) {
        this(metadata, tables, new RoleMatcher(metadata, new RowSample(0), probe), probe);
    }

    SavedShapes(TableMetadata metadata, List<SuggestedTable> tables, RoleMatcher matcher, ShapeProbe probe) {
        this.metadata = metadata;
        this.design = new Placements(tables);
        this.rules = new RoleRules(design);
        this.matcher = matcher;
        this.probe = probe;
        this.names =
                UniqueNames.besides(tables.stream().map(SuggestedTable::name).toList());
    }

    public List<SharedTable> shared(List<SharedTable> saved) {
        Set<String> seen = new HashSet<>();
        List<SharedTable> all = new ArrayList<>();
        for (SharedTable table : saved) {
            if (!table.roles().contains(table.name()) && !names.reserve(table.name())) {
                throw invalidShared(table, "has the name of another table");
            }
            for (String role : table.roles()) {
                if (!seen.add(role)
                        || design.find(role).filter(rules::canBeRole).isEmpty()) {
                    throw invalidShared(
                            table,
                            "has the role " + role + ", which must be an entity of the design that is"
                                    + " shared only once, and has no values under a NULL key");
                }
            }
            if (table.roles().size() < 2) {
                throw invalidShared(table, "needs two roles or more");
            }
            all.add(aligned(table));
        }
        rules.misfit(all).ifPresent(role -> {
            throw invalidShared(
                    new Shapes(all, List.of()).sharing(role).orElseThrow(),
                    "has roles that refer to different tables, or to each other");
        });
        return all;
    }

    /** As {@link #shared}, and refuses roles that the data contradicts. */
    List<SharedTable> proved(List<SharedTable> saved, RoleProver prover) {
        List<SharedTable> all = new ArrayList<>();
        for (SharedTable table : shared(saved)) {
            int keySize = design.table(table.roles().get(0)).key().size();
            prover.disagreement(table, keySize).ifPresent(query -> {
                throw Message.of(
                                "The data contradicts the design: " + String.join(" and ", table.roles())
                                        + " disagree on a key that they share. To list such keys:\n" + query.indent(2)
                                        + "Repair these rows, or keep the roles apart with ",
                                Option.SEPARATE_ROLES,
                                ".")
                        .failure(ErrorCode.DESIGN_CONTRADICTED);
            });
            all.add(table.withRows(prover.rows(table, keySize)));
        }
        return all;
    }

    private SharedTable aligned(SharedTable saved) {
        List<SuggestedTable> roles = saved.roles().stream()
                .map(design::table)
                .sorted(Comparator.comparingInt(role -> -role.columns().size()))
                .toList();
        SuggestedTable first = roles.get(0);
        RoleStack stack = RoleStack.of(first);
        for (SuggestedTable role : roles.subList(1, roles.size())) {
            RoleStack before = stack;
            stack = (saved.columns().isEmpty() ? matcher.matchOnRequest(first, role) : given(saved, first, role))
                    .flatMap(match -> before.with(role.name(), first.name(), match))
                    .filter(wider ->
                            RoleFinder.haveTypes(wider.table(), first.key().size(), probe))
                    .orElseThrow(() -> invalidShared(
                            saved,
                            "needs a column of " + first.name() + ", of a like type, for each of " + role.name()));
        }
        SharedTable table = stack.named(saved.name(), first.key().size(), matcher.roleWords(first, roles.get(1)));
        Map<String, String> given = saved.namesIn(first.name());
        UniqueNames taken = UniqueNames.besides(List.of());
        return new SharedTable(
                table.name(),
                table.roles(),
                table.columns().stream()
                        .map(column -> new StackedColumn(
                                taken.take(given.getOrDefault(column.firstSource(), column.name())), column.sources()))
                        .toList(),
                0);
    }

    private static Optional<Map<String, String>> given(SharedTable saved, SuggestedTable first, SuggestedTable role) {
        Map<String, String> match = new LinkedHashMap<>();
        for (String column :
                Stream.concat(role.key().stream(), role.columns().stream()).toList()) {
            Optional<String> other = saved.counterpart(column, role.name(), first.name());
            if (other.isEmpty()
                    || first.key().contains(other.get()) != role.key().contains(column)) {
                return Optional.empty();
            }
            match.put(column, other.get());
        }
        return Optional.of(match).filter(all -> role.key().size() == first.key().size());
    }

    /** Each under the table that holds its columns. Call {@link #shared} first. */
    public List<Nested> nested(List<Nested> saved, Shapes roles) {
        Set<String> seen = new HashSet<>();
        List<Nested> all = new ArrayList<>();
        for (Nested given : saved) {
            Nested nested = given.fields().isEmpty() ? withFields(given) : given;
            List<String> sources = nested.fields().stream()
                    .flatMap(field -> field.sourceColumns().stream())
                    .toList();
            if (!sources.stream().allMatch(seen::add) || !Set.copyOf(sources).equals(Set.copyOf(nested.columns()))) {
                throw invalidNested(
                        nested,
                        "must have each of its \"columns\" in one of its \"fields\", and in no other child table");
            }
            SuggestedTable parent = design.tables().stream()
                    .filter(table -> table.columns().containsAll(sources))
                    .findFirst()
                    .filter(table -> roles.sharing(table.name()).isEmpty())
                    .filter(table -> nested.list().isEmpty() || !design.isInKey(sources.get(0)))
                    .orElseThrow(() -> invalidNested(
                            nested,
                            "needs " + Words.some(sources, 3)
                                    + " in one table that is not shared, and outside its key"));
            UniqueNames columns = UniqueNames.besides(parent.key());
            if (!names.reserve(nested.name()) || !nested.ownColumns().stream().allMatch(columns::reserve)) {
                throw invalidNested(nested, "has the name of another table, or two columns of one name");
            }
            all.add(nested.under(parent.name(), nested.name()));
        }
        return all;
    }

    /** Columns that are not all in series are each a label of their own. */
    private Nested withFields(Nested nested) {
        ColumnSet columns = metadata.set(nested.columns());
        List<Series> series = Series.in(metadata.names(metadata.all())).stream()
                .filter(one -> columns.containsAll(one.columns()))
                .toList();
        Group group = series.isEmpty() || !new Group(series).columns().equals(columns)
                ? Group.ofEach(columns, metadata)
                : new Group(series);
        Nested found = group.nested(metadata);
        return nested.withFields(found.index(), found.fields());
    }

    private static UnjoinException invalidShared(SharedTable table, String fault) {
        return Message.of("The shared table " + table.name() + " " + fault
                        + ". Mend it, or take it out of \"sharedTables\".")
                .failure(ErrorCode.INVALID_DESIGN);
    }

    private static UnjoinException invalidNested(Nested nested, String fault) {
        return Message.of(
                        "The child table " + nested.name() + " " + fault + ". Mend the design, or analyze again with ",
                        Option.UNNEST,
                        ".")
                .failure(ErrorCode.INVALID_DESIGN);
    }
}
