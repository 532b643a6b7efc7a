package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.Optional;

/** What a design is guessed from: witness rows, or the table itself when no value may leave it. */
public interface Observations extends Counts {
    /** Those of {@code among} that the determinant determines. */
    ColumnSet determined(ColumnSet determinant, ColumnSet among);

    default boolean isUnique(ColumnSet columns) {
        return distinct(columns) == rows();
    }

    /** Those of {@code among} that the determinant would determine without at most {@code limit} rows. */
    ColumnSet nearlyDetermined(ColumnSet determinant, ColumnSet among, long limit);

    /**
     * The spread of {@code columns} with one observation for each value of {@code grain}, or for each row when that is
     * empty. Rows with a NULL in {@code present} are left out.
     */
    Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns);

    /** Whether every value of the column is one of {@code other} too. False where values cannot be seen. */
    boolean isIncluded(int column, int other);

    /** Empty where values cannot be seen. */
    Optional<ValueShape> shape(int column);

    /** Whether a question costs a scan of the table, so that fewer should be asked. */
    boolean requiresScan();
}
