package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Guesses the design that a person would draw. Nothing here is proved yet. */
public final class Designer {
    private static final int COMPOSITE_ROUNDS = 2;

    private final Evidence evidence;
    private final UserConstraints constraints;
    private final EntityJudge judge;
    private final RowKeyFinder rowKeys;
    private final List<ColumnSet> candidates = new ArrayList<>();

    public Designer(Evidence evidence, UserConstraints constraints) {
        this.evidence = evidence;
        this.constraints = constraints;
        this.rowKeys = new RowKeyFinder(evidence, constraints.options());
        this.judge = new EntityJudge(evidence, constraints);
    }

    public Decomposition design() {
        candidates.addAll(SingleKeys.find(evidence, constraints));
        addCandidates(constraints.splits());
        ColumnSet rowKey = rowKey(union(candidates), ColumnSet.EMPTY);
        Decomposition decomposition = arrange(rowKey);

        CompositeKeys composites =
                new CompositeKeys(evidence, constraints.options().maxSize());
        for (int round = 0; round < COMPOSITE_ROUNDS; round++) {
            // Now that entities are known, the row is keyed by references to them rather than by their attributes.
            ColumnSet references = union(decomposition.parts().stream()
                    .skip(1)
                    .map(RelationSchema::key)
                    .toList());
            ColumnSet better = round == 0 && rowKey.size() != 1
                    ? rowKey(decomposition.root().all().with(references), references)
                    : rowKey;
            if (!better.isEmpty() && !better.equals(rowKey)) {
                rowKey = better;
                decomposition = arrange(rowKey);
            }
            if (!addCandidates(composites.find(decomposition))) {
                break;
            }
            decomposition = arrange(rowKey);
        }
        return decomposition;
    }

    /** The determinants that {@link #design} considered, split off or not. */
    public List<ColumnSet> candidates() {
        return List.copyOf(candidates);
    }

    private boolean addCandidates(List<ColumnSet> keys) {
        return candidates.addAll(keys.stream()
                .distinct()
                .filter(key -> !candidates.contains(key))
                .toList());
    }

    private ColumnSet rowKey(ColumnSet among, ColumnSet references) {
        return constraints.key().isEmpty() ? rowKeys.find(among, references) : constraints.key();
    }

    /** Places the columns, drops the entities that what they got does not justify, and repeats. */
    private Decomposition arrange(ColumnSet rowKey) {
        List<ColumnSet> keys = candidates.stream()
                .filter(key -> !key.equals(rowKey))
                .sorted(Comparator.<ColumnSet>comparingLong(
                        key -> -evidence.data().distinct(key)))
                .collect(Collectors.toCollection(ArrayList::new));
        while (true) {
            List<Entity> entities = admit(rowKey, keys);
            Decomposition decomposition = new Placement(evidence, constraints, entities).decomposition();
            List<Integer> failing = IntStream.range(1, entities.size())
                    .filter(table -> decomposition.parent(table) < 0
                            || !judge.isJustified(
                                    entities,
                                    entities.get(table),
                                    decomposition.parts().get(table).columns()))
                    .boxed()
                    .toList();
            if (failing.isEmpty()) {
                return decomposition;
            }
            // A weak entity may have taken the columns of a good one, so the weakest of rivals goes first.
            failing.stream()
                    .filter(table -> failing.stream().noneMatch(other -> isWeakerRival(entities, other, table)))
                    .forEach(table -> keys.remove(entities.get(table).key()));
        }
    }

    private boolean isWeakerRival(List<Entity> entities, int rival, int table) {
        Entity one = entities.get(rival);
        Entity other = entities.get(table);
        double difference = meanKeyScore(one.key()) - meanKeyScore(other.key());
        return one.closure().within(other.closure()).stream().anyMatch(column -> evidence.values(column) > 1)
                && (difference < 0 || (difference == 0 && rival > table));
    }

    private double meanKeyScore(ColumnSet key) {
        return key.stream().mapToDouble(evidence::keyScore).average().orElseThrow() - key.size();
    }

    /** Takes, largest first, the keys that would be justified if they got all that speaks for them. */
    private List<Entity> admit(ColumnSet rowKey, List<ColumnSet> keys) {
        List<Entity> entities =
                new ArrayList<>(List.of(Entity.row(rowKey, evidence.metadata().all())));
        for (ColumnSet key : keys) {
            int parent = entities.size() - 1;
            while (!entities.get(parent).closure().containsAll(key)) {
                parent--;
            }
            Entity entity = new Entity(key, evidence.closure(key), parent);
            ColumnSet movable = entity.closure().without(key).without(rowKey).without(constraints.keep());
            if (judge.isJustified(entities, entity, movable)) {
                entities.add(entity);
            }
        }
        return entities;
    }

    private static ColumnSet union(List<ColumnSet> sets) {
        return sets.stream().reduce(ColumnSet.EMPTY, ColumnSet::with);
    }
}
