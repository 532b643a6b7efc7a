package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.FindingSql.Listing;
import java.util.Optional;

/**
 * One thing that an audit has to say.
 *
 * @param weight from 1 to 100, within its priority's range
 * @param rows the rows concerned: those at fault, or for a suggestion those that bear it out
 * @param query a SELECT that reproduces the evidence
 * @param fix what to do, in sentences
 * @param fixSql the statements that do it, or empty
 * @param examples rows that the query gives, fetched only when the user asks to see values
 */
public record Finding(
        Kind kind,
        Priority priority,
        Endpoint where,
        int weight,
        long rows,
        String title,
        String evidence,
        String query,
        String fix,
        String fixSql,
        Optional<ExampleRows> examples) {
    /** One whose query lists the rows concerned, which give it its weight. */
    static Finding ofRows(
            Kind kind,
            Priority priority,
            Endpoint where,
            long rows,
            String title,
            String evidence,
            Listing listing,
            String fix) {
        return new Finding(
                kind,
                priority,
                where,
                priority.weigh((double) rows),
                rows,
                title,
                evidence,
                listing.query(),
                fix,
                "",
                listing.examples());
    }

    /** The kinds of finding. Within one priority they are shown in this order. */
    public enum Kind {
        BROKEN_KEY("Broken key", "declared keys do not hold"),
        ORPHAN_ROWS("Orphan rows", "references have orphan rows"),
        DUPLICATE_ROWS("Duplicate rows", "tables have duplicate rows"),
        NEAR_KEY("Near key", "keys repeat in a few rows"),
        NULL_KEY("NULL in a key", "keys are NULL in a few rows"),
        UNDECLARED_KEY("Undeclared key", "keys hold and are not declared"),
        UNDECLARED_REFERENCE("Undeclared reference", "references hold and are not declared"),
        LIKELY_KEY("Likely key", "keys are likely"),
        LIKELY_REFERENCE("Likely reference", "references are likely"),
        POLYMORPHIC_REFERENCE("Polymorphic reference", "references are polymorphic"),
        HIDDEN_ENTITY("Hidden entity", "entities are stored repeatedly inside other tables"),
        NEAR_DEPENDENCY("Near dependency", "dependencies fail in a few rows"),
        EMPTY_COLUMN("Empty column", "columns are always NULL"),
        CONSTANT_COLUMN("Constant column", "columns never vary");

        private final String label;
        private final String ofSeveral;

        Kind(String label, String ofSeveral) {
            this.label = label;
            this.ofSeveral = ofSeveral;
        }

        public String label() {
            return label;
        }

        /** What follows their number in the title of a group. */
        String ofSeveral() {
            return ofSeveral;
        }
    }
}
