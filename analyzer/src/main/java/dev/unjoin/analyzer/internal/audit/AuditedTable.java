package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.shape.StoredTable;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.Column;
import dev.unjoin.model.SuggestedTable;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One table of an audit.
 *
 * @param label what an {@link Endpoint} calls it
 * @param result absent when the budget ran out or the database refused before it was made
 */
public record AuditedTable(
        String label, TableName name, long rows, List<Column> columns, List<Key> keys, Optional<TableAnalysis> result) {
    public Optional<Analysis> analysis() {
        return result.map(TableAnalysis::analysis);
    }

    /** The entities hidden in the table. */
    public List<SuggestedTable> entities() {
        return analysis().stream()
                .flatMap(found -> found.tables().stream().skip(1))
                .toList();
    }

    public Size sizeBefore() {
        return Size.of(rows, rows, columns);
    }

    /** Its size once the entities are split off. */
    public Size sizeAfter() {
        return splitTables().isEmpty()
                ? sizeBefore()
                : splitTables().stream().map(this::sizeOf).reduce(Size.NONE, Size::plus);
    }

    /** The tables that it splits into, the row-level one first; none if it stays whole. */
    public List<StoredTable> splitTables() {
        return result.filter(TableAnalysis::splits)
                .map(TableAnalysis::storedTables)
                .orElse(List.of());
    }

    public Size sizeOf(StoredTable part) {
        return Size.of(part.rows(), rows, part.columns());
    }

    /** What splitting the entity off saves in the table that holds it. */
    public Size wasteOf(SuggestedTable entity) {
        double perRow = Size.of(1, rows, columns(entity.columns())).bytes();
        long values = entity.repeatedValuesRemoved();
        return new Size(values, values * perRow / Math.max(1, entity.columns().size()));
    }

    public List<Column> columns(List<String> names) {
        Map<String, Column> byName = columns.stream().collect(Collectors.toMap(Column::name, column -> column));
        return names.stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }
}
