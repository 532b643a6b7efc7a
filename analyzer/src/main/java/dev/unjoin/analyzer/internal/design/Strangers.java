package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.ColumnSet;
import dev.unjoin.analyzer.internal.names.Name;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Spots columns that an entity determines today but does not own, such as the price paid for a product or the address
 * that an invoice went to. Moving them would forbid the next change of price or address.
 */
final class Strangers {
    private final Evidence evidence;
    private final boolean trustOrder;
    private final Map<ColumnSet, ColumnSet> named = new HashMap<>();

    Strangers(Evidence evidence, boolean trustOrder) {
        this.evidence = evidence;
        this.trustOrder = trustOrder;
    }

    boolean isStranger(int column, Entity entity) {
        ColumnSet own = named.computeIfAbsent(entity.key(), key -> evidence.namedAfter(key, entity.closure()));
        if (own.contains(column)) {
            return false;
        }
        return copiesOneOf(column, own)
                || (!own.isEmpty() && hasKinOutside(column, entity))
                || (trustOrder && isStrayMeasure(column, entity));
    }

    /** {@code billing_city} beside {@code customer_city}. */
    private boolean copiesOneOf(int column, ColumnSet own) {
        List<String> words = evidence.name(column).words();
        return !words.isEmpty()
                && own.stream().anyMatch(other -> {
                    List<String> otherWords = evidence.name(other).words();
                    int tail = Math.min(
                            evidence.name(column).identifies() ? 2 : 1, Math.min(words.size(), otherWords.size()));
                    return words.subList(words.size() - tail, words.size())
                                    .equals(otherWords.subList(otherWords.size() - tail, otherWords.size()))
                            && evidence.values(column) > 1
                            && evidence.values(column) == evidence.values(other)
                            && evidence.data().determines(ColumnSet.of(column), ColumnSet.of(other))
                            && evidence.traits(column).meanLength()
                                    == evidence.traits(other).meanLength();
                });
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

    /** An amount that stands among other tables' columns, while the entity's own stand together further on. */
    private boolean isStrayMeasure(int column, Entity entity) {
        if (!evidence.traits(column).isMeasure()) {
            return false;
        }
        IntPredicate describes = other -> entity.closure().contains(other)
                && !evidence.traits(other).isMeasure()
                && !evidence.name(other).identifies()
                && evidence.values(other) > 1;
        int start = column;
        while (isColumn(start - 1) && entity.closure().contains(start - 1)) {
            start--;
        }
        int end = column;
        while (isColumn(end) && entity.closure().contains(end)) {
            end++;
        }
        return IntStream.range(start, end).noneMatch(describes)
                && IntStream.range(end, evidence.subject().columns().size()).anyMatch(describes);
    }

    private boolean isColumn(int position) {
        return position >= 0 && position < evidence.subject().columns().size();
    }
}
