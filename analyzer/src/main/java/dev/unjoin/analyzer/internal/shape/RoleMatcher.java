package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.analyzer.internal.sample.SharedKeys;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Guesses whether two tables of a design are one entity, and which of their columns correspond. */
final class RoleMatcher {
    /** So many different values that agree are no accident. Two scales of low, medium and high can be. */
    private static final double AGREEING_VALUES = 5;

    /** Small numbers agree by chance more often than words do. */
    private static final double WEIGHT_OF_A_NUMBER = 0.5;

    private static final int COLUMNS_OF_A_NAMESAKE = 3;

    private final ShapeProbe probe;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, List<String>> words = new HashMap<>();
    private final TableMetadata metadata;
    private final Optional<SharedKeys.Finder> sampled;

    /**
     * How two tables correspond.
     *
     * @param columns for each column of the narrower table, the one of the wider; the key first
     * @param sure whether they are one entity if they agree at all. Else they must also share many keys
     */
    record Match(Map<String, String> columns, boolean sure) {}

    RoleMatcher(TableMetadata metadata, RowSample sample, ShapeProbe probe) {
        this.metadata = metadata;
        this.probe = probe;
        this.sampled = sample.rows() > 0 ? Optional.of(new SharedKeys.Finder(sample)) : Optional.empty();
        for (Column column : metadata.columns()) {
            positions.put(column.name(), positions.size());
            words.put(column.name(), Name.of(column.name()).words());
        }
    }

    /** Whether so many shared keys, on which so many columns agree, show one entity. */
    static boolean isEnough(long sharedKeys, int columns) {
        return (double) sharedKeys * columns >= AGREEING_VALUES;
    }

    /** Those of one width in the order of their keys in the source. */
    Comparator<SuggestedTable> widestFirst() {
        return Comparator.<SuggestedTable>comparingInt(table -> -table.columns().size())
                .thenComparingInt(table -> positionsOf(table.key()).stream()
                        .mapToInt(Integer::intValue)
                        .sum());
    }

    /** With {@code implied}, tables that refer to these two are one entity already. */
    Optional<Match> match(SuggestedTable wide, SuggestedTable narrow, boolean implied) {
        Optional<Map<String, String>> keys = keys(wide, narrow);
        if (keys.isEmpty()) {
            return Optional.empty();
        }
        Optional<SharedKeys> shared = sampled.map(finder -> finder.of(
                positionsOf(keys.get().values()), positionsOf(keys.get().keySet())));
        BiPredicate<String, String> sameName = sameName(wide, narrow);
        BiPredicate<String, String> seenToAgree =
                (one, other) -> shared.filter(keysInBoth -> keysInBoth.agree(position(one), position(other)))
                        .isPresent();
        BiPredicate<String, String> agrees = (one, other) -> seenToAgree.test(one, other)
                || ((shared.isEmpty() || printDifferently(one, other)) && sameName.test(one, other));
        return pair(wide.columns(), narrow.columns(), agrees, false, sameName).flatMap(columns -> {
            boolean named = columns.entrySet().stream().allMatch(pair -> sameName.test(pair.getValue(), pair.getKey()));
            List<String> agreed = columns.entrySet().stream()
                    .filter(pair -> seenToAgree.test(pair.getValue(), pair.getKey()))
                    .map(Map.Entry::getValue)
                    .toList();
            double agreeing = shared.map(some -> agreeingValues(some, agreed)).orElse(0.0);
            boolean sure = agreeing >= AGREEING_VALUES
                    || (implied && (named || agreeing > 0))
                    || (named && areNamedAsRoles(wide, narrow, agreeing > 0));
            return sure || (shared.isEmpty() && named)
                    ? Optional.of(new Match(concat(keys.get(), columns), sure))
                    : Optional.empty();
        });
    }

    /** For tables that the user calls one entity: by name, then by place. */
    Optional<Map<String, String>> matchOnRequest(SuggestedTable wide, SuggestedTable narrow) {
        return keys(wide, narrow)
                .flatMap(keys -> pair(
                                wide.columns(), narrow.columns(), (one, other) -> true, false, sameName(wide, narrow))
                        .map(columns -> concat(keys, columns)));
    }

    private Optional<Map<String, String>> keys(SuggestedTable wide, SuggestedTable narrow) {
        return wide.key().size() == narrow.key().size()
                ? pair(wide.key(), narrow.key(), (one, other) -> true, true, String::equals)
                : Optional.empty();
    }

    /** Gives each of the narrow columns a wide one that fits: first those named alike, then the nearest in place. */
    private Optional<Map<String, String>> pair(
            List<String> wide,
            List<String> narrow,
            BiPredicate<String, String> fits,
            boolean key,
            BiPredicate<String, String> sameName) {
        record Pair(String wide, String narrow, boolean named, long sharedWords, int distance) {}
        List<Pair> pairs = new ArrayList<>();
        for (int index = 0; index < narrow.size(); index++) {
            String other = narrow.get(index);
            int before = pairs.size();
            for (int place = 0; place < wide.size(); place++) {
                String one = wide.get(place);
                if (fits.test(one, other) && probe.shareType(List.of(one, other), key)) {
                    long sharedWords =
                            words(one).stream().filter(words(other)::contains).count();
                    pairs.add(new Pair(one, other, sameName.test(one, other), sharedWords, Math.abs(place - index)));
                }
            }
            if (pairs.size() == before) {
                return Optional.empty();
            }
        }
        pairs.sort(Comparator.<Pair, Boolean>comparing(pair -> !pair.named())
                .thenComparingLong(pair -> -pair.sharedWords())
                .thenComparingInt(Pair::distance));
        Map<String, String> chosen = new LinkedHashMap<>();
        pairs.stream()
                .filter(pair -> !chosen.containsKey(pair.narrow()) && !chosen.containsValue(pair.wide()))
                .forEachOrdered(pair -> chosen.put(pair.narrow(), pair.wide()));
        return Optional.of(chosen).filter(all -> all.size() == narrow.size());
    }

    /** Equal numbers of different scales have different texts in a sample. */
    private boolean printDifferently(String one, String other) {
        return !column(one).type().equals(column(other).type())
                && (column(one).kind() == ColumnKind.DECIMAL || column(other).kind() == ColumnKind.DECIMAL);
    }

    private double agreeingValues(SharedKeys shared, Collection<String> columns) {
        return columns.stream()
                .mapToDouble(name -> {
                    int values = shared.values(position(name));
                    // Flags and constants agree in many columns without showing anything.
                    return column(name).kind() == ColumnKind.TEXT
                            ? values
                            : values > 2 ? values * WEIGHT_OF_A_NUMBER : 0;
                })
                .sum();
    }

    private boolean areNamedAsRoles(SuggestedTable wide, SuggestedTable narrow, boolean overlap) {
        Set<String> own = roleWords(wide, narrow);
        Set<String> others = roleWords(narrow, wide);
        boolean namesakes = StackNames.shareWord(keyWords(wide), keyWords(narrow));
        boolean numbered = Stream.concat(own.stream(), others.stream()).allMatch(Name::isNumber);
        boolean sameWidth = wide.columns().size() == narrow.columns().size();
        return overlap
                ? namesakes || StackNames.areOpposite(own, others)
                : sameWidth
                        && (StackNames.areOpposite(own, others)
                                || (namesakes && (numbered || narrow.columns().size() >= COLUMNS_OF_A_NAMESAKE)));
    }

    /** Whether two names are the same but for the words that name the roles. */
    private BiPredicate<String, String> sameName(SuggestedTable wide, SuggestedTable narrow) {
        // Most pairs of tables are ruled out by their values before any name is compared.
        Map<Boolean, Set<String>> roles = new HashMap<>();
        return (one, other) -> rest(one, roles.computeIfAbsent(true, first -> roleWords(wide, narrow)))
                .equals(rest(other, roles.computeIfAbsent(false, second -> roleWords(narrow, wide))));
    }

    /** The words of a table's key, and those that all its other columns have, that the other table lacks. */
    Set<String> roleWords(SuggestedTable table, SuggestedTable other) {
        Set<String> role = new HashSet<>(keyWords(table));
        if (table.columns().size() > 1) {
            words(table.columns().get(0)).stream()
                    .filter(word -> table.columns().stream()
                            .allMatch(column -> words(column).contains(word)))
                    .forEach(role::add);
        }
        Stream.concat(other.key().stream(), other.columns().stream())
                .map(this::words)
                .forEach(shared -> shared.forEach(role::remove));
        return role;
    }

    private List<String> rest(String column, Set<String> roleWords) {
        return Name.withoutInitials(
                words(column).stream().filter(word -> !roleWords.contains(word)).toList());
    }

    private List<String> keyWords(SuggestedTable table) {
        return table.key().stream().flatMap(column -> words(column).stream()).toList();
    }

    private static Map<String, String> concat(Map<String, String> first, Map<String, String> second) {
        Map<String, String> all = new LinkedHashMap<>(first);
        all.putAll(second);
        return all;
    }

    private List<String> words(String column) {
        return Objects.requireNonNull(words.get(column));
    }

    private Column column(String name) {
        return metadata.columns().get(position(name));
    }

    private int position(String column) {
        return Objects.requireNonNull(positions.get(column));
    }

    private List<Integer> positionsOf(Collection<String> columns) {
        return columns.stream().map(this::position).toList();
    }
}
