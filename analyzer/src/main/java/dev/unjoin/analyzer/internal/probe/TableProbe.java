package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.shape.ShapeProbe;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the analyzer asks of a table. Any answer may be replaced by {@link BudgetExceeded}. The counting methods are
 * thread-safe.
 */
public interface TableProbe extends Counts {
    /** Takes fetched rows: one text for each column, or null for NULL. The array is reused. */
    interface RowSink {
        void accept(@Nullable String[] row);
    }

    /** Whether all answers are about the same state of the table. */
    boolean seesOneState();

    /** {@link #distinct} for columns that are expected to tell all rows apart. */
    long distinctOfLikelyKey(ColumnSet columns);

    /** Counts the key with and without its columns, and tests each of {@code maybeUnique} as an alternate key. */
    KeyProof prove(ColumnSet key, ColumnSet columns, ColumnSet maybeUnique);

    /** Whether {@link #proveTogether} takes fewer scans than a proof for each claim. */
    boolean sharesScans();

    /** For claims whose columns have far fewer combinations than the table has rows. The proofs keep their order. */
    List<KeyProof> proveTogether(List<KeyClaim> claims);

    /** See {@link Observations#spread}. */
    Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns);

    /** The rows with a NULL in the key and a value in the key or the columns. */
    long rowsWithValuesUnderNull(ColumnSet key, ColumnSet columns);

    /** Fetches at most {@code limit} rows, spread over the table; all of them when they fit. */
    void sample(int limit, long seed, RowSink sink);

    /** Fetches rows that agree on the key and differ in the columns; with no columns, rows that repeat the key. */
    void counterexamples(ColumnSet key, ColumnSet columns, int limit, RowSink sink);

    /** Fetches every row for a few values of each key. */
    void wholeGroups(List<ColumnSet> keys, int limit, RowSink sink);

    /** A SELECT that lists the rows that {@link #violatingRows} counts. */
    String violationQuery(ColumnSet determinant, ColumnSet dependents);

    /** Lines that show a user rows against a dependency, or with no columns against a key. */
    List<String> contradiction(ColumnSet key, ColumnSet columns);

    ShapeProbe shapes();

    /** Runs independent questions, side by side where the database allows. */
    void inParallel(List<Runnable> questions);
}
