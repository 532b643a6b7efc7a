package dev.unjoin.analyzer.internal.audit;

import java.util.List;

/**
 * A column that refers to one of several tables, as another column of its row says. No foreign key can express it.
 *
 * @param typeColumn the column of the same table that says which table is meant
 * @param targets the keys that were found to be meant; it may be empty, or lack some
 * @param evidence why it is taken for one, in sentences that hold no value of a table
 */
public record PolymorphicReference(Endpoint from, String typeColumn, List<Endpoint> targets, String evidence) {
    public PolymorphicReference {
        targets = List.copyOf(targets);
    }
}
