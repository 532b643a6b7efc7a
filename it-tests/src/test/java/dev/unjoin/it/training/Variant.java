package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways to show the same flat set again, as other people would have exported it. */
enum Variant {
    AS_GIVEN(30, 1),
    /** Columns shuffled and numbered. */
    BLIND(12, 1),
    /** Each key followed by its entity's columns, as in a report that was written by hand. */
    KEYS_INLINE(4, 0.25),
    /** With some columns out of their place, as when they were added later. */
    STRAYS(4, 0.25),
    /** Without the row's own id, so that whatever else is unique is so by chance. */
    NO_ROW_ID(4, 0.03),
    /** Without the surrogate ids of entities that have another key. */
    NO_ENTITY_IDS(4, 0.25),
    /** The row-level table alone, as an audit of the original schema meets it. */
    NOT_JOINED(8, 0.5),
    /** As {@code --no-sample} sees it. */
    NO_SAMPLE(4, 0.25);

    private final int mostSets;
    private final double weight;

    Variant(int mostSets, double weight) {
        this.mostSets = mostSets;
        this.weight = weight;
    }

    /** How many of one database's sets are shown so. */
    int mostSets() {
        return mostSets;
    }

    /** How much those count together. */
    double weight() {
        return weight;
    }

    /** Empty where the variant would not differ from the set. */
    Optional<FlatSet> of(FlatSet set, Random random) {
        List<Integer> all = set.metadata().all().toList();
        Truth.Table root = set.truth().tables().get(0);
        return switch (this) {
            case AS_GIVEN -> Optional.of(set);
            case BLIND -> {
                List<Integer> shuffled = new ArrayList<>(all);
                Collections.shuffle(shuffled, random);
                yield Optional.of(select(set, shuffled, set.truth()));
            }
            case KEYS_INLINE -> {
                Set<Integer> order = new LinkedHashSet<>();
                addInline(root, set.truth(), order);
                order.addAll(all);
                yield Optional.of(select(set, List.copyOf(order), set.truth()));
            }
            case STRAYS -> {
                List<Integer> order = new ArrayList<>(all);
                IntStream.range(0, 1 + order.size() / 6)
                        .forEach(stray ->
                                order.add(random.nextInt(order.size()), order.remove(random.nextInt(order.size()))));
                yield Optional.of(select(set, order, set.truth()));
            }
            case NO_ROW_ID ->
                root.key().size() == 1
                                && root.alternateKeys().isEmpty()
                                && isNumber(set, root.key())
                                && set.truth().tables().stream()
                                        .skip(1)
                                        .noneMatch(table -> table.key().intersects(root.key()))
                        ? Optional.of(select(
                                set, set.metadata().all().without(root.key()).toList(), set.truth()))
                        : Optional.empty();
            case NOT_JOINED ->
                root.key().size() > 1
                        ? Optional.of(select(
                                set,
                                root.key().with(root.columns()).toList(),
                                new Truth(List.of(root), set.truth().constant())))
                        : Optional.empty();
            case NO_ENTITY_IDS -> withoutEntityIds(set);
            case NO_SAMPLE -> Optional.of(select(set, all, set.truth()));
        };
    }

    private static void addInline(Truth.Table table, Truth truth, Set<Integer> order) {
        for (int column : Stream.concat(table.key().toList().stream(), table.columns().toList().stream())
                .toList()) {
            if (order.add(column)) {
                truth.tables().stream()
                        .skip(1)
                        .filter(other -> other.key().contains(column)
                                && order.containsAll(other.key().toList()))
                        .forEach(other -> addInline(other, truth, order));
            }
        }
    }

    private Optional<FlatSet> withoutEntityIds(FlatSet set) {
        Truth truth = set.truth();
        ColumnSet kept = set.metadata().all();
        for (int index = 1; index < truth.tables().size(); index++) {
            Truth.Table table = truth.tables().get(index);
            ColumnSet id = table.key();
            Optional<ColumnSet> natural = table.alternateKeys().stream()
                    .filter(key -> key.size() == 1 && table.columns().containsAll(key) && !isNumber(set, key))
                    .findFirst();
            if (id.size() == 1
                    && isNumber(set, id)
                    && natural.isPresent()
                    && table.columns().size() > 1) {
                kept = kept.without(id);
                truth = truth.map(
                        columns -> columns.containsAll(id) ? columns.without(id).with(natural.get()) : columns);
            }
        }
        return kept.equals(set.metadata().all()) ? Optional.empty() : Optional.of(select(set, kept.toList(), truth));
    }

    private static boolean isNumber(FlatSet set, ColumnSet column) {
        return set.metadata().columns().get(column.first()).kind() == ColumnKind.INTEGER;
    }

    /** The set with these of its columns, in this order. */
    private FlatSet select(FlatSet set, List<Integer> order, Truth truth) {
        List<Column> columns = IntStream.range(0, order.size())
                .mapToObj(index -> {
                    Column column = set.metadata().columns().get(order.get(index));
                    return this == BLIND ? new Column("c" + (index + 1), "", column.kind(), column.nulls(), 0) : column;
                })
                .toList();
        SelectedColumns data = new SelectedColumns(set.data(), order, this == NO_SAMPLE);
        return new FlatSet(
                set.name(),
                set.database(),
                set.withoutIds(),
                new TableMetadata(set.metadata().name(), columns, List.of(), List.of()),
                data,
                truth.map(data::fromSource));
    }
}
