package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.score.Term;
import dev.unjoin.analyzer.internal.signal.Entity;
import dev.unjoin.analyzer.internal.signal.Home;
import dev.unjoin.analyzer.internal.signal.Placement;
import dev.unjoin.analyzer.internal.signal.RowKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole design with its score. Nothing in it is proved yet. */
public final class Design {
    private final Scorer scorer;
    private final Hierarchy hierarchy;

    private final Place[][] possible;
    private final Place[] places;
    private final ColumnSet[] columns;
    private double score = Double.NaN;

    /** Only the {@code changed} columns have other possible places than in {@code base}, which may be lacking if all do. */
    Design(Scorer scorer, Hierarchy hierarchy, Place[][] possible, @Nullable Design base, ColumnSet changed) {
        this.scorer = scorer;
        this.hierarchy = hierarchy;
        this.possible = possible;
        this.places = base == null ? new Place[possible.length] : base.places.clone();
        this.columns = new ColumnSet[hierarchy.size()];
        ColumnSet placed = scorer.placer().place(possible, changed, places);
        for (int table = 0; table < columns.length; table++) {
            ColumnSet before = base == null ? ColumnSet.EMPTY : base.columnsOf(hierarchy.table(table));
            columns[table] = home(table).closure().intersects(placed)
                    ? before.without(placed).with(held(table, placed))
                    : before;
        }
    }

    /** Those of the columns that are placed in the table, and the references of several columns that it holds. */
    private ColumnSet held(int table, ColumnSet among) {
        ScoredHome holder = hierarchy.table(table);
        ColumnSet held = among.within(home(table).closure())
                .filter(column -> places[column].table().equals(holder));
        for (int child = table + 1; child < size(); child++) {
            held = hierarchy.parent(child) == table && key(child).size() > 1 ? held.with(key(child)) : held;
        }
        return held.without(key(table));
    }

    private ColumnSet columnsOf(ScoredHome table) {
        int index = hierarchy.indexOf(table);
        return index < 0 ? ColumnSet.EMPTY : columns[index];
    }

    /**
     * The design for another outline, less the tables that get no column. It is scored anew only where the two differ.
     */
    Design withOutline(Outline outline) {
        Hierarchy other = scorer.hierarchy(outline);
        ColumnSet changed = other.changedSince(hierarchy);
        return new Design(scorer, other, scorer.possiblePlaces(other, changed, possible.clone()), this, changed)
                .withoutEmptyTables();
    }

    Design withoutEmptyTables() {
        List<ColumnSet> empty = emptyTables();
        return empty.isEmpty() ? this : withOutline(outline().without(empty.get(empty.size() - 1)));
    }

    public Outline outline() {
        return hierarchy.outline();
    }

    public Decomposition decomposition() {
        return new Decomposition(IntStream.range(0, size())
                .mapToObj(table -> new RelationSchema(hierarchy.key(table), columns[table]))
                .toList());
    }

    public int size() {
        return hierarchy.size();
    }

    public ColumnSet key(int table) {
        return hierarchy.key(table);
    }

    public Home home(int table) {
        return hierarchy.home(table);
    }

    public ColumnSet columns(int table) {
        return columns[table];
    }

    public int tableOf(int column) {
        return hierarchy.indexOf(places[column].table());
    }

    /** The columns of the entities that the other design lacks, or has with other columns or under another parent. */
    ColumnSet differingFrom(Design other) {
        return ColumnSet.union(IntStream.range(1, size())
                .filter(table -> !columns[table].equals(other.columnsOf(hierarchy.table(table))))
                .mapToObj(table -> key(table).with(columns[table])));
    }

    /** The keys whose tables got no column. */
    List<ColumnSet> emptyTables() {
        return IntStream.range(1, size())
                .filter(table -> columns[table].isEmpty())
                .mapToObj(hierarchy::key)
                .toList();
    }

    public double score() {
        if (Double.isNaN(score)) {
            score = sumOfTables();
        }
        return score;
    }

    private double sumOfTables() {
        double sum = scorer.rowKeyScore(rowKey());
        for (int table = 1; table < size(); table++) {
            sum += hierarchy.table(table).entityScore(columns[table]);
        }
        return sum;
    }

    /** The score by which the columns are placed, once the tables are chosen. */
    public double placementScore() {
        double sum = 0;
        for (int column = 0; column < places.length; column++) {
            sum += places[column].score()
                    + (isWithNeighbor(column) ? scorer.placer().together(column) : 0);
        }
        return sum;
    }

    /** For each other table that could hold the column, the best design that has it there and the same tables. */
    public List<Design> otherPlaces(int column) {
        return Stream.of(possible[column])
                .filter(place -> !place.table().equals(places[column].table()))
                .map(place -> {
                    Place[][] narrowed = possible.clone();
                    narrowed[column] = new Place[] {place};
                    return new Design(scorer, hierarchy, narrowed, this, ColumnSet.of(column));
                })
                .toList();
    }

    /** The terms for the row key and the tables. */
    public List<Term<?>> tableTerms() {
        return IntStream.range(0, size()).<Term<?>>mapToObj(this::tableTerm).toList();
    }

    public Term<?> tableTerm(int table) {
        return table == 0
                ? new Term<>(scorer.model().rowKey(), rowKey())
                : new Term<>(scorer.model().entity(), new Entity(home(table), columns[table]));
    }

    /** The terms for the columns' places. */
    public List<Term<?>> columnTerms() {
        List<Term<?>> terms = new ArrayList<>();
        for (int column = 0; column < places.length; column++) {
            Place place = places[column];
            if (!hierarchy.key(0).contains(column)) {
                terms.add(new Term<>(
                        scorer.model().placement(), new Placement(place.table().home(), column)));
                terms.add(new Term<>(
                        scorer.model().naming(), new Placement(place.table().home(), column)));
            }
            ScoredHome passedOver = place.passedOver();
            if (passedOver != null) {
                terms.add(new Term<>(scorer.model().redundancy(), new Placement(passedOver.home(), column)));
            }
            if (isWithNeighbor(column)) {
                terms.add(new Term<>(scorer.model().neighbors(), scorer.pair(column)));
            }
        }
        return terms;
    }

    private boolean isWithNeighbor(int column) {
        return column > 0 && places[column].table().equals(places[column - 1].table());
    }

    private RowKey rowKey() {
        ColumnSet key = hierarchy.key(0);
        ColumnSet references = ColumnSet.EMPTY;
        ColumnSet borrowed = ColumnSet.EMPTY;
        for (int table = 1; table < size(); table++) {
            Home home = home(table);
            if (key.size() > 1 && key.intersects(home.closure())) {
                references = references.with(key.within(home.key()));
                borrowed = key.containsAll(home.key())
                        ? borrowed
                        : borrowed.with(key.within(home.closure()).without(home.key()));
            }
        }
        return new RowKey(
                scorer.evidence(),
                scorer.likeness(),
                key,
                references,
                scorer.evidence().varying(borrowed));
    }
}
