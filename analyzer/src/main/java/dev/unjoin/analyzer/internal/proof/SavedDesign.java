package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.shape.Shapes;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A design that was saved or written by hand, and is not yet proved.
 *
 * @param source absent from a design written by hand
 * @param excludedColumns those that its analysis left out
 * @param renames by table, the name that a source column gets there
 * @param notices what to say about the file that it was read from
 */
public record SavedDesign(
        Optional<TableName> source,
        Optional<String> filter,
        List<String> excludedColumns,
        List<TableDesign> tables,
        Shapes shapes,
        Map<String, Map<String, String>> renames,
        List<Notice> notices) {
    public static final SavedDesign NONE = of(List.of());

    public SavedDesign {
        excludedColumns = List.copyOf(excludedColumns);
        tables = List.copyOf(tables);
        renames = Map.copyOf(renames);
        notices = List.copyOf(notices);
    }

    public static SavedDesign of(List<TableDesign> tables) {
        return new SavedDesign(Optional.empty(), Optional.empty(), List.of(), tables, Shapes.NONE, Map.of(), List.of());
    }

    public SavedDesign withRename(String table, String column, String name) {
        if (tables.stream().noneMatch(known -> known.name().equals(table))) {
            throw Message.of("The design has no table " + table + ". Name one of "
                            + Words.some(tables.stream().map(TableDesign::name).toList(), 8) + ".")
                    .failure(ErrorCode.INVALID_DESIGN);
        }
        Map<String, String> columns = new TreeMap<>(renames.getOrDefault(table, Map.of()));
        columns.put(column, name);
        Map<String, Map<String, String>> all = new HashMap<>(renames);
        all.put(table, columns);
        return new SavedDesign(source, filter, excludedColumns, tables, shapes, all, notices);
    }
}
