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
 * @param unkeyed columns that are to be unnested, and so cannot be part of a key
 */
public record UserConstraints(
        ColumnSet key,
        List<ColumnSet> splits,
        List<ColumnSet> merges,
        Map<Integer, ColumnSet> homes,
        ColumnSet unkeyed) {
    public static final UserConstraints NONE = new UserConstraints(ColumnSet.EMPTY, List.of(), List.of(), Map.of());

    public UserConstraints(
            ColumnSet key, List<ColumnSet> splits, List<ColumnSet> merges, Map<Integer, ColumnSet> homes) {
        this(key, splits, merges, homes, ColumnSet.EMPTY);
    }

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
        return new UserConstraints(key, all, merges, homes, unkeyed);
    }

    public UserConstraints withHomes(Map<Integer, ColumnSet> more) {
        Map<Integer, ColumnSet> all = new HashMap<>(more);
        all.putAll(homes);
        return new UserConstraints(key, splits, merges, all, unkeyed);
    }

    /** Gathers columns that are to be unnested in the tables of these keys. */
    public UserConstraints gathering(Map<Integer, ColumnSet> nested) {
        return new UserConstraints(
                key, splits, merges, withHomes(nested).homes, unkeyed.with(ColumnSet.of(nested.keySet())));
    }
}
