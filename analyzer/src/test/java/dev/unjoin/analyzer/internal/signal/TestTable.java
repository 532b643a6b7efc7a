package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Refutations;
import dev.unjoin.analyzer.internal.evidence.Tolerance;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.sample.RowSample;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A small table in memory, whose values are functions of the row's number. */
final class TestTable {
    static final int ROWS = 600;

    private final Map<String, ColumnKind> kinds = new LinkedHashMap<>();
    private final Map<String, IntFunction<Object>> values = new HashMap<>();

    /** A fixed random number below {@code bound}. */
    static int pick(int of, int salt, int bound) {
        return new SplittableRandom(of * 1009L + salt).nextInt(bound);
    }

    TestTable with(String name, ColumnKind kind, IntFunction<Object> value) {
        kinds.put(name, kind);
        values.put(name, value);
        return this;
    }

    TestTable number(String name, IntFunction<Object> value) {
        return with(name, ColumnKind.INTEGER, value);
    }

    TestTable text(String name, IntFunction<Object> value) {
        return with(name, ColumnKind.TEXT, value);
    }

    Choices choices() {
        return choices(List.copyOf(kinds.keySet()));
    }

    /** The same columns in an order that says nothing. */
    Choices alphabetical() {
        return choices(kinds.keySet().stream().sorted().toList());
    }

    private Choices choices(List<String> names) {
        RowSample sample = new RowSample(names.size());
        IntStream.range(0, ROWS)
                .forEach(row -> sample.accept(names.stream()
                        .map(name -> Objects.toString(values.get(name).apply(row), null))
                        .toArray(String[]::new)));
        List<Column> columns = names.stream()
                .map(name -> new Column(name, "", kinds.get(name), nulls(name), 0))
                .toList();
        TableMetadata metadata = new TableMetadata("sales", columns, List.of(), List.of());
        Evidence evidence = new Evidence(metadata, ROWS, sample, new Refutations(), Tolerance.NONE);
        return new Choices(evidence, new KeyLikeness(evidence, Weights.fitted()));
    }

    private long nulls(String name) {
        return IntStream.range(0, ROWS)
                .filter(row -> values.get(name).apply(row) == null)
                .count();
    }

    /** Makes the choices that signals measure. Lists of columns are separated by spaces; no key stands for the row. */
    record Choices(Evidence evidence, KeyLikeness likeness) {
        ColumnTraits column(String name) {
            return evidence.traits(set(name).first());
        }

        KeyChoice keyChoice(String name) {
            return new KeyChoice(evidence, set(name).first());
        }

        Entity entity(String key, String columns) {
            return entity("", key, columns);
        }

        Entity entity(String parent, String key, String columns) {
            return new Entity(Home.entity(evidence, likeness, set(key), set(parent)), set(columns));
        }

        Placement place(String column, String key) {
            return place(column, key, "");
        }

        Placement place(String column, String key, String parent) {
            Home home = key.isEmpty()
                    ? Home.row(evidence, likeness, ColumnSet.EMPTY)
                    : Home.entity(evidence, likeness, set(key), set(parent));
            return new Placement(home, set(column).first());
        }

        NeighborSignal.Pair pair(String second) {
            return new NeighborSignal.Pair(evidence, set(second).first());
        }

        RowKey rowKey(String key) {
            return rowKey(key, "", "");
        }

        RowKey rowKey(String key, String references, String borrowed) {
            return new RowKey(evidence, likeness, set(key), set(references), set(borrowed));
        }

        private ColumnSet set(String names) {
            return names.isEmpty() ? ColumnSet.EMPTY : evidence.metadata().set(List.of(names.split(" ", -1)));
        }
    }
}
