package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.analyzer.internal.shape.StackedColumn;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.sql.internal.count.ShapeQueries;
import dev.unjoin.sql.internal.migration.NestingDialect;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jooq.impl.DSL;

/** Moves repeating groups and lists from planned tables to child tables. */
final class ChildPlanner {
    private final Session session;
    private final ShapeQueries queries;
    private final List<Nested> unnested;
    private final UniqueNames columnNames;
    private final Set<String> irregular = new HashSet<>();

    /** Counts the cells that each list's elements would not give back. */
    ChildPlanner(Session session, ShapeQueries queries, List<Nested> unnested, UniqueNames columnNames) {
        this.session = session;
        this.queries = queries;
        this.unnested = unnested;
        this.columnNames = columnNames;
        unnested.stream()
                .filter(this::hasIrregularCells)
                .forEach(list -> irregular.add(list.columns().get(0)));
    }

    private boolean hasIrregularCells(Nested nested) {
        try {
            return nested.list().isPresent()
                    && session.counts(
                                            "checking the lists in "
                                                    + nested.columns().get(0),
                                            DSL.selectCount()
                                                    .from(queries.irregularCells(nested)
                                                            .asTable("d")))[0]
                            > 0;
        } catch (BudgetExceeded spent) {
            return true;
        }
    }

    /** The table without the columns that move. It keeps a list's column for the irregular cells, if there are any. */
    PhysicalTable asParent(PhysicalTable table) {
        Set<String> moved = unnested.stream()
                .filter(nested -> nested.parent().equals(table.design().name()))
                .flatMap(nested -> nested.columns().stream())
                .collect(Collectors.toSet());
        if (moved.isEmpty()) {
            return table;
        }
        Map<String, String> renames = new HashMap<>(table.renames());
        StringBuilder note = new StringBuilder(table.note());
        for (String column : table.columnNames()) {
            if (moved.contains(column) && irregular.contains(column)) {
                renames.put(column, columnNames.take(table.nameOf(column), "_verbatim"));
                note.append(" ")
                        .append(renames.get(column))
                        .append(" keeps a cell as it was written where its elements alone would not give it back.");
            }
        }
        UnaryOperator<Set<String>> staying = columns ->
                columns.stream().filter(column -> !moved.contains(column)).collect(Collectors.toSet());
        return new PhysicalTable(
                table.name(),
                table.design(),
                table.surrogate(),
                table.columns().stream()
                        .filter(column -> !moved.contains(column.name()) || irregular.contains(column.name()))
                        .toList(),
                renames,
                staying.apply(table.notNull()),
                staying.apply(table.neverNull()),
                table.unique(),
                table.references(),
                note.toString().strip());
    }

    ChildTable child(Nested nested, PhysicalTable parent, TableName name) {
        List<SourceColumn> columns =
                new ArrayList<>(parent.primaryKey().stream().map(parent::column).toList());
        UniqueNames taken = UniqueNames.besides(parent.primaryKey(), columnNames.maxBytes());
        String index = columnNames.take(nested.index());
        Map<String, String> renames = new HashMap<>(Map.of(index, taken.take(nested.index())));
        columns.add(
                nested.isNumbered()
                        ? new SourceColumn(index, "integer", ColumnKind.INTEGER, Equality.EXACT, false, null, null)
                        : new SourceColumn(
                                index, nesting().labelType(), ColumnKind.TEXT, Equality.EXACT, false, null, null));
        List<String> key = columns.stream().map(SourceColumn::name).toList();
        List<PhysicalTable> references = new ArrayList<>(List.of(parent));
        for (StackedColumn field : nested.fields()) {
            columns.add(column(nested, field));
            renames.put(field.firstSource(), taken.take(field.name()));
            target(parent, field).ifPresent(references::add);
        }
        List<String> fields =
                nested.fields().stream().map(StackedColumn::firstSource).toList();
        Set<String> notNull = new HashSet<>(key);
        // A row is there only for a value, unless it is a NULL in an array.
        if (fields.size() == 1 && !nested.list().equals(Optional.of(ListFormat.ARRAY))) {
            notNull.addAll(fields);
        }
        SuggestedTable design = new SuggestedTable(
                nested.name(),
                key,
                fields,
                nested.rows(),
                true,
                SuggestedTable.NullKey.NEVER,
                List.of(),
                List.of(),
                List.of(),
                0);
        PhysicalTable table = new PhysicalTable(
                name,
                design,
                Optional.empty(),
                columns,
                renames,
                notNull,
                Set.of(),
                List.of(),
                references,
                "In the source, " + nested.description() + ".");
        return new ChildTable(table, parent, nested, index, irregular.contains(fields.get(0)));
    }

    private SourceColumn column(Nested nested, StackedColumn field) {
        SourceColumn first = queries.values().column(field.firstSource());
        return CommonType.retyped(
                first,
                nested.list()
                        .map(format -> nesting().element(first, format))
                        .orElseGet(() -> queries.commonType(field.sourceColumns()))
                        .orElseThrow());
    }

    /** The one table that all the field's columns refer to, if they do. */
    private static Optional<PhysicalTable> target(PhysicalTable parent, StackedColumn field) {
        List<PhysicalTable> targets = field.sourceColumns().stream()
                .flatMap(column -> parent.references().stream()
                        .filter(target -> target.primaryKey().equals(List.of(column)))
                        .limit(1))
                .toList();
        return targets.size() == field.sources().size()
                        && targets.stream().map(PhysicalTable::name).distinct().count() == 1
                ? Optional.of(targets.get(0))
                : Optional.empty();
    }

    private NestingDialect nesting() {
        return queries.values().nesting();
    }
}
