package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Remembers a sample's answers, since every round of training asks nearly the same questions. Thread-safe. */
public final class RememberedObservations implements Observations {
    private final Observations sample;
    private final Map<List<Object>, Object> answers = new HashMap<>();
    private final Map<ColumnSet, RelationSchema> dependents = new HashMap<>();

    public RememberedObservations(Observations sample) {
        this.sample = sample;
    }

    @Override
    public long rows() {
        return sample.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return answer(Long.class, () -> sample.distinct(columns), columns);
    }

    @Override
    public boolean isUnique(ColumnSet columns) {
        return answer(Boolean.class, () -> sample.isUnique(columns), columns);
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return answer(Long.class, () -> sample.violatingRows(determinant, dependents), determinant, dependents);
    }

    @Override
    public synchronized ColumnSet determined(ColumnSet determinant, ColumnSet among) {
        // The columns asked about so far, and those of them that are determined.
        RelationSchema known =
                dependents.getOrDefault(determinant, new RelationSchema(ColumnSet.EMPTY, ColumnSet.EMPTY));
        if (!known.key().containsAll(among)) {
            known = new RelationSchema(
                    known.key().with(among),
                    known.columns().with(sample.determined(determinant, among.without(known.key()))));
            dependents.put(determinant, known);
        }
        return known.columns().within(among);
    }

    @Override
    public synchronized ColumnSet nearlyDetermined(ColumnSet determinant, ColumnSet among, long limit) {
        return sample.nearlyDetermined(determinant, among, limit);
    }

    @Override
    public Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns) {
        return answer(Spread.class, () -> sample.spread(grain, present, columns), grain, present, columns);
    }

    @Override
    public boolean isIncluded(int column, int other) {
        return answer(Boolean.class, () -> sample.isIncluded(column, other), ColumnSet.of(column), ColumnSet.of(other));
    }

    @Override
    public Optional<ValueShape> shape(int column) {
        return sample.shape(column);
    }

    @Override
    public boolean requiresScan() {
        return false;
    }

    private synchronized <T> T answer(Class<T> type, Supplier<T> ask, ColumnSet... question) {
        return type.cast(answers.computeIfAbsent(List.of(type, List.of(question)), unseen -> ask.get()));
    }
}
