package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.probe.KeyProof;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Proves that roles agree on every key that they share. No question is sent twice. */
public final class RoleProver {
    private final ShapeProbe probe;
    private final Map<List<List<String>>, KeyProof> proofs = new ConcurrentHashMap<>();

    public RoleProver(ShapeProbe probe) {
        this.probe = probe;
    }

    boolean agree(SharedTable shared, int keySize) {
        return disagreeing(shared, keySize).isEmpty();
    }

    /** A SELECT that lists the keys on which the roles disagree; empty if they agree. */
    public Optional<String> disagreement(SharedTable shared, int keySize) {
        return disagreeing(shared, keySize).map(stack -> probe.disagreements(stack, keySize));
    }

    private Optional<List<List<String>>> disagreeing(SharedTable shared, int keySize) {
        return stacks(shared).stream()
                .filter(stack -> !prove(stack, keySize).holds())
                .findFirst();
    }

    /** The number of different keys among all roles. */
    long rows(SharedTable shared, int keySize) {
        return prove(stacks(shared).get(0), keySize).groups();
    }

    private KeyProof prove(List<List<String>> stack, int keySize) {
        KeyProof proof = proofs.get(stack);
        if (proof == null) {
            proof = probe.stack(stack, keySize);
            proofs.put(stack, proof);
        }
        return proof;
    }

    /** The columns that all roles have, then those that fewer have, each in the roles that have them. */
    private static List<List<List<String>>> stacks(SharedTable shared) {
        List<List<List<String>>> stacks = new ArrayList<>();
        int width = 0;
        for (int last = shared.roles().size() - 1; last > 0; last--) {
            String narrowest = shared.roles().get(last);
            List<StackedColumn> columns = shared.columns().stream()
                    .filter(column -> column.source(narrowest).isPresent())
                    .toList();
            if (columns.size() > width) {
                width = columns.size();
                stacks.add(shared.roles().subList(0, last + 1).stream()
                        .map(role -> columns.stream()
                                .map(column -> column.source(role).orElseThrow())
                                .toList())
                        .toList());
            }
        }
        return stacks;
    }
}
