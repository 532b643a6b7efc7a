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
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole design with its score. Nothing in it is proved yet. */
public final class Design {
    private final Scorer scorer;
    private final Hierarchy hierarchy;

    private final List<ColumnPlacer.Option> places;
    private final List<ColumnSet> columns;

    /** Made only when asked for: it is most of a design's size, and a search keeps many designs. */
    private @Nullable ColumnPlacer placer;

    private double score = Double.NaN;

    Design(Scorer scorer, Hierarchy hierarchy, List<ColumnPlacer.Option> places) {
        this.scorer = scorer;
        this.hierarchy = hierarchy;

        this.places = places;
        BitSet[] held = Stream.generate(BitSet::new).limit(hierarchy.size()).toArray(BitSet[]::new);
        for (int column = 0; column < places.size(); column++) {
            held[places.get(column).table()].set(column);
        }
        for (int table = 1; table < held.length; table++) {
            if (hierarchy.key(table).size() > 1) {
                hierarchy.key(table).forEach(held[hierarchy.parents().get(table)]::set);
            }
        }
        this.columns = IntStream.range(0, held.length)
                .mapToObj(table -> ColumnSet.of(held[table]).without(hierarchy.key(table)))
                .toList();
    }

    public Outline outline() {
        return hierarchy.outline();
    }

    public Decomposition decomposition() {
        return new Decomposition(IntStream.range(0, size())
                .mapToObj(table -> new RelationSchema(hierarchy.key(table), columns.get(table)))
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
        return columns.get(table);
    }

    public int tableOf(int column) {
        return places.get(column).table();
    }

    /** The keys whose tables got no column. */
    List<ColumnSet> emptyTables() {
        return IntStream.range(1, size())
                .filter(table -> columns.get(table).isEmpty())
                .mapToObj(hierarchy::key)
                .toList();
    }

    /** Whether every table can be joined from an earlier one. */
    boolean isConnected() {
        return IntStream.range(1, size()).allMatch(table -> {
            ColumnSet key = hierarchy.key(table);
            return key.size() > 1 || tableOf(key.first()) < table;
        });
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
            sum += hierarchy.tables().get(table).entityScore(columns.get(table));
        }
        return sum;
    }

    /** The score by which the columns are placed, once the tables are chosen. */
    public double placementScore() {
        double sum = 0;
        for (int column = 0; column < places.size(); column++) {
            sum += places.get(column).score() + (isWithNeighbor(column) ? scorer.together()[column] : 0);
        }
        return sum;
    }

    /** For each other table that could hold the column, the best design that has it there and the same tables. */
    public List<Design> otherPlaces(int column) {
        if (placer == null) {
            placer = scorer.placer(hierarchy);
        }
        ColumnPlacer all = placer;
        return all.options(column).stream()
                .filter(option -> option.table() != tableOf(column))
                .map(option -> new Design(scorer, hierarchy, all.place(scorer.together(), column, option)))
                .toList();
    }

    /** The terms for the row key and the tables. */
    public List<Term<?>> tableTerms() {
        return IntStream.range(0, size()).<Term<?>>mapToObj(this::tableTerm).toList();
    }

    public Term<?> tableTerm(int table) {
        return table == 0
                ? new Term<>(scorer.model().rowKey(), rowKey())
                : new Term<>(scorer.model().entity(), new Entity(home(table), columns.get(table)));
    }

    /** The terms for the columns' places. */
    public List<Term<?>> columnTerms() {
        List<Term<?>> terms = new ArrayList<>();
        for (int column = 0; column < places.size(); column++) {
            ColumnPlacer.Option place = places.get(column);
            if (!hierarchy.key(0).contains(column)) {
                terms.add(new Term<>(scorer.model().placement(), new Placement(home(place.table()), column)));
                terms.add(new Term<>(scorer.model().naming(), new Placement(home(place.table()), column)));
            }
            if (place.passedOver() > 0) {
                terms.add(new Term<>(scorer.model().redundancy(), new Placement(home(place.passedOver()), column)));
            }
            if (isWithNeighbor(column)) {
                terms.add(new Term<>(scorer.model().neighbors(), scorer.pair(column)));
            }
        }
        return terms;
    }

    private boolean isWithNeighbor(int column) {
        return column > 0 && tableOf(column) == tableOf(column - 1);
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
