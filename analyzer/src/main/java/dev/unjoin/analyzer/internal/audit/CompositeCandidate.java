package dev.unjoin.analyzer.internal.audit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Columns that may refer to a key of several.
 *
 * @param parents what single columns refer to
 * @param counts what the database found, or before that, what it would find at best
 */
public record CompositeCandidate(
        NamedSchema schema, List<Pair> pairs, Map<NamedColumn, NamedColumn> parents, Inclusion counts) {
    /**
     * A column and the part of the key that it stands for.
     *
     * @param named whether the column's name is the part's, or ends with it
     * @param joined whether the column refers to what the part does, or is itself what the part refers to
     * @param table how the column's name resembles that of the part's table
     * @param role see {@link NamedColumn#roleFor}
     */
    public record Pair(
            NamedColumn column, NamedColumn part, boolean named, boolean joined, NameMatch table, String role) {
        static Pair of(NamedColumn column, NamedColumn part, Map<NamedColumn, NamedColumn> parents) {
            NamedColumn parent = parents.get(part);
            boolean named = column.endsWithNameOf(part) || column.matchKey(part) == NameMatch.WHOLE;
            boolean joined = parent != null && (parent.equals(parents.get(column)) || parent.equals(column));
            // Only a part that is the table's own can go by the table's name.
            NameMatch table = parent == null
                    ? column.matchTable(part).or(NameMatch.of(column.roleBefore(part), part.tableName()))
                    : NameMatch.NONE;
            return new Pair(column, part, named, joined, table, column.roleFor(part));
        }

        /** Whether anything but the values says that the two belong together. */
        public boolean isExplained() {
            return named
                    || joined
                    || table.isAtLeast(NameMatch.SHORTENED)
                    || (column.inTableOf(part) && column.mentions(RoleWords.RELATIVES));
        }

        Link link() {
            return new Link(column.endpoint(), part.endpoint());
        }
    }

    public static CompositeCandidate of(
            NamedSchema schema,
            List<NamedColumn> columns,
            List<NamedColumn> key,
            Map<NamedColumn, NamedColumn> parents) {
        List<Pair> pairs = IntStream.range(0, key.size())
                .mapToObj(index -> Pair.of(columns.get(index), key.get(index), parents))
                .toList();
        long rows = columns.get(0).table().rows();
        long keys = key.get(0).table().rows();
        double combinations = columns.stream().mapToDouble(NamedColumn::values).reduce(1, (one, other) -> one * other);
        long values = (long) Math.min(combinations, (double) Math.min(rows, keys));
        // At best it does not have exactly the rows of the key.
        return new CompositeCandidate(schema, pairs, parents, new Inclusion(rows, values, 0, 0, keys + 1, 0));
    }

    public CompositeCandidate with(Inclusion found) {
        return new CompositeCandidate(schema, pairs, parents, found);
    }

    public List<NamedColumn> columns() {
        return pairs.stream().map(Pair::column).toList();
    }

    /** The column that stands for the part with the most values. */
    NamedColumn finestColumn() {
        return Collections.max(
                        pairs, Comparator.comparingLong(pair -> pair.part().values()))
                .column();
    }

    public List<NamedColumn> key() {
        return pairs.stream().map(Pair::part).toList();
    }

    public Link link() {
        return new Link(NamedColumn.endpoint(columns()), NamedColumn.endpoint(key()));
    }
}
