package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.names.TidyNames;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.shape.SharedTable;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.IdentifierResolver;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Decides which source columns get another name in which table of a design. */
public final class ColumnRenames {
    private final SourceTable source;
    private final int maxBytes;
    private final Set<String> systemColumns;

    /** The engine keeps the {@code systemColumns} for itself. */
    public ColumnRenames(SourceTable source, int maxBytes, Set<String> systemColumns) {
        this.source = source;
        this.maxBytes = maxBytes;
        this.systemColumns = systemColumns;
    }

    /**
     * By table, the new name of each column that has one.
     *
     * @param wanted the same, as the user typed it
     * @param tidy whether the entities' other columns lose their prefix, where the shorter name is free
     */
    public Map<String, Map<String, String>> of(
            List<TableDesign> design, Shapes shapes, Map<String, Map<String, String>> wanted, boolean tidy) {
        Map<String, Map<String, String>> renames = new HashMap<>();
        for (TableDesign table : design) {
            boolean entity = !table.equals(design.get(0));
            renames.put(
                    table.name(),
                    of(
                            table,
                            wanted.getOrDefault(table.name(), Map.of()),
                            tidy && entity ? tidyNames(table, shapes) : Map.of()));
        }
        return renames;
    }

    /** A role's columns have lost the role's prefix already, and now lose that of the shared table. */
    private static Map<String, String> tidyNames(TableDesign table, Shapes shapes) {
        Optional<SharedTable> shared = shapes.sharing(table.name());
        if (shared.isEmpty()) {
            return TidyNames.of(table);
        }
        Map<String, String> names = shared.get().namesIn(table.name());
        UnaryOperator<List<String>> there =
                columns -> columns.stream().map(names::get).toList();
        Map<String, String> shorter = TidyNames.of(
                new TableDesign(shared.get().name(), there.apply(table.key()), there.apply(table.columns())));
        Map<String, String> tidy = new LinkedHashMap<>();
        names.forEach((source, name) -> Optional.ofNullable(shorter.get(name))
                .filter(other -> !names.containsValue(other))
                .ifPresent(other -> tidy.put(source, other)));
        return tidy;
    }

    private Map<String, String> of(TableDesign table, Map<String, String> wanted, Map<String, String> tidy) {
        List<String> held =
                Stream.concat(table.key().stream(), table.columns().stream()).toList();
        Map<String, String> renames = new TreeMap<>();
        wanted.forEach((typed, name) -> renames.put(resolve(table, held, typed), name));
        UniqueNames taken = UniqueNames.besides(
                held.stream().filter(column -> !renames.containsKey(column)).toList());
        renames.forEach((column, name) -> {
            if (name.isBlank() || name.getBytes(StandardCharsets.UTF_8).length > maxBytes) {
                throw invalid(table, column, "needs a name of 1 to " + maxBytes + " bytes. Give it one.");
            }
            if (systemColumns.contains(name) || !taken.reserve(name)) {
                throw invalid(table, column, "cannot be called " + name + ", which is taken. Choose another name.");
            }
        });
        tidy.forEach((column, name) -> {
            if (!renames.containsKey(column) && !systemColumns.contains(name) && taken.reserve(name)) {
                renames.put(column, name);
            }
        });
        return renames;
    }

    private String resolve(TableDesign table, List<String> held, String typed) {
        List<String> all = source.columns().stream().map(SourceColumn::name).toList();
        String column = all.contains(typed) ? typed : IdentifierResolver.column(typed, all, source.name());
        if (!held.contains(column)) {
            throw invalid(table, column, "is renamed, but belongs to another table. Rename it there.");
        }
        return column;
    }

    private static UnjoinException invalid(TableDesign table, String column, String fault) {
        return Message.of("In the design's table " + table.name() + ", the column " + column + " " + fault)
                .failure(ErrorCode.INVALID_DESIGN);
    }
}
