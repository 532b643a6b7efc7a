package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.evidence.Tolerance;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the dependencies that a few mistakes break. It designs the table again as if there were none: a column that then
 * moves into an entity is that entity's attribute, and any other that is "usually the same" is not.
 */
public final class NearDependencies {
    /** Without a sample each determinant costs scans, so only likely keys are tried. */
    private static final double LEAST_CHANCE_TO_SCAN = 0.5;

    private static final int STRAY_ROWS = 2;

    private NearDependencies() {}

    /** One for each dependent column. {@code redesign} searches again on other evidence. */
    public static List<RelationSchema> of(Designer designer, Design design, Function<Evidence, Design> redesign) {
        Evidence exact = design.home(0).evidence();
        Decomposition tables = design.decomposition();
        Set<ColumnSet> keys = new HashSet<>(design.outline().keys());
        keys.addAll(exact.refutations().determinants());
        exact.withKnownClosure().stream()
                .filter(column ->
                        !exact.data().requiresScan() || designer.likeness().chance(column) >= LEAST_CHANCE_TO_SCAN)
                .forEach(column -> keys.add(ColumnSet.of(column)));
        Map<ColumnSet, ColumnSet> scopes =
                keys.stream().collect(Collectors.toMap(Function.identity(), key -> beside(tables, key)));
        Evidence tolerant = exact.tolerating(
                new Tolerance(Tolerance.NEAR, List.of(), key -> scopes.getOrDefault(key, ColumnSet.EMPTY)));
        if (keys.stream().allMatch(key -> tolerant.closure(key).equals(exact.closure(key)))) {
            return List.of();
        }
        Design mended = redesign.apply(tolerant);
        Stream<RelationSchema> entities = IntStream.range(1, mended.size())
                .filter(table -> design.outline().keys().contains(mended.key(table)) || isSurelyEntity(mended, table))
                .mapToObj(mended.decomposition().parts()::get);
        return Stream.concat(entities, postalAreas(tolerant))
                .flatMap(table -> table.columns().without(exact.closure(table.key())).stream()
                        .filter(column -> isRarelyBroken(exact, tables.grain(tables.home(column)), table.key(), column))
                        .mapToObj(column -> new RelationSchema(table.key(), ColumnSet.of(column))))
                .distinct()
                .toList();
    }

    /** A postal code identifies a place, although people seldom give it a table. */
    private static Stream<RelationSchema> postalAreas(Evidence evidence) {
        ColumnSet places =
                evidence.metadata().all().filter(column -> evidence.name(column).isPlace());
        return evidence
                .withKnownClosure()
                .filter(column -> evidence.name(column).isPostalCode())
                .stream()
                .mapToObj(ColumnSet::of)
                .map(code -> new RelationSchema(code, evidence.closure(code).within(places)));
    }

    /** Prose and amounts identify nothing, however much they happen to go with. */
    private static boolean isSurelyEntity(Design design, int table) {
        Evidence evidence = design.home(table).evidence();
        return design.tableTerm(table).score() >= CloseCalls.CLOSE
                && !design.key(table).any(part -> evidence.traits(part).form() == Form.VALUE);
    }

    /** Among the source's rows, and among those of the table at {@code grain}, which has the column now. */
    private static boolean isRarelyBroken(Evidence evidence, ColumnSet grain, ColumnSet key, int column) {
        long keys = evidence.groups(key);
        return areFew(evidence.violatingRows(key, column), evidence.groups(ColumnSet.EMPTY) - keys)
                && areFew(evidence.groups(key.with(column)) - keys, evidence.groups(grain) - keys);
    }

    /** Only a row whose key has come before can disagree. */
    private static boolean areFew(long violations, long repeats) {
        return violations <= Math.max(STRAY_ROWS, Tolerance.NEAR * repeats);
    }

    /** A column that a mistake keeps out of its entity stays in a table that holds the entity's key. */
    private static ColumnSet beside(Decomposition tables, ColumnSet key) {
        return ColumnSet.union(tables.parts().stream()
                .filter(table -> table.all().containsAll(key) && !table.key().equals(key))
                .map(RelationSchema::columns));
    }
}
