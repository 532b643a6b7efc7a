package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.ColumnKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes primary keys widely, and checks them with as few statements as it can. */
public final class KeyCandidates {
    /** A column that is named as its table's identity still is that with a few values repeated or missing. */
    private static final double NEARLY_ALL = 0.9;

    private static final int LEADING_COLUMNS = 6;
    private static final int MOST_COLUMNS = 9;
    private static final int MOST_PARTS_ANYWHERE = 3;
    private static final int LARGE_TABLE = 30_000;

    private final NamedSchema schema;
    private final SchemaProbe probe;
    private final Map<String, Map<Set<NamedColumn>, Boolean>> answers = new HashMap<>();

    public KeyCandidates(NamedSchema schema, SchemaProbe probe) {
        this.schema = schema;
        this.probe = probe;
    }

    /** Whether the counts allow the column to be a key by itself. */
    static boolean mayBeKey(NamedColumn column) {
        long rows = column.table().rows();
        // A few NULLs do not spoil a key; a column that is often NULL is unique by luck.
        boolean unique = column.isUnique() && column.nulls() <= Math.max(1, rows / 100);
        return column.values() > 0 && (unique || (column.isIdentity() && column.values() >= NEARLY_ALL * rows));
    }

    /** The single columns, which the counts have proved already. */
    List<KeyCandidate> singles(List<NamedColumn> columns) {
        return columns.stream()
                .filter(KeyCandidates::mayBeKey)
                .map(column -> new KeyCandidate(schema, List.of(column), List.of()))
                .toList();
    }

    /** The single columns, any choice of the first columns, and a few of those that look like keys. */
    public List<KeyCandidate> propose(List<NamedColumn> columns) {
        List<NamedColumn> complete = columns.stream()
                .filter(column -> column.nulls() == 0 && column.values() > 0 && column.kind() != ColumnKind.OTHER)
                .toList();
        List<NamedColumn> leading = complete.subList(0, Math.min(LEADING_COLUMNS, complete.size()));
        List<NamedColumn> pool = complete.stream()
                .filter(column ->
                        leading.contains(column) || KeyCandidate.isKeyLike(schema, column) || column.isPeriod())
                .limit(MOST_COLUMNS)
                .toList();
        Stream<KeyCandidate> composite = IntStream.range(1, 1 << pool.size())
                .mapToObj(mask -> IntStream.range(0, pool.size())
                        .filter(index -> (mask >> index & 1) == 1)
                        .mapToObj(pool::get)
                        .toList())
                .filter(parts -> parts.size() > 1 && haveEnoughValues(parts))
                .filter(parts -> parts.size() <= MOST_PARTS_ANYWHERE || leading.containsAll(parts))
                .filter(parts -> !coversUpRepeats(parts))
                // Nobody adds columns to a key that needs none, unless they stand before it.
                .filter(parts ->
                        parts.stream().noneMatch(NamedColumn::isUnique) || parts.equals(pool.subList(0, parts.size())))
                .map(parts -> new KeyCandidate(
                        schema, parts, spare(parts, rest -> rest.stream().anyMatch(NamedColumn::isUnique))));
        return Stream.concat(singles(columns).stream(), composite).toList();
    }

    /** Empty when the columns repeat, or are padded. */
    public Optional<KeyCandidate> check(KeyCandidate key) {
        if (key.isSingle()) {
            return Optional.of(key);
        }
        if (!isUnique(key.parts())) {
            return Optional.empty();
        }
        List<NamedColumn> spare = spare(key.parts(), this::isUnique);
        // A line number is there to complete a key, so nothing that it makes needless belongs between it and its
        // parent.
        boolean padded = key.last().isPosition()
                && spare.stream().anyMatch(part -> !part.equals(key.first()) && !part.equals(key.last()));
        return padded ? Optional.empty() : Optional.of(new KeyCandidate(schema, key.parts(), spare));
    }

    private static List<NamedColumn> spare(List<NamedColumn> parts, Predicate<List<NamedColumn>> unique) {
        return parts.stream()
                .filter(spare -> unique.test(
                        parts.stream().filter(part -> !part.equals(spare)).toList()))
                .toList();
    }

    private boolean isUnique(List<NamedColumn> parts) {
        if (parts.stream().anyMatch(NamedColumn::isUnique)) {
            return true;
        }
        if (!haveEnoughValues(parts)) {
            return false;
        }
        Map<Set<NamedColumn>, Boolean> known =
                answers.computeIfAbsent(parts.get(0).table().name(), table -> new HashMap<>());
        boolean unique = known.entrySet().stream()
                .filter(answer -> answer.getValue()
                        ? parts.containsAll(answer.getKey())
                        : answer.getKey().containsAll(parts))
                .map(Map.Entry::getValue)
                .findAny()
                .orElseGet(() -> countsAsUnique(parts));
        known.put(Set.copyOf(parts), unique);
        return unique;
    }

    private boolean countsAsUnique(List<NamedColumn> parts) {
        Endpoint columns = NamedColumn.endpoint(parts);
        boolean refuted = parts.get(0).table().rows() > LARGE_TABLE && probe.repeatsInFirstRows(columns);
        return !refuted && probe.isUnique(columns);
    }

    private static boolean haveEnoughValues(List<NamedColumn> parts) {
        return parts.stream().mapToDouble(NamedColumn::values).reduce(1, (one, other) -> one * other)
                >= parts.get(0).table().rows();
    }

    /** An id that repeats in a few rows is to be mended, not made unique by whatever column differs in them. */
    private static boolean coversUpRepeats(List<NamedColumn> parts) {
        NamedColumn last = parts.get(parts.size() - 1);
        return !parts.get(0).isUnique() && mayBeKey(parts.get(0)) && !last.isPosition() && !last.isPeriod();
    }
}
