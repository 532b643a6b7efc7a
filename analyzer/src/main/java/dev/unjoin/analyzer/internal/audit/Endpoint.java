package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.text.Words;
import java.util.List;

/** Columns of one audited table, which is given by its {@linkplain TableLabels label}. */
public record Endpoint(String table, List<String> columns) {
    public Endpoint {
        columns = List.copyOf(columns);
    }

    /** For messages: {@code orders.id}, or {@code orders (a, b)}. */
    public String label() {
        return table + (columns.size() == 1 ? "." : " ") + Words.columns(columns);
    }
}
