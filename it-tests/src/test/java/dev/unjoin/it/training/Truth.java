package dev.unjoin.it.training;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unjoin.analyzer.internal.design.Outline;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The schema that a flat table was joined from.
 *
 * @param constant columns with one value, which no data can place and which do not count
 */
public record Truth(List<Table> tables, ColumnSet constant) {
    /** A silly table costs a reader's trust, however few columns it takes. */
    private static final double FALSE_TABLE = 0.3;

    /**
     * One of its tables.
     *
     * @param alternateKeys keys that are as good as the table's own
     * @param also columns that the source repeats here, but that a table further down holds
     */
    public record Table(ColumnSet key, ColumnSet columns, List<ColumnSet> alternateKeys, ColumnSet also) {}

    public static Truth read(JsonNode json, TableMetadata metadata) {
        Function<JsonNode, ColumnSet> set =
                names -> metadata.set(names.valueStream().map(JsonNode::asText).toList());
        return new Truth(
                json.get("tables")
                        .valueStream()
                        .map(table -> new Table(
                                set.apply(table.get("key")),
                                set.apply(table.get("columns")),
                                table.path("alternateKeys")
                                        .valueStream()
                                        .map(set)
                                        .toList(),
                                set.apply(table.path("also"))))
                        .toList(),
                set.apply(json.path("constant")));
    }

    /** The same schema with its column sets translated. A table that is left without a key is the row-level one. */
    Truth map(UnaryOperator<ColumnSet> translate) {
        return new Truth(
                tables.stream()
                        .map(table -> new Table(
                                translate.apply(table.key()),
                                translate.apply(table.columns()),
                                table.alternateKeys().stream().map(translate).toList(),
                                translate.apply(table.also())))
                        .toList(),
                translate.apply(constant));
    }

    Outline outline() {
        return new Outline(
                tables.get(0).key(), tables.stream().skip(1).map(Table::key).toList());
    }

    /** The columns that are part of a table's key. */
    ColumnSet keys() {
        return ColumnSet.union(tables.stream().map(Table::key));
    }

    /** F1 over the facts "this key has a table" and "this column lives under this key". An alternate key is right. */
    public double placement(Decomposition design) {
        return f1(aligned(design), constant);
    }

    /** What the trainer aims at: placement, and among equals the table's own keys and the constants' places. */
    double merit(Decomposition design) {
        long falseTables = design.parts().stream()
                .skip(1)
                .filter(found -> tables.stream()
                        .noneMatch(table -> table.key().equals(found.key())
                                || table.alternateKeys().contains(found.key())))
                .count();
        return 0.9 * placement(design) + 0.1 * f1(design.parts(), ColumnSet.EMPTY) - FALSE_TABLE * falseTables;
    }

    /** The columns that the design does not have under their true key. */
    ColumnSet misplaced(Decomposition design) {
        Map<ColumnSet, ColumnSet> found = byKey(aligned(design));
        return ColumnSet.union(tables.stream()
                        .map(table -> table.columns()
                                .without(table.key())
                                .without(found.getOrDefault(table.key(), ColumnSet.EMPTY))))
                .without(constant);
    }

    private double f1(List<RelationSchema> design, ColumnSet ignored) {
        Map<ColumnSet, ColumnSet> found = byKey(design);
        int facts = 0;
        int shared = 0;
        for (Table table : tables) {
            ColumnSet expected = table.columns().without(table.key()).without(ignored);
            facts += 1 + expected.size();
            if (found.containsKey(table.key())) {
                found.put(table.key(), found.get(table.key()).without(table.also()));
                shared += 1 + expected.within(found.get(table.key())).size();
            }
        }
        for (ColumnSet columns : found.values()) {
            facts += 1 + columns.without(ignored).size();
        }
        return 2.0 * shared / facts;
    }

    private static Map<ColumnSet, ColumnSet> byKey(List<RelationSchema> design) {
        Map<ColumnSet, ColumnSet> found = new HashMap<>();
        design.forEach(table -> found.merge(table.key(), table.columns().without(table.key()), ColumnSet::with));
        return found;
    }

    private List<RelationSchema> aligned(Decomposition design) {
        List<RelationSchema> found = design.parts();
        for (int index = tables.size() - 1; index >= 0; index--) {
            Table table = tables.get(index);
            if (table.alternateKeys().isEmpty()) {
                continue;
            }
            List<ColumnSet> keys = found.stream().map(RelationSchema::key).toList();
            Optional<ColumnSet> alternate =
                    table.alternateKeys().stream().filter(keys::contains).findFirst();
            if (alternate.isPresent() && !keys.contains(table.key())) {
                found = found.stream()
                        .map(other -> rekey(other, alternate.get(), table.key()))
                        .toList();
            }
        }
        return found;
    }

    private static RelationSchema rekey(RelationSchema table, ColumnSet alternate, ColumnSet key) {
        if (table.key().equals(alternate)) {
            return new RelationSchema(key, table.columns().with(alternate).without(key));
        }
        if (table.key().containsAll(alternate)) {
            return new RelationSchema(table.key().without(alternate).with(key), table.columns());
        }
        return table.all().containsAll(alternate)
                ? new RelationSchema(
                        table.key(), table.columns().without(alternate).with(key))
                : table;
    }
}
