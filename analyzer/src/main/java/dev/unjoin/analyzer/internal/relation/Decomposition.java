package dev.unjoin.analyzer.internal.relation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The tables of a design: the row-level table first, and each after one that holds its key. */
public record Decomposition(List<RelationSchema> parts) {
    public Decomposition {
        parts = List.copyOf(parts);
    }

    public static Decomposition unsplit(int columnCount) {
        return new Decomposition(List.of(new RelationSchema(ColumnSet.EMPTY, ColumnSet.all(columnCount))));
    }

    public RelationSchema root() {
        return parts.get(0);
    }

    /** The later tables whose whole key this one holds. */
    public List<Integer> references(int table) {
        ColumnSet held = parts.get(table).all();
        return IntStream.range(table + 1, parts.size())
                .filter(other -> held.containsAll(parts.get(other).key()))
                .boxed()
                .toList();
    }

    /** The first table that holds this one's key; -1 for none. */
    public int parent(int table) {
        ColumnSet key = parts.get(table).key();
        return IntStream.range(0, table)
                .filter(other -> parts.get(other).all().containsAll(key))
                .findFirst()
                .orElse(-1);
    }

    /** The first table that holds the column. */
    public int home(int column) {
        return IntStream.range(0, parts.size())
                .filter(table -> parts.get(table).all().contains(column))
                .findFirst()
                .orElseThrow();
    }

    /** The columns of a table and of all that can be reached from it. */
    public ColumnSet reach(int table) {
        return references(table).stream()
                .map(this::reach)
                .reduce(parts.get(table).all(), ColumnSet::with);
    }

    /** Whether the dependency follows from those of these tables. */
    public boolean implies(RelationSchema dependency) {
        ColumnSet known = dependency.key();
        for (RelationSchema table : parts) {
            known = !table.key().isEmpty() && known.containsAll(table.key()) ? known.with(table.columns()) : known;
        }
        return known.containsAll(dependency.columns());
    }

    /** What counts as one observation of a table: its key, or nothing for the row. */
    public ColumnSet grain(int table) {
        return table == 0 ? ColumnSet.EMPTY : parts.get(table).key();
    }

    /** Keeps the tables that pass, and returns the columns of the others to the row-level table. */
    public Decomposition retain(IntPredicate passes) {
        ColumnSet key = passes.test(0) ? root().key() : ColumnSet.EMPTY;
        ColumnSet returned = root().all();
        List<RelationSchema> kept = new ArrayList<>();
        for (int table = 1; table < parts.size(); table++) {
            if (passes.test(table)) {
                kept.add(parts.get(table));
            } else {
                returned = returned.with(parts.get(table).columns());
            }
        }
        kept.add(0, new RelationSchema(key, returned.without(key)));
        return new Decomposition(kept);
    }

    /** With a table that holds only the different values of a key. */
    public Decomposition withLookup(ColumnSet key) {
        List<RelationSchema> all = new ArrayList<>(parts);
        all.add(new RelationSchema(key, ColumnSet.EMPTY));
        return new Decomposition(all);
    }
}
