package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Draws the tables of one design. */
final class StoredTables {
    private final Shapes shapes;
    private final Map<String, SuggestedTable> design = new LinkedHashMap<>();
    private final Map<String, Column> columns = new HashMap<>();

    StoredTables(List<SuggestedTable> design, List<Column> columns, Shapes shapes) {
        this.shapes = shapes;
        design.forEach(table -> this.design.put(table.name(), table));
        columns.forEach(column -> this.columns.put(column.name(), column));
    }

    List<StoredTable> all() {
        List<StoredTable> tables = new ArrayList<>();
        for (SuggestedTable table : design.values()) {
            Optional<SharedTable> shared = shapes.sharing(table.name());
            if (shared.isEmpty() || shared.get().roles().get(0).equals(table.name())) {
                tables.add(stored(table));
            }
        }
        shapes.unnested().forEach(nested -> tables.add(child(nested)));
        return tables;
    }

    private StoredTable stored(SuggestedTable table) {
        List<String> held = Stream.concat(table.key().stream(), table.columns().stream())
                .filter(column -> !shapes.isUnnested(table.name(), column))
                .toList();
        boolean hasChild =
                shapes.unnested().stream().anyMatch(child -> child.parent().equals(table.name()));
        List<Column> key = table.key().isEmpty() && !hasChild ? List.of() : key(table);
        return new StoredTable(
                shapes.storedName(table.name()),
                shapes.sharing(table.name()).map(SharedTable::rows).orElse(table.rows()),
                key.stream().map(Column::name).toList(),
                Stream.concat(
                                key.stream(),
                                held.stream()
                                        .skip(table.key().size())
                                        .map(column -> column(column, name(table, column))))
                        .toList(),
                targets(table)
                        .filter(target -> held.containsAll(target.key()))
                        .map(target -> reference(names(table, shapes.key(target)), target))
                        .toList());
    }

    /** Rows without a key need a generated one for their children to refer to. */
    private List<Column> key(SuggestedTable table) {
        return table.key().isEmpty()
                ? List.of(new Column(
                        UniqueNames.besides(columns.keySet()).take(table.name(), "_id", "_key"),
                        "bigint",
                        ColumnKind.INTEGER,
                        0,
                        0))
                : table.key().stream()
                        .map(column -> column(column, name(table, column)))
                        .toList();
    }

    private StoredTable child(Nested nested) {
        SuggestedTable parent = Objects.requireNonNull(design.get(nested.parent()));
        List<Column> held = new ArrayList<>(key(parent));
        List<String> parentKey = held.stream().map(Column::name).toList();
        held.add(
                nested.isNumbered()
                        ? new Column(nested.index(), "integer", ColumnKind.INTEGER, 0, 0)
                        : new Column(nested.index(), "text", ColumnKind.TEXT, 0, 0));
        List<String> key = held.stream().map(Column::name).toList();
        List<StoredTable.Reference> references =
                new ArrayList<>(List.of(new StoredTable.Reference(parentKey, parent.name(), parentKey)));
        for (StackedColumn field : nested.fields()) {
            held.add(
                    nested.list().isPresent()
                            ? element(field, nested.list().get())
                            : column(field.firstSource(), field.name()));
            targets(parent)
                    .filter(target -> target.key().equals(List.of(field.firstSource())))
                    .filter(target -> shapes.sharing(target.name()).isPresent())
                    .forEach(target -> references.add(reference(List.of(field.name()), target)));
        }
        return new StoredTable(nested.name(), nested.rows(), key, held, references);
    }

    private Column element(StackedColumn field, ListFormat format) {
        String type = format.form() == ListFormat.Form.ARRAY
                ? column(field.firstSource(), field.name()).type().replace("[]", "")
                : "text";
        return new Column(field.name(), type, ColumnKind.TEXT, 0, 0);
    }

    private Stream<SuggestedTable> targets(SuggestedTable table) {
        return table.references().stream().map(design::get);
    }

    private StoredTable.Reference reference(List<String> from, SuggestedTable target) {
        return new StoredTable.Reference(from, shapes.storedName(target.name()), names(target, shapes.key(target)));
    }

    private List<String> names(SuggestedTable table, List<String> sources) {
        return sources.stream().map(column -> name(table, column)).toList();
    }

    private String name(SuggestedTable table, String column) {
        return shapes.sharing(table.name())
                .map(shared -> shared.namesIn(table.name()).get(column))
                .orElse(column);
    }

    private Column column(String source, String name) {
        Column column = Objects.requireNonNull(columns.get(source));
        return new Column(name, column.type(), column.kind(), column.nulls(), column.estimatedBytes());
    }
}
