package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.probe.KeyProof;
import java.util.List;

/** What the analyzer asks of a table about roles, groups and lists. Columns go by name. */
public interface ShapeProbe {
    /** Whether one column could hold the values of all these, and give each back as it was. */
    boolean shareType(List<String> columns, boolean asKey);

    /** Whether the column has the engine's own array type. */
    boolean isArray(String column);

    /**
     * Counts the different keys and rows among all roles together. Rows with a NULL key are left out.
     *
     * @param roles the columns of each role in the same order, the key first
     */
    KeyProof stack(List<List<String>> roles, int keySize);

    /** Runs independent questions, side by side where the database allows. */
    void inParallel(List<Runnable> questions);

    /** A SELECT that lists the keys on which such roles disagree. */
    String disagreements(List<List<String>> roles, int keySize);

    /**
     * Counts the rows of a child table.
     *
     * @param grain the key of its parent; empty where that is the row-level table
     * @throws UnjoinException if the engine or the columns' types rule the table out
     */
    long childRows(Nested nested, List<String> grain);
}
