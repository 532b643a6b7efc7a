package dev.unjoin.analyzer.internal.audit;

import java.util.List;
import java.util.Map;

/**
 * What the catalog says of a table, for its readers.
 *
 * @param comment empty if it has none
 * @param columnComments by column, for those that have one
 */
public record TableDocumentation(String comment, Map<String, String> columnComments, List<Index> indexes) {
    public static final TableDocumentation NONE = new TableDocumentation("", Map.of(), List.of());

    public String commentOn(String column) {
        return columnComments.getOrDefault(column, "");
    }
}
