package dev.unjoin.analyzer.internal.audit;

import java.util.Optional;

/**
 * One thing that an audit has to say.
 *
 * @param weight from 0 to 100
 * @param rows the rows concerned: those at fault, or for a suggestion those that bear it out
 * @param query a SELECT that reproduces the evidence
 * @param fix what to do, in sentences
 * @param fixSql a statement that does it, or empty
 * @param examples rows that the query gives, fetched only when the user asks to see values
 */
public record Finding(
        Kind kind,
        Endpoint where,
        int weight,
        long rows,
        String title,
        String evidence,
        String query,
        String fix,
        String fixSql,
        Optional<ExampleRows> examples) {
    /** The kinds of finding. A finding weighs from its kind's least weight to its most, by how much it concerns. */
    public enum Kind {
        BROKEN_KEY("Broken key", 80, 100),
        ORPHAN_ROWS("Orphan rows", 70, 90),
        DUPLICATE_ROWS("Duplicate rows", 70, 90),
        NEAR_KEY("Near key", 65, 85),
        HIDDEN_ENTITY("Hidden entity", 30, 85),
        NEAR_DEPENDENCY("Near dependency", 28, 65),
        UNDECLARED_KEY("Undeclared key", 20, 39),
        UNDECLARED_REFERENCE("Undeclared reference", 20, 39),
        EMPTY_COLUMN("Empty column", 5, 19),
        CONSTANT_COLUMN("Constant column", 1, 15);

        /** Ten million rows or values weigh the most. */
        private static final double MOST_DIGITS = 7;

        private final String label;
        private final int least;
        private final int most;

        Kind(String label, int least, int most) {
            this.label = label;
            this.least = least;
            this.most = most;
        }

        public String label() {
            return label;
        }

        int weigh(long concerned) {
            return least
                    + (int) Math.round((most - least)
                            * Math.min(1, Math.log10(1.0 + Math.max(0, concerned)) / MOST_DIGITS));
        }
    }
}
