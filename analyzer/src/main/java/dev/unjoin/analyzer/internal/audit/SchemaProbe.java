package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** All that the search for keys and references asks of a database. Any answer may be replaced by {@link BudgetExceeded}. */
public interface SchemaProbe {
    /** Empty when the database refuses the statement. */
    Optional<Inclusion> include(Link link, boolean withRange);

    /** Of links of one column, those for which a value from the first rows is found on the other side. It proves nothing. */
    Set<Link> spotCheck(List<Link> links);

    boolean isUnique(Endpoint columns);

    /** Refutes a key of a large table without a scan of all of it. */
    boolean repeatsInFirstRows(Endpoint columns);

    /** The different combinations without a NULL. Empty when the database refuses the statement. */
    OptionalLong countValues(Endpoint columns);

    /** Of some names in lower case and without separators, those that a text column holds in any spelling. */
    Set<String> namesIn(Endpoint column, List<String> names);

    /** As {@link #include}, for the rows whose {@code typeColumn} holds one of the {@code names}. */
    Optional<Inclusion> includeWhere(Link link, String typeColumn, List<String> names);
}
