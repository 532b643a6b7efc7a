package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Some of a sample's columns, in another order. With {@code requiresScan} it hides what only values can show. */
record SelectedColumns(Observations source, List<Integer> order, boolean requiresScan) implements Observations {
    ColumnSet fromSource(ColumnSet columns) {
        return ColumnSet.of(columns.stream().map(order::indexOf).filter(position -> position >= 0));
    }

    private ColumnSet toSource(ColumnSet columns) {
        BitSet mapped = new BitSet();
        columns.forEach(column -> mapped.set(order.get(column)));
        return ColumnSet.of(mapped);
    }

    @Override
    public long rows() {
        return source.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return source.distinct(toSource(columns));
    }

    @Override
    public boolean isUnique(ColumnSet columns) {
        return source.isUnique(toSource(columns));
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return source.violatingRows(toSource(determinant), toSource(dependents));
    }

    @Override
    public ColumnSet determined(ColumnSet determinant, ColumnSet among) {
        return fromSource(source.determined(toSource(determinant), toSource(among)));
    }

    @Override
    public ColumnSet nearlyDetermined(ColumnSet determinant, ColumnSet among, long limit) {
        return fromSource(source.nearlyDetermined(toSource(determinant), toSource(among), limit));
    }

    @Override
    public Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns) {
        return source.spread(toSource(grain), toSource(present), toSource(columns));
    }

    @Override
    public boolean isIncluded(int column, int other) {
        return !requiresScan && source.isIncluded(order.get(column), order.get(other));
    }

    @Override
    public Optional<ValueShape> shape(int column) {
        return requiresScan ? Optional.empty() : source.shape(order.get(column));
    }
}
