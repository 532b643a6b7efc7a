package dev.unjoin.analyzer.internal.probe;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Observations for which every question is a count in the database. */
public final class PushedObservations implements Observations {
    private final TableProbe probe;
    private final Counts counts;
    private final Map<List<ColumnSet>, Spread> spreads = new HashMap<>();
    private final Map<ColumnSet, ColumnSet> knownDependents = new HashMap<>();

    private final Map<ColumnSet, ColumnSet> knownIndependent = new HashMap<>();

    public PushedObservations(TableProbe probe, Counts counts) {
        this.probe = probe;
        this.counts = counts;
    }

    @Override
    public long rows() {
        return counts.rows();
    }

    @Override
    public long distinct(ColumnSet columns) {
        return counts.distinct(columns);
    }

    @Override
    public long violatingRows(ColumnSet determinant, ColumnSet dependents) {
        return counts.violatingRows(determinant, dependents);
    }

    @Override
    public ColumnSet determined(ColumnSet determinant, ColumnSet among) {
        long groups = distinct(determinant);
        ColumnSet possible =
                among.without(ruledOut(determinant)).filter(column -> distinct(ColumnSet.of(column)) <= groups);
        Set<Integer> found = ConcurrentHashMap.newKeySet();
        possible.within(follows(determinant)).forEach(found::add);
        probe.inParallel(possible.without(ColumnSet.of(found)).stream()
                .<Runnable>mapToObj(column -> () -> {
                    ColumnSet dependent = ColumnSet.of(column);
                    if (distinct(dependent) == 1 || determines(determinant, dependent)) {
                        found.add(column);
                    }
                })
                .toList());
        knownDependents.merge(determinant, ColumnSet.of(found), ColumnSet::with);
        knownIndependent.merge(determinant, among.without(ColumnSet.of(found)), ColumnSet::with);
        return ColumnSet.of(found);
    }

    /** What another determinant fails to determine, its dependents fail to determine too. */
    private ColumnSet ruledOut(ColumnSet determinant) {
        return ColumnSet.union(knownIndependent.entrySet().stream()
                .filter(known -> follows(known.getKey()).containsAll(determinant))
                .map(Map.Entry::getValue));
    }

    /** What earlier answers already imply. */
    private ColumnSet follows(ColumnSet determinant) {
        return knownDependents.entrySet().stream()
                .filter(known -> determinant.containsAll(known.getKey()))
                .map(Map.Entry::getValue)
                .reduce(determinant, ColumnSet::with);
    }

    @Override
    public ColumnSet nearlyDetermined(ColumnSet determinant, ColumnSet among, long limit) {
        long mostValues = distinct(determinant) + limit;
        return among.filter(column -> distinct(ColumnSet.of(column)) <= mostValues
                && distinct(determinant.with(column)) <= mostValues
                && violatingRows(determinant, ColumnSet.of(column)) <= limit);
    }

    @Override
    public Spread spread(ColumnSet grain, ColumnSet present, ColumnSet columns) {
        return spreads.computeIfAbsent(List.of(grain, present, columns), key -> probe.spread(grain, present, columns));
    }

    @Override
    public boolean isIncluded(int column, int other) {
        return false;
    }

    @Override
    public Optional<ValueShape> shape(int column) {
        return Optional.empty();
    }

    @Override
    public boolean requiresScan() {
        return true;
    }
}
