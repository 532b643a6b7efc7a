package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The strings by which an audit tells its tables apart: a table's bare name in an audit of one schema, and
 * {@code schema.name} in one of several.
 */
public final class TableLabels {
    private final List<TableName> tables;
    private final List<List<String>> schemas;
    private final boolean severalCatalogs;

    /** There is at least one table. */
    public TableLabels(List<TableName> tables) {
        this.tables = List.copyOf(tables);
        this.schemas = tables.stream().map(TableLabels::schemaOf).distinct().toList();
        this.severalCatalogs =
                tables.stream().map(TableName::catalog).distinct().count() > 1;
    }

    public static boolean inOneSchema(TableName one, TableName other) {
        return schemaOf(one).equals(schemaOf(other));
    }

    public List<TableName> tables() {
        return tables;
    }

    /** A table outside the audited schemas keeps its schema's name, so that it cannot be taken for one inside. */
    public String of(TableName table) {
        if (schemas.size() == 1 && Objects.equals(table.schema(), tables.get(0).schema())) {
            return table.name();
        }
        return new TableName(severalCatalogs ? table.catalog() : null, table.schema(), table.name())
                .parts().stream().map(TableLabels::unambiguous).collect(Collectors.joining("."));
    }

    /** What was audited, for a heading. */
    String subject() {
        return schemas.stream()
                .map(parts -> parts.isEmpty() ? "the database" : String.join(".", parts))
                .collect(Collectors.joining(", "));
    }

    private static List<String> schemaOf(TableName table) {
        return table.parts().subList(0, table.parts().size() - 1);
    }

    private static String unambiguous(String part) {
        return part.contains(".") || part.contains("\"") ? '"' + part.replace("\"", "\"\"") + '"' : part;
    }
}
