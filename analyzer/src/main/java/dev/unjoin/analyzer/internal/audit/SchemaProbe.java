package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import java.util.List;
import java.util.Optional;

/** All that the search for references asks of a database. Any answer may be replaced by {@link BudgetExceeded}. */
public interface SchemaProbe {
    /** Empty when the database refuses the statement. */
    Optional<Inclusion> include(Link link, boolean withRange);

    /** Of links to one key, those for which a value from the first rows is found there. It proves nothing. */
    List<Link> spotCheck(List<Link> links);

    boolean isUnique(Endpoint columns);
}
