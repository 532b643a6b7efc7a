package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.NearDependency;
import java.util.List;
import java.util.Optional;

/** The SQL that findings quote. {@code anyRows} says whether the query has rows worth showing. */
public interface FindingSql {
    /** A query, with a few of its rows where the user asked to see values. */
    record Listing(String query, Optional<ExampleRows> examples) {}

    /** The statements that declare a constraint, or else the reason why there can be none. */
    record Declaration(String statement, String obstacle) {
        public static Declaration of(List<String> statements) {
            return new Declaration(String.join(";\n", statements) + ";", "");
        }

        public static Declaration refused(String obstacle) {
            return new Declaration("", obstacle);
        }
    }

    /** The values of the columns that occur more than once, with how often. */
    Listing repeats(Endpoint columns, boolean withNulls, boolean anyRows);

    /** The rows in which the column is NULL. */
    Listing nulls(Endpoint column);

    Listing orphans(Link link, boolean anyRows);

    Listing violations(AuditedTable table, NearDependency near);

    /** The values of the column, with how often. */
    Listing values(Endpoint column, boolean anyRows);

    /** The two counts that are equal when the key determines the columns. */
    String dependencyCounts(Endpoint key, List<String> columns);

    Declaration addKey(String table, Key key);

    Declaration addReference(Reference reference);

    /** The script that declares the sure keys and references. */
    String constraintScript(
            String subject, List<Reference> references, List<PolymorphicReference> polymorphic, boolean partial);
}
