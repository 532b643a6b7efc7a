package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Which dependencies count although some rows contradict them.
 *
 * @param epsilon the share of rows that may
 * @param vouched determinants that the user asked for, whose exceptions need not look like mistakes
 * @param scope by determinant, the columns for which exceptions are looked at
 */
public record Tolerance(double epsilon, List<ColumnSet> vouched, UnaryOperator<ColumnSet> scope) {
    public static final Tolerance NONE = new Tolerance(0, List.of(), key -> ColumnSet.EMPTY);

    /** The most of a determinant's repeated rows that may disagree in a near dependency. */
    public static final double NEAR = 0.06;

    /** Typos are a larger share of the repeated rows than of all rows. */
    private static final int AMONG_REPEATS = 3;

    /** The determinant must explain the column: without it, this many times as many rows would be odd. */
    private static final int LEAST_IMPROVEMENT = 4;

    /** A mistake is made on a few rows. A second value on many is a fact about them. */
    private static final int ROWS_OF_A_MISTAKE = 3;

    private static final int FEWEST_MISSPELLINGS = 3;
    private static final int MISSPELLED_ALIKE = 6;
    private static final double NEGLIGIBLE = 0.002;

    /** Whether so few violations, counted over the whole table, still make a near dependency. */
    public static boolean isNear(long violatingRows, long repeatedRows) {
        return violatingRows > 0 && violatingRows <= NEAR * repeatedRows;
    }

    /** Those of {@code among} that the key would determine but for mistakes. */
    ColumnSet nearlyDetermined(Evidence evidence, ColumnSet key, ColumnSet among) {
        ColumnSet open = among.within(scope.apply(key));
        if (open.isEmpty()) {
            return open;
        }
        Observations data = evidence.data();
        if (vouched.contains(key)) {
            return data.nearlyDetermined(key, open, (long) (epsilon * data.rows()));
        }
        long repeats = data.rows() - data.distinct(key);
        // An amount that differs has more likely changed than been mistyped.
        ColumnSet near = data.nearlyDetermined(
                key, open.filter(column -> !evidence.traits(column).isMeasure()), (long)
                        (epsilon * Math.min(data.rows(), AMONG_REPEATS * repeats)));
        return near.filter(column ->
                looksLikeMistakes(evidence, key, column, repeats) && !variesInStep(evidence, key, column, near));
    }

    /** Two columns are not mistyped alike on the same rows, time after time. Those rows are about something else. */
    private static boolean variesInStep(Evidence evidence, ColumnSet key, int column, ColumnSet others) {
        long violating = evidence.violatingRows(key, column);
        return violating > ROWS_OF_A_MISTAKE
                && others.without(column)
                        .any(other -> evidence.violatingRows(key, other) == violating
                                && !evidence.traits(other).isCopyOf(evidence.traits(column))
                                && evidence.data().determines(ColumnSet.of(column), ColumnSet.of(other)));
    }

    private static boolean looksLikeMistakes(Evidence evidence, ColumnSet key, int column, long repeats) {
        Observations data = evidence.data();
        long violating = evidence.violatingRows(key, column);
        long variants = data.distinct(key.with(column)) - data.distinct(key);
        double oddWithoutKey = (double) evidence.violatingRows(ColumnSet.EMPTY, column) / data.rows();
        // In a column that should hardly vary, misspellings show by being all different.
        boolean misspelled = evidence.traits(column).isWords()
                && evidence.traits(column).nullShare() == 0
                && evidence.values(column) > FEWEST_MISSPELLINGS
                && violating <= MISSPELLED_ALIKE * evidence.values(column);
        return (misspelled || LEAST_IMPROVEMENT * violating <= oddWithoutKey * repeats)
                && violating <= Math.max(ROWS_OF_A_MISTAKE * (double) variants, NEGLIGIBLE * repeats);
    }
}
