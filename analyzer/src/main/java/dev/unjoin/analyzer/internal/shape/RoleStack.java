package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds a shared table role by role, the widest first. Its columns go by those of the first role until it is named. */
record RoleStack(SharedTable table) {
    static RoleStack of(SuggestedTable widest) {
        List<StackedColumn> columns = Stream.concat(widest.key().stream(), widest.columns().stream())
                .map(column -> new StackedColumn(column, Map.of(widest.name(), column)))
                .toList();
        return new RoleStack(new SharedTable(widest.name(), List.of(widest.name()), columns, 0));
    }

    /**
     * Adds a role, unless it has a column that the last one lacks.
     *
     * @param match for each of its columns, that of {@code anchor}, which is a role already
     */
    Optional<RoleStack> with(String role, String anchor, Map<String, String> match) {
        List<StackedColumn> columns = new ArrayList<>();
        for (StackedColumn column : table.columns()) {
            Map<String, String> sources = new LinkedHashMap<>(column.sources());
            match.forEach((own, anchors) -> {
                if (anchors.equals(column.sources().get(anchor))
                        && column.source(Name.last(table.roles())).isPresent()) {
                    sources.put(role, own);
                }
            });
            columns.add(new StackedColumn(column.name(), sources));
        }
        List<String> roles =
                Stream.concat(table.roles().stream(), Stream.of(role)).toList();
        return Optional.of(new SharedTable(table.name(), roles, columns, 0))
                .filter(wider -> wider.columnsOf(role).size() == match.size())
                .map(RoleStack::new);
    }

    /** The table under this name, with names for its columns that say nothing of any one role. */
    SharedTable named(String name, int keySize, Set<String> roleWords) {
        UniqueNames names = UniqueNames.besides(List.of());
        List<StackedColumn> columns = new ArrayList<>();
        for (StackedColumn column : table.columns()) {
            String wanted =
                    StackNames.ofSharedColumn(column.sourceColumns(), roleWords, name, columns.size() < keySize);
            columns.add(new StackedColumn(names.take(wanted), column.sources()));
        }
        return new SharedTable(name, table.roles(), columns, table.rows());
    }
}
