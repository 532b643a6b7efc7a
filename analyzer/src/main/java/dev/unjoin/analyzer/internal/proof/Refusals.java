package dev.unjoin.analyzer.internal.proof;

import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.Locale;
import java.util.stream.Collectors;

/** Messages for requests that the data contradicts, with the rows that do. */
public record Refusals(TableMetadata metadata, TableProbe probe, Counts counts) {
    public String notUnique(ColumnSet key) {
        return withRows(
                String.format(
                        Locale.ROOT,
                        "%s is not a key: it has %,d different values in %,d rows.",
                        metadata.label(key),
                        counts.distinct(key),
                        counts.rows()),
                key,
                ColumnSet.EMPTY);
    }

    public String notDetermined(ColumnSet key, ColumnSet columns) {
        long rows = counts.violatingRows(key, columns);
        return withRows(
                String.format(
                        Locale.ROOT,
                        "%s does not determine %s: %,d %s.",
                        metadata.label(key),
                        metadata.label(columns),
                        rows,
                        rows == 1 ? "row disagrees" : "rows disagree"),
                key,
                columns);
    }

    private String withRows(String statement, ColumnSet key, ColumnSet columns) {
        return statement
                + probe.contradiction(key, columns).stream()
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining());
    }
}
