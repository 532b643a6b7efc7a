package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Spots columns that an entity determines today but does not own, such as the price paid for a product or the address
 * that an invoice went to. Moving them would forbid the next change of price or address.
 */
final class Strangers {
    private final Evidence evidence;
    private final double orderliness;
    private final Map<ColumnSet, ColumnSet> named = new HashMap<>();

    Strangers(Evidence evidence, double orderliness) {
        this.evidence = evidence;
        this.orderliness = orderliness;
    }

    boolean isStranger(int column, Entity entity) {
        ColumnSet own = named.computeIfAbsent(entity.key(), key -> evidence.namedAfter(key, entity.closure()));
        if (own.contains(column) || evidence.values(column) == 1) {
            return false;
        }
        boolean strictlyOrdered = orderliness >= Scoring.STRICTLY_ORDERED;
        ColumnSet run = runAround(column, entity);
        ColumnSet further = entity.closure().filter(other -> other > run.last());
        return copiesOneOf(column, strictlyOrdered ? own.with(further) : own)
                || (!own.isEmpty() && hasKinOutside(column, entity))
                || (strictlyOrdered && isStrayAmountOrReference(column, run, further, own))
                || (orderliness >= Scoring.ORDERED && run.size() == 1 && isInexact(column, entity));
    }

    /** The unbroken run of columns around this one that the entity determines. */
    private ColumnSet runAround(int column, Entity entity) {
        int start = column;
        while (start > 0 && entity.closure().contains(start - 1)) {
            start--;
        }
        return ColumnSet.of(IntStream.iterate(start, entity.closure()::contains, next -> next + 1));
    }

    /** {@code billing_city} beside {@code customer_city}. */
    private boolean copiesOneOf(int column, ColumnSet originals) {
        return originals.stream()
                .anyMatch(other -> evidence.name(column).endsLike(evidence.name(other))
                        && evidence.values(column) == evidence.values(other)
                        && evidence.traits(column).meanLength()
                                == evidence.traits(other).meanLength()
                        && evidence.data().determines(ColumnSet.of(column), ColumnSet.of(other)));
    }

    /** {@code ship_city}, when the customer does not determine {@code ship_name} beside it. */
    private boolean hasKinOutside(int column, Entity entity) {
        Name name = evidence.name(column);
        if (entity.key().stream().anyMatch(part -> name.sharedPrefix(evidence.name(part)) > 0)) {
            return false;
        }
        for (int step = -1; step <= 1; step += 2) {
            for (int other = column + step;
                    isColumn(other) && name.sharedPrefix(evidence.name(other)) > 0;
                    other += step) {
                if (!entity.closure().contains(other)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Alone among another table's columns, one that holds only within epsilon is not moved. */
    private boolean isInexact(int column, Entity entity) {
        return evidence.toleratesErrors()
                && entity.closure().size() > 2
                && evidence.errorRate(entity.key(), column) > 0;
    }

    /** One that stands among another table's columns, while the entity's own stand together further on. */
    private boolean isStrayAmountOrReference(int column, ColumnSet run, ColumnSet further, ColumnSet own) {
        IntPredicate describes = other ->
                !evidence.traits(other).isMeasure() && !evidence.name(other).identifies() && evidence.values(other) > 1;
        if (run.stream().anyMatch(describes)) {
            return false;
        }
        // What a reference leads to stands further on in any case, so only names can show where the entity's own are.
        return evidence.name(column).identifies()
                ? further.within(own).without(evidence.closure(ColumnSet.of(column))).stream()
                        .anyMatch(describes)
                : evidence.traits(column).isMeasure() && further.stream().anyMatch(describes);
    }

    private boolean isColumn(int position) {
        return position >= 0 && position < evidence.metadata().columns().size();
    }
}
