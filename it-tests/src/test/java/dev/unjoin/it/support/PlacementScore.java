package dev.unjoin.it.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.it.training.Truth;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableDesign;
import dev.unjoin.report.internal.DesignFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** {@link Truth#placement} for what the command prints. */
public final class PlacementScore {
    private PlacementScore() {}

    public static double of(List<TableDesign> truth, List<TableDesign> found) {
        TableMetadata metadata = metadata(found);
        List<Truth.Table> tables = decomposition(truth, metadata).parts().stream()
                .map(table -> new Truth.Table(table.key(), table.columns(), List.of(), ColumnSet.EMPTY))
                .toList();
        return new Truth(tables, ColumnSet.EMPTY).placement(decomposition(found, metadata));
    }

    /** Against a {@code truth.json}, which may list alternate keys. */
    public static double of(JsonNode truth, List<TableDesign> found) {
        TableMetadata metadata = metadata(found);
        return Truth.read(truth, metadata).placement(decomposition(found, metadata));
    }

    private static TableMetadata metadata(List<TableDesign> tables) {
        List<Column> columns = tables.stream()
                .flatMap(table -> Stream.concat(table.key().stream(), table.columns().stream()))
                .distinct()
                .map(name -> new Column(name, "", ColumnKind.OTHER, 0, 0))
                .toList();
        return new TableMetadata("", columns, List.of(), List.of());
    }

    private static Decomposition decomposition(List<TableDesign> tables, TableMetadata metadata) {
        return new Decomposition(tables.stream()
                .map(table -> new RelationSchema(metadata.set(table.key()), metadata.set(table.columns())))
                .toList());
    }

    public static Set<String> facts(List<TableDesign> tables) {
        Set<String> facts = new TreeSet<>();
        for (TableDesign table : tables) {
            String key = new TreeSet<>(table.key()).toString();
            facts.add(key);
            table.columns().stream()
                    .filter(column -> !table.key().contains(column))
                    .forEach(column -> facts.add(key + " " + column));
        }
        return facts;
    }

    /** The tables of a truth file or of {@code analyze --format json}. */
    public static List<TableDesign> tables(JsonNode json) {
        return DesignFile.of(json, Path.of("result")).tables();
    }
}
