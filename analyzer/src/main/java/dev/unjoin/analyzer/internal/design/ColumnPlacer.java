package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each column to one of the tables that determine it. Only neighbours affect each other's scores, so dynamic
 * programming along the column order finds the best choice for all columns at once.
 */
final class ColumnPlacer {
    /** Of equal scores the smaller table wins. */
    private static final double TIE_BREAK = 1e-9;

    private final Hierarchy hierarchy;
    private final UserConstraints constraints;
    private final List<List<Option>> options = new ArrayList<>();

    /**
     * One table for one column.
     *
     * @param passedOver the table below it with the most evidence for the column; 0 for none
     */
    record Option(int table, double score, int passedOver) {}

    ColumnPlacer(Hierarchy hierarchy, UserConstraints constraints, int columnCount) {
        this.hierarchy = hierarchy;
        this.constraints = constraints;
        // By column, the tables that determine it, each with the column's index in that table.
        List<List<int[]>> holders = new ArrayList<>();
        for (int column = 0; column < columnCount; column++) {
            holders.add(new ArrayList<>(4));
        }
        int[] limits = new int[columnCount];
        int[] fixed = new int[columnCount];
        Arrays.fill(limits, hierarchy.size());
        Arrays.fill(fixed, -1);
        for (int table = hierarchy.size() - 1; table >= 0; table--) {
            int[] columns = hierarchy.tables().get(table).columns();
            for (int index = 0; index < columns.length; index++) {
                holders.get(columns[index]).add(new int[] {table, index});
            }
            ColumnSet key = hierarchy.key(table);
            for (int part : key) {
                limits[part] = table;
                // A reference of several columns must be whole in one table.
                int parent = hierarchy.parents().get(table);
                if (table == 0 || (key.size() > 1 && !hierarchy.key(parent).contains(part))) {
                    fixed[part] = table == 0 ? 0 : parent;
                }
            }
        }
        for (int column = 0; column < columnCount; column++) {
            options.add(
                    limits[column] == 0
                            ? List.of(new Option(0, 0, 0))
                            : options(column, holders.get(column), limits[column], fixed[column]));
        }
    }

    private List<Option> options(int column, List<int[]> holders, int limit, int fixed) {
        List<Option> all = new ArrayList<>(holders.size());
        for (int at = 0; at < holders.size(); at++) {
            int table = holders.get(at)[0];
            if (table < limit && (fixed < 0 || fixed == table)) {
                all.add(option(holders, at, limit));
            }
        }
        if (all.isEmpty()) {
            all.add(new Option(0, 0, 0));
        }
        if (constraints.homes().isEmpty() && constraints.splits().isEmpty()) {
            return all;
        }
        List<Option> allowed =
                all.stream().filter(option -> isAllowed(column, option.table())).toList();
        return allowed.isEmpty() ? all : allowed;
    }

    private Option option(List<int[]> holders, int at, int limit) {
        int table = holders.get(at)[0];
        ColumnSet closure = hierarchy.home(table).closure();
        int passedOver = 0;
        double mostBits = 0;
        double redundancy = 0;
        for (int below = 0; below < at; below++) {
            int[] holder = holders.get(below);
            ScoredHome smaller = hierarchy.tables().get(holder[0]);
            if (holder[0] < limit
                    && smaller.bits(holder[1]) > mostBits
                    && closure.containsAll(smaller.home().key())) {
                passedOver = holder[0];
                mostBits = smaller.bits(holder[1]);
                redundancy = smaller.redundancyScore(holder[1]);
            }
        }
        return new Option(
                table, hierarchy.tables().get(table).placementScore(holders.get(at)[1]) + redundancy, passedOver);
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

    List<Option> options(int column) {
        return options.get(column);
    }

    /** The best option for each column. {@code together} scores a column that shares a table with the one before. */
    List<Option> place(double[] together) {
        return place(together, options);
    }

    /** The same, with one column's table given. */
    List<Option> place(double[] together, int column, Option given) {
        List<List<Option>> narrowed = new ArrayList<>(options);
        narrowed.set(column, List.of(given));
        return place(together, narrowed);
    }

    private static List<Option> place(double[] together, List<List<Option>> options) {
        int[][] cameFrom = new int[options.size()][];
        double[] totals = {0};
        for (int column = 0; column < options.size(); column++) {
            List<Option> current = options.get(column);
            double[] next = new double[current.size()];
            cameFrom[column] = new int[current.size()];
            for (int index = 0; index < next.length; index++) {
                Option option = current.get(index);
                double best = Double.NEGATIVE_INFINITY;
                for (int before = 0; before < totals.length; before++) {
                    boolean same =
                            column > 0 && options.get(column - 1).get(before).table() == option.table();
                    double total = totals[before] + (same ? together[column] : 0);
                    if (total > best) {
                        best = total;
                        cameFrom[column][index] = before;
                    }
                }
                next[index] = best + option.score() + TIE_BREAK * option.table();
            }
            totals = next;
        }
        int index = 0;
        for (int other = 1; other < totals.length; other++) {
            index = totals[other] > totals[index] ? other : index;
        }
        Option[] chosen = new Option[options.size()];
        for (int column = options.size() - 1; column >= 0; column--) {
            chosen[column] = options.get(column).get(index);
            index = cameFrom[column][index];
        }
        return Arrays.asList(chosen);
    }
}
