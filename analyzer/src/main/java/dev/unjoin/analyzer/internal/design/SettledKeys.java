package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import java.util.HashSet;
import java.util.Set;

/** Tells a search which keys it need not try again: no table that holds one of their columns has changed since. */
final class SettledKeys {
    private final Evidence evidence;
    private final Set<ColumnSet> settled = new HashSet<>();

    SettledKeys(Evidence evidence) {
        this.evidence = evidence;
    }

    /** False if the key was settled already. */
    boolean settle(ColumnSet key) {
        return settled.add(key);
    }

    void unsettle(Design before, Design after) {
        if (!before.key(0).equals(after.key(0))) {
            settled.clear();
        } else if (!before.equals(after)) {
            ColumnSet changed = evidence.varying(before.differingFrom(after).with(after.differingFrom(before)));
            settled.removeIf(key -> evidence.closure(key).intersects(changed));
        }
    }
}
