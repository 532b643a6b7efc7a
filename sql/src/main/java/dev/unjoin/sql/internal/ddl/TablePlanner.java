package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.catalog.Nullability;
import dev.unjoin.sql.internal.count.Relation;
import dev.unjoin.sql.internal.count.ShapeQueries;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a proved design into tables that the engine can hold. Keys stay natural wherever that is safe. Single use. */
public final class TablePlanner {
    /** A mean length in the sample above which the longest value may be too long for a key. */
    private static final int SUSPECT_KEY_BYTES = 100;

    private final Session session;
    private final Relation relation;
    private final boolean willFill;
    private final Map<String, Column> facts = new HashMap<>();
    private final Map<String, SourceColumn> declared = new HashMap<>();
    private final Map<String, PhysicalTable> planned = new HashMap<>();
    private final Map<String, Map<String, String>> renames;
    private final Set<String> required;
    private final UniqueNames columnNames;
    private final ShapeQueries shapeQueries;
    private final Shapes shapes;

    /**
     * Prepares to plan one design.
     *
     * @param renames as {@link ColumnRenames} gives them
     * @param willFill whether the tables are about to hold the data, which is worth a scan to rule out long keys
     */
    public TablePlanner(
            Session session,
            Relation relation,
            List<Column> columns,
            long rows,
            Shapes shapes,
            Map<String, Map<String, String>> renames,
            boolean willFill) {
        this.renames = renames;
        this.session = session;
        this.relation = relation;
        this.willFill = willFill;
        this.shapes = shapes;
        this.shapeQueries =
                ShapeQueries.of(session, relation, column -> facts(column).nulls() == rows);
        MigrationDialect dialect = session.dialect().migrations();
        columns.forEach(column -> facts.put(column.name(), column));
        relation.source().columns().forEach(column -> declared.put(column.name(), column));
        this.columnNames = UniqueNames.besides(declared.keySet(), session.withConnection(dialect::maxNameBytes));
        renames.values().forEach(table -> table.values().forEach(columnNames::reserve));
        // A file declares nothing, so its data decides.
        this.required = session.readsFile()
                ? Set.copyOf(declared.keySet())
                : Nullability.declaredNotNull(session, relation.source().name());
    }

    /**
     * Plans the tables.
     *
     * @param beside gives the catalog and schema of the new tables
     */
    public PhysicalDesign plan(List<SuggestedTable> design, TableName beside, UniqueNames names) {
        List<SuggestedTable> tables = connected(design);
        Function<String, TableName> naming =
                wanted -> new TableName(beside.catalog(), beside.schema(), names.take(wanted, "", "_new"));
        List<String> order = shapes.order(tables).orElseThrow();
        Map<String, SuggestedTable> byName =
                tables.stream().collect(Collectors.toMap(SuggestedTable::name, table -> table));
        ChildPlanner children = new ChildPlanner(session, shapeQueries, shapes.unnested(), columnNames);
        List<PhysicalTable> stored = new ArrayList<>();
        // Referenced tables first: they are needed first, and have the first claim to a name.
        for (int index = order.size() - 1; index >= 0; index--) {
            String wanted = order.get(index);
            TableName name = naming.apply(wanted);
            Optional<SharedTable> shared = shapes.shared().stream()
                    .filter(one -> one.name().equals(wanted))
                    .findFirst();
            List<SuggestedTable> roles = shared.map(SharedTable::roles).orElse(List.of(wanted)).stream()
                    .map(byName::get)
                    .toList();
            List<PhysicalTable> parts = shared.isPresent()
                    ? planShared(shared.get(), roles, name)
                    : List.of(plan(roles.get(0), name, obstacle(roles.get(0))));
            for (PhysicalTable part : parts) {
                planned.put(part.design().name(), children.asParent(part));
            }
            stored.add(0, planned(roles.get(0).name()));
        }
        return new PhysicalDesign(
                tables.stream().map(table -> planned(table.name())).toList(),
                stored,
                shapes.unnested().stream()
                        .map(nested -> children.child(nested, planned(nested.parent()), naming.apply(nested.name())))
                        .toList(),
                shapes);
    }

    /** If one role's key is unfit, or they are together, all get a generated one. */
    private List<PhysicalTable> planShared(SharedTable shared, List<SuggestedTable> roles, TableName name) {
        Optional<String> unfit = roles.stream()
                .flatMap(role -> obstacle(role).stream())
                .findFirst()
                .or(() -> new KeyEligibility(session, relation)
                        .obstacle(shared, roles.stream().map(shapes::key).toList(), shapeQueries));
        return new SharedPlanner(shared, shapes, shapeQueries, columnNames)
                .merge(roles.stream().map(role -> plan(role, name, unfit)).toList());
    }

    private Optional<String> obstacle(SuggestedTable table) {
        return table.key().isEmpty()
                ? Optional.empty()
                : new KeyEligibility(session, relation).obstacle(table, willFill || looksLong(table.key()));
    }

    /** A partial result can lack the table that referred to another. The row-level table can refer to any. */
    private static List<SuggestedTable> connected(List<SuggestedTable> design) {
        SuggestedTable root = design.get(0);
        Set<String> columns = new LinkedHashSet<>(root.columns());
        List<String> references = new ArrayList<>(root.references());
        for (SuggestedTable table : design.subList(1, design.size())) {
            if (design.stream().noneMatch(other -> other.references().contains(table.name()))) {
                columns.addAll(table.key());
                references.add(table.name());
            }
        }
        root.key().forEach(columns::remove);
        List<SuggestedTable> tables = new ArrayList<>(design);
        tables.set(
                0,
                new SuggestedTable(
                        root.name(),
                        root.key(),
                        List.copyOf(columns),
                        root.rows(),
                        root.exact(),
                        root.nullKey(),
                        root.alternateKeys(),
                        references,
                        root.evidence(),
                        root.repeatedValuesRemoved()));
        return tables;
    }

    private PhysicalTable plan(SuggestedTable table, TableName name, Optional<String> unfit) {
        boolean keepsNulls = table.nullKey() == SuggestedTable.NullKey.KEPT;
        Optional<String> surrogate = table.key().isEmpty() || unfit.isPresent() || keepsNulls
                ? Optional.of(columnNames.take(table.name(), "_id", "_key"))
                : Optional.empty();
        List<PhysicalTable> references =
                table.references().stream().map(this::planned).toList();

        // Where a table has no row for a NULL key, all its columns are NULL; so equal counts mean no other NULLs.
        long absent = absentRows(table);
        List<SourceColumn> columns = new ArrayList<>();
        Set<String> neverNull = new HashSet<>();
        surrogate.ifPresent(column -> columns.add(generated(column)));
        for (String column : heldColumns(table, references)) {
            columns.add(Objects.requireNonNull(declared.get(column)));
            if (facts(column).nulls() == absent) {
                neverNull.add(column);
            }
        }
        for (PhysicalTable target : references) {
            target.surrogate().ifPresent(column -> columns.add(generated(column)));
            target.surrogate()
                    .filter(column -> absentRows(target.design()) <= absent)
                    .ifPresent(neverNull::add);
        }
        Set<String> notNull = new HashSet<>(surrogate.map(List::of).orElse(table.key()));
        neverNull.stream().filter(column -> isRequired(column, references)).forEach(notNull::add);
        neverNull.removeAll(notNull);

        List<String> notes = new ArrayList<>();
        if (!name.name().equals(shapes.storedName(table.name()))) {
            notes.add("The name " + shapes.storedName(table.name()) + " is taken or too long.");
        }
        surrogate.ifPresent(column -> notes.add(
                table.key().isEmpty()
                        ? column + " is generated, as the rows have no key of their own."
                        : column + " is generated to stand for " + String.join(", ", table.key()) + ": "
                                + unfit.orElse("rows with a NULL in it must be kept") + "."));
        if (!table.exact()) {
            notes.add("Some columns only nearly depend on the key. A migration leaves them with the rows.");
        }
        List<String> unique = keepsNulls && unfit.isEmpty() ? table.key() : List.of();
        return new PhysicalTable(
                name,
                table,
                surrogate,
                columns,
                renames.getOrDefault(table.name(), Map.of()),
                notNull,
                neverNull,
                unique,
                references,
                String.join(" ", notes));
    }

    /** A NULL reference would show NULL in every column behind it, so one of those that is NOT NULL rules it out. */
    private boolean isRequired(String column, List<PhysicalTable> references) {
        return required.contains(column)
                || references.stream()
                        .filter(target -> target.primaryKey().contains(column))
                        .anyMatch(target -> target.reach().stream()
                                .flatMap(reached -> reached.sourceColumns().stream())
                                .anyMatch(behind -> required.contains(behind)
                                        && !target.primaryKey().contains(behind)));
    }

    /** A generated key replaces the columns that it stands for, except those that another key needs. */
    private static List<String> heldColumns(SuggestedTable table, List<PhysicalTable> references) {
        Set<String> replaced = new HashSet<>();
        references.forEach(target -> replaced.addAll(target.design().key()));
        references.forEach(target -> target.primaryKey().forEach(replaced::remove));
        return Stream.concat(
                        table.key().stream(), table.columns().stream().filter(column -> !replaced.contains(column)))
                .toList();
    }

    private long absentRows(SuggestedTable table) {
        return table.nullKey() == SuggestedTable.NullKey.NO_ROW
                ? facts(table.key().get(0)).nulls()
                : 0;
    }

    private boolean looksLong(List<String> key) {
        return key.stream()
                        .mapToDouble(column -> facts(column).estimatedBytes())
                        .sum()
                > SUSPECT_KEY_BYTES;
    }

    private SourceColumn generated(String name) {
        String type = session.dialect().migrations().surrogateType();
        return new SourceColumn(name, type, ColumnKind.INTEGER, Equality.EXACT, false, null, null);
    }

    private Column facts(String column) {
        return Objects.requireNonNull(facts.get(column));
    }

    private PhysicalTable planned(String table) {
        return Objects.requireNonNull(planned.get(table));
    }
}
