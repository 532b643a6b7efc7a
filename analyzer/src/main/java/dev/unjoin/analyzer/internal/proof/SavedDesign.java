package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.model.TableDesign;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Optional;

/**
 * A design that was saved or written by hand, and is not yet proved.
 *
 * @param source absent from a design written by hand
 * @param excludedColumns those that its analysis left out
 */
public record SavedDesign(
        Optional<TableName> source, Optional<String> filter, List<String> excludedColumns, List<TableDesign> tables) {
    public SavedDesign {
        excludedColumns = List.copyOf(excludedColumns);
        tables = List.copyOf(tables);
    }

    public static SavedDesign of(List<TableDesign> tables) {
        return new SavedDesign(Optional.empty(), Optional.empty(), List.of(), tables);
    }
}
