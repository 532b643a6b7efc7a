package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.analysis.TableAnalysis;
import dev.unjoin.analyzer.internal.shape.Shapes;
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
 * @param distinctValues by column, its different values, NULL aside, where they were counted
 * @param result absent when the budget ran out or the database refused before it was made
 * @param entities those of its design that the audit reports as hidden in it
 */
public record AuditedTable(
        String label,
        TableName name,
        long rows,
        List<Column> columns,
        Map<String, Long> distinctValues,
        TableDocumentation documentation,
        List<Key> keys,
        Optional<TableAnalysis> result,
        List<SuggestedTable> entities) {
    /** With every entity of its design. It has a profile, an analysis or both. */
    static AuditedTable of(
            Optional<TableProfile> profile,
            Optional<TableAnalysis> result,
            TableDocumentation documentation,
            List<Key> keys) {
        Optional<Analysis> analysis = result.map(TableAnalysis::analysis);
        TableName name = analysis.map(Analysis::source)
                .orElseGet(() -> profile.orElseThrow().source());
        List<ColumnProfile> counted = profile.map(TableProfile::columns).orElse(List.of());
        return new AuditedTable(
                profile.map(TableProfile::name).orElse(name.name()),
                name,
                analysis.map(Analysis::rows)
                        .orElseGet(() -> profile.orElseThrow().rows()),
                analysis.map(Analysis::columns)
                        .orElseGet(() ->
                                counted.stream().map(ColumnProfile::column).toList()),
                counted.stream()
                        .filter(column -> column.values().isPresent())
                        .collect(Collectors.toUnmodifiableMap(
                                ColumnProfile::name, column -> column.values().getAsLong())),
                documentation,
                keys,
                result,
                analysis.stream()
                        .flatMap(found -> found.tables().stream().skip(1))
                        .toList());
    }

    /** With only the entities that are worth a finding among those of a whole schema. */
    AuditedTable withoutTrivialEntities() {
        List<SuggestedTable> kept =
                entities.stream().filter(new Redundancy(this)::isWorthReporting).toList();
        return new AuditedTable(label, name, rows, columns, distinctValues, documentation, keys, result, kept);
    }

    public Optional<Analysis> analysis() {
        return result.map(TableAnalysis::analysis);
    }

    public Shapes shapes() {
        return result.map(TableAnalysis::shapes).orElse(Shapes.NONE);
    }

    public Optional<Key> primaryKey() {
        return keys.stream().filter(Key::primary).findFirst();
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
        return result.filter(found ->
                        !entities.isEmpty() || !found.shapes().unnested().isEmpty())
                .map(TableAnalysis::storedTables)
                .orElse(List.of());
    }

    public Size sizeOf(StoredTable part) {
        return Size.of(part.rows(), rows, part.columns());
    }

    public List<Column> columns(List<String> names) {
        Map<String, Column> byName = columns.stream().collect(Collectors.toMap(Column::name, column -> column));
        return names.stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }
}
