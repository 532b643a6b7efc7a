package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.TableName;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One table's counts, with its declared keys checked.
 *
 * @param name its label, which is unique in the audit and stands in each {@link Endpoint}
 * @param source the table as the catalog names it
 */
public record TableProfile(
        String name,
        TableName source,
        long rows,
        List<ColumnProfile> columns,
        List<Key> declaredKeys,
        List<Link> declaredReferences) {
    /** The name without its schema, to read words from. */
    public String bareName() {
        return source.name();
    }

    public ColumnProfile column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst()
                .orElseThrow();
    }

    /** Some catalogs give a declared reference as it was typed, in any letter case. This spells it as the tables do. */
    TableProfile withExactReferences(Map<String, TableProfile> tables) {
        List<Link> links = declaredReferences.stream()
                .map(link -> new Link(exact(link.from(), tables), exact(link.to(), tables)))
                .distinct()
                .toList();
        return new TableProfile(name, source, rows, columns, declaredKeys, links);
    }

    private static Endpoint exact(Endpoint endpoint, Map<String, TableProfile> tables) {
        String table = exact(endpoint.table(), tables.keySet());
        List<String> known = Stream.ofNullable(tables.get(table))
                .flatMap(found -> found.columns.stream())
                .map(ColumnProfile::name)
                .toList();
        return new Endpoint(
                table,
                endpoint.columns().stream().map(column -> exact(column, known)).toList());
    }

    private static String exact(String name, Collection<String> known) {
        return known.contains(name)
                ? name
                : known.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    }

    /** The rows in which the column has a value. */
    long present(ColumnProfile column) {
        return rows - column.column().nulls();
    }

    boolean hasNulls(List<String> columnNames) {
        return columnNames.stream().anyMatch(column -> column(column).column().nulls() > 0);
    }
}
