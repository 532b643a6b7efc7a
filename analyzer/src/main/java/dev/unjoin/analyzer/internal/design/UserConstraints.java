package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the user has decided.
 *
 * @param key the row key; empty to search for one
 * @param splits determinants to split off with all that they determine
 * @param merges determinants that get no table
 * @param homes by column, the key of the table that it must be in; an empty key for the row-level table
 */
public record UserConstraints(
        ColumnSet key, List<ColumnSet> splits, List<ColumnSet> merges, Map<Integer, ColumnSet> homes) {
    public static final UserConstraints NONE = new UserConstraints(ColumnSet.EMPTY, List.of(), List.of(), Map.of());

    /** The keys that must have a table. */
    public List<ColumnSet> requiredKeys() {
        return Stream.concat(splits.stream(), new TreeMap<>(homes).values().stream())
                .filter(required -> !required.isEmpty())
                .distinct()
                .toList();
    }

    public UserConstraints withSplits(List<ColumnSet> more) {
        List<ColumnSet> all =
                Stream.concat(splits.stream(), more.stream()).distinct().toList();
        return new UserConstraints(key, all, merges, homes);
    }

    public UserConstraints withHomes(Map<Integer, ColumnSet> more) {
        Map<Integer, ColumnSet> all = new HashMap<>(more);
        all.putAll(homes);
        return new UserConstraints(key, splits, merges, all);
    }
}
