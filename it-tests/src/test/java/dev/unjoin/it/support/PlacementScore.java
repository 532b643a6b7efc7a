package dev.unjoin.it.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.model.TableDesign;
import dev.unjoin.report.internal.DesignFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** F1 over the facts "this key has a table" and "this column lives under this key". */
public final class PlacementScore {
    private PlacementScore() {}

    public static double of(List<TableDesign> truth, List<TableDesign> found) {
        Set<String> expected = facts(truth);
        Set<String> actual = facts(found);
        return 2.0 * expected.stream().filter(actual::contains).count() / (expected.size() + actual.size());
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
