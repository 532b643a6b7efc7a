package dev.unjoin.analyzer.internal.shape;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A column that takes the values of several source columns.
 *
 * @param sources the source column for each role of a shared table, or for each label of a repeating group, in order
 */
public record StackedColumn(String name, Map<String, String> sources) {
    public StackedColumn {
        sources = Collections.unmodifiableMap(new LinkedHashMap<>(sources));
    }

    public Optional<String> source(String roleOrLabel) {
        return Optional.ofNullable(sources.get(roleOrLabel));
    }

    public List<String> sourceColumns() {
        return List.copyOf(sources.values());
    }

    public String firstSource() {
        return sources.values().iterator().next();
    }
}
