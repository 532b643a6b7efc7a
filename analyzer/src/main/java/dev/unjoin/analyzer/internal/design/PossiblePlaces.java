package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the tables of a hierarchy that can hold a column, and scores each for that column alone. */
record PossiblePlaces(Hierarchy hierarchy, UserConstraints constraints) {
    /** Of equal scores the smaller table wins. */
    private static final double TIE_BREAK = 1e-9;

    /** Sets the entries of these columns, each with the smallest table first. */
    void list(ColumnSet columns, Place[][] places) {
        int[] related = IntStream.range(0, hierarchy.size())
                .filter(table -> hierarchy.home(table).closure().intersects(columns))
                .toArray();
        columns.forEachColumn(column -> places[column] = of(column, related));
    }

    private Place[] of(int column, int[] related) {
        // A key is held above its table, so the first table that is keyed by the column ends the list.
        List<ScoredHome> holders = new ArrayList<>();
        ScoredHome fixed = null;
        boolean keyed = false;
        for (int table : related) {
            ColumnSet key = hierarchy.key(table);
            if (key.contains(column)) {
                keyed = true;
                // A reference of several columns must be whole in one table.
                int parent = hierarchy.parent(table);
                if (fixed == null && key.size() > 1 && !hierarchy.key(parent).contains(column)) {
                    fixed = hierarchy.table(parent);
                }
            } else if (!keyed && hierarchy.home(table).closure().contains(column)) {
                holders.add(hierarchy.table(table));
            }
        }
        List<Place> all = new ArrayList<>(holders.size());
        for (int at = holders.size() - 1; at >= 0; at--) {
            if (fixed == null || fixed.equals(holders.get(at))) {
                all.add(place(column, holders, at));
            }
        }
        if (all.isEmpty()) {
            all.add(new Place(hierarchy.table(0), 0, null));
        }
        return allowed(column, all).toArray(Place[]::new);
    }

    private static Place place(int column, List<ScoredHome> holders, int at) {
        ScoredHome table = holders.get(at);
        ScoredHome passedOver = null;
        double mostBits = 0;
        for (int below = holders.size() - 1; below > at; below--) {
            ScoredHome smaller = holders.get(below);
            if (smaller.bits(column) > mostBits
                    && table.home().closure().containsAll(smaller.home().key())) {
                passedOver = smaller;
                mostBits = smaller.bits(column);
            }
        }
        double redundancy = passedOver == null ? 0 : passedOver.redundancyScore(column);
        return new Place(table, table.placementScore(column) + redundancy + TIE_BREAK * at, passedOver);
    }

    private List<Place> allowed(int column, List<Place> all) {
        if (constraints.homes().isEmpty() && constraints.splits().isEmpty()) {
            return all;
        }
        List<Place> allowed = all.stream()
                .filter(place -> isAllowed(column, hierarchy.indexOf(place.table())))
                .toList();
        return allowed.isEmpty() ? all : allowed;
    }

    private boolean isAllowed(int column, int table) {
        ColumnSet home = constraints.homes().get(column);
        if (home != null) {
            return home.isEmpty() ? table == 0 : home.equals(hierarchy.key(table));
        }
        if (hierarchy.home(0).evidence().values(column) == 1) {
            return true;
        }
        // A split takes all that it determines, into its own table or one below.
        return IntStream.range(table + 1, hierarchy.size())
                .noneMatch(split -> constraints.splits().contains(hierarchy.key(split))
                        && !hierarchy.key(split).contains(column)
                        && hierarchy.home(split).closure().contains(column));
    }
}
