package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.probe.TableProbe;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.search.Dependents;
import dev.unjoin.analyzer.internal.search.DeterminantSearch;
import dev.unjoin.analyzer.internal.search.ErrorMeasure;
import dev.unjoin.model.Options;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Different minimal keys of a table, or determinants of some of its columns, the shortest first.
 *
 * @param duplicateRows rows that repeat another in every column; keys tell rows apart only up to these
 */
public record KeyList(List<String> determining, List<Determinant> keys, long duplicateRows, boolean partial) {
    /** The error is 0 when exact; else the count-ratio error, or for a determinant the share of rows to remove. */
    public record Determinant(List<String> columns, double error) {}

    /** Searches for determinants of {@code determining}, or for keys of the row when that is empty. */
    public static KeyList find(
            TableMetadata metadata, TableProbe probe, Options options, List<String> determining, int limit) {
        AnalysisContext context = new AnalysisContext(metadata, probe, options);
        ColumnSet dependents = metadata.set(determining);
        ColumnSet candidates = metadata.all().without(dependents);
        Dependents target = dependents.isEmpty()
                ? new Dependents(context.refutingCounts(), metadata.all(), ErrorMeasure.COUNT_RATIO)
                : new Dependents(context.refutingCounts(), dependents, ErrorMeasure.ROW_REMOVAL);
        Map<ColumnSet, Double> errors = new LinkedHashMap<>();
        Consumer<ColumnSet> found = key -> errors.put(key, options.epsilon() == 0 ? 0 : target.error(key));
        long duplicateRows = 0;
        boolean partial = false;
        try {
            context.takeSample();
            DeterminantSearch search = new DeterminantSearch(options);
            if (options.minimizeError()) {
                search.best(target, candidates).ifPresent(found);
            }
            double epsilon = errors.values().stream().findFirst().orElse(options.epsilon());
            search.several(target.within(epsilon), context.byKeyLikeness(candidates), limit, found);
            duplicateRows =
                    dependents.isEmpty() ? probe.rows() - context.counts().distinct(metadata.all()) : 0;
        } catch (BudgetExceeded spent) {
            partial = true;
        }
        List<Determinant> keys = errors.entrySet().stream()
                .map(entry -> new Determinant(metadata.names(entry.getKey()), entry.getValue()))
                .sorted(Comparator.comparingInt(key -> key.columns().size()))
                .limit(limit)
                .toList();
        return new KeyList(determining, keys, duplicateRows, partial);
    }
}
