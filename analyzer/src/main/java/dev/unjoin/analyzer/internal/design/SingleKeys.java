package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.List;

/** Lists the single columns that could be keys of entities. */
final class SingleKeys {
    private SingleKeys() {}

    /**
     * Columns that determine each other are one entity, keyed by the best of them. Another of them gets an entity of
     * its own only where the names show one, as {@code address_id} and {@code address_line} do beside a customer.
     */
    static List<ColumnSet> find(Evidence evidence, UserConstraints constraints) {
        ColumnSet all = evidence.metadata().all();
        ColumnSet wished = ColumnSet.of(
                constraints.splits().stream().filter(key -> key.size() == 1).mapToInt(ColumnSet::first));
        List<Integer> order = new ArrayList<>(wished.toList());
        order.addAll(evidence.byKeyScore(all.without(wished)
                .filter(column -> evidence.traits(column).kind() != ColumnKind.OTHER)
                .filter(column -> !evidence.data().requiresScan() || evidence.keyScore(column) >= Scoring.KEY_WORTHY)));

        List<ColumnSet> keys = new ArrayList<>();
        for (int column : order) {
            ColumnSet key = ColumnSet.of(column);
            if (wished.contains(column)) {
                keys.add(key);
                continue;
            }
            List<ColumnSet> equivalent = keys.stream()
                    .filter(other -> evidence.closure(other).contains(column)
                            && !evidence.determined(key, other).isEmpty())
                    .toList();
            boolean stands = equivalent.isEmpty() && evidence.values(column) > 1;
            if (stands || isNamedApart(evidence, column, equivalent)) {
                keys.add(key);
            }
        }
        return keys;
    }

    private static boolean isNamedApart(Evidence evidence, int column, List<ColumnSet> equivalent) {
        Name name = evidence.name(column);
        return name.role() == NameRole.IDENTIFIER
                && evidence.traits(column).nullShare() < 1
                && equivalent.stream()
                        .noneMatch(other -> evidence.name(other.first()).stem().containsAll(name.stem()));
    }
}
