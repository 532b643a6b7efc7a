package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.Cost;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that an audit asks of a database. Where the database refuses, the answer is empty and {@code onFailure} gets the
 * reason. Any answer may be replaced by {@link BudgetExceeded}.
 */
public interface AuditProbe {
    Optional<TableProfile> profile(String table, Consumer<Message> onFailure);

    /** For a table that has its profile. */
    Optional<TableAnalysis> analyze(String table, Consumer<Message> onFailure);

    /** For a table that has its profile, the rows that repeat another in every column. */
    Optional<Long> duplicateRows(String table, Consumer<Message> onFailure);

    /** From the catalog, at no cost to the budget. */
    Optional<TableDocumentation> documentation(String table, Consumer<Message> onFailure);

    SchemaProbe references();

    /** Writes the SQL for findings, given each table's keys. */
    FindingSql findingSql(Map<String, List<Key>> keys);

    String engine();

    /** So far. */
    Cost cost();
}
