package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives each column one of its possible places. Only neighbours affect each other's scores, so dynamic programming
 * along the column order finds the best choice for all columns at once.
 */
final class ColumnPlacer {
    private final double[] together;

    /** {@code together} scores each column for sharing a table with the one before. */
    ColumnPlacer(double[] together) {
        this.together = together;
    }

    /** 0 past the last column. */
    double together(int column) {
        return column < together.length ? together[column] : 0;
    }

    /**
     * Brings {@code places} up to date after some columns' possible places have changed.
     *
     * @return the columns that were placed again
     */
    ColumnSet place(Place[][] possible, ColumnSet changed, Place[] places) {
        BitSet placed = new BitSet();
        changed.forEachColumn(column -> {
            if (!placed.get(column)) {
                int first = column;
                while (first > 0 && (changed.contains(first) || isSwayed(possible, first))) {
                    first--;
                }
                int last = column;
                while (last < places.length - 1 && (changed.contains(last) || isSwayed(possible, last))) {
                    last++;
                }
                placeRun(possible, first, last, places);
                placed.set(first, last + 1);
            }
        });
        return ColumnSet.of(placed);
    }

    /** Whether its neighbours can change the column's place. If not, nothing on one side matters to the other. */
    private boolean isSwayed(Place[][] possible, int column) {
        double best = Double.NEGATIVE_INFINITY;
        double second = best;
        for (Place place : possible[column]) {
            second = Math.max(second, Math.min(best, place.score()));
            best = Math.max(best, place.score());
        }
        return best - second <= Math.abs(together(column)) + Math.abs(together(column + 1));
    }

    private void placeRun(Place[][] possible, int first, int last, Place[] places) {
        // By column and place, the best total of the columns up to there.
        double[][] totals = new double[last - first + 1][];
        for (int column = first; column <= last; column++) {
            double[] own = new double[possible[column].length];
            for (int index = 0; index < own.length; index++) {
                Place place = possible[column][index];
                own[index] = place.score();
                if (column > first) {
                    Step step =
                            new Step(possible[column - 1], totals[column - first - 1], place.table(), together(column));
                    own[index] += step.total(step.best());
                }
            }
            totals[column - first] = own;
        }
        for (int column = last; column >= first; column--) {
            ScoredHome next = column == last ? null : places[column + 1].table();
            places[column] = possible[column][
                    new Step(possible[column], totals[column - first], next, together(column + 1)).best()];
        }
    }

    /** A column's places, once the table of the next column is given. */
    @SuppressWarnings("ArrayRecordComponent") // It lives for one comparison.
    private record Step(
            Place[] places, double[] totals, @Nullable ScoredHome next, double together) {
        int best() {
            int best = 0;
            for (int index = 1; index < places.length; index++) {
                best = total(index) > total(best) ? index : best;
            }
            return best;
        }

        double total(int index) {
            return totals[index] + (places[index].table().equals(next) ? together : 0);
        }
    }
}
