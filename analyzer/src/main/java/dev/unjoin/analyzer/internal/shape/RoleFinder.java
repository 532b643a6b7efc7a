package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the tables of a design that are one entity in several roles, and proves it. Single use. */
final class RoleFinder {
    /** Without a sample, names alone suggest many pairs, and each costs a statement. */
    private static final int MOST_UNSURE_PAIRS = 12;

    private final Placements design;
    private final RoleRules rules;
    private final RoleMatcher matcher;
    private final RoleProver prover;
    private final ShapeProbe probe;
    private final Map<List<String>, Map<String, String>> matches = new HashMap<>();
    private int unsurePairs;

    RoleFinder(Placements design, RoleMatcher matcher, RoleProver prover, ShapeProbe probe) {
        this.design = design;
        this.rules = new RoleRules(design);
        this.matcher = matcher;
        this.prover = prover;
        this.probe = probe;
    }

    /** No table in {@code apart} becomes a role. New names come from {@code names}. */
    List<SharedTable> find(Set<String> apart, UniqueNames names) {
        List<SuggestedTable> candidates = design.tables().stream()
                .filter(table -> rules.canBeRole(table) && !apart.contains(table.name()))
                .toList();
        matchPairs(candidates);
        while (true) {
            List<SharedTable> found = group(candidates);
            Optional<String> odd = rules.misfit(found).or(() -> disagreeing(found));
            if (odd.isEmpty()) {
                return found.stream().map(shared -> finish(shared, names)).toList();
            }
            // It may still go with another table.
            List<String> roles = new Shapes(found, List.of())
                    .sharing(odd.get())
                    .orElseThrow()
                    .roles();
            List<String> anchors = roles.subList(0, roles.indexOf(odd.get()));
            anchors.forEach(anchor -> matches.remove(List.of(anchor, odd.get())));
        }
    }

    /** In the design's order, so that two roles can vouch for the tables that they refer to. */
    private void matchPairs(List<SuggestedTable> candidates) {
        Set<Set<Set<String>>> implied = new HashSet<>();
        for (int second = 1; second < candidates.size(); second++) {
            for (SuggestedTable first : candidates.subList(0, second)) {
                SuggestedTable other = candidates.get(second);
                SuggestedTable wide = matcher.widestFirst().compare(first, other) <= 0 ? first : other;
                SuggestedTable narrow = wide.equals(first) ? other : first;
                matcher.match(wide, narrow, implied.contains(keys(wide.key(), narrow.key())))
                        .filter(match -> match.sure() || sharesManyKeys(wide, narrow, match.columns()))
                        .ifPresent(match -> {
                            matches.put(List.of(wide.name(), narrow.name()), match.columns());
                            narrow.references().stream()
                                    .map(target -> design.table(target).key())
                                    .forEach(key -> implied.add(keys(
                                            key,
                                            key.stream()
                                                    .map(match.columns()::get)
                                                    .toList())));
                        });
            }
        }
    }

    private static Set<Set<String>> keys(List<String> one, List<String> other) {
        return new HashSet<>(List.of(Set.copyOf(one), Set.copyOf(other)));
    }

    private boolean sharesManyKeys(SuggestedTable wide, SuggestedTable narrow, Map<String, String> columns) {
        if (!RoleMatcher.isEnough(narrow.rows(), narrow.columns().size()) || unsurePairs++ >= MOST_UNSURE_PAIRS) {
            return false;
        }
        SharedTable pair = RoleStack.of(wide)
                .with(narrow.name(), wide.name(), columns)
                .orElseThrow()
                .table();
        return agree(pair)
                && RoleMatcher.isEnough(
                        wide.rows() + narrow.rows() - prover.rows(pair, keySize(pair)),
                        narrow.columns().size());
    }

    private List<SharedTable> group(List<SuggestedTable> candidates) {
        List<RoleStack> stacks = new ArrayList<>();
        for (SuggestedTable table :
                candidates.stream().sorted(matcher.widestFirst()).toList()) {
            int home = 0;
            while (home < stacks.size() && joined(stacks.get(home), table).isEmpty()) {
                home++;
            }
            if (home == stacks.size()) {
                stacks.add(RoleStack.of(table));
            } else {
                stacks.set(home, joined(stacks.get(home), table).orElseThrow());
            }
        }
        return stacks.stream()
                .map(RoleStack::table)
                .filter(shared -> shared.roles().size() > 1)
                .toList();
    }

    private Optional<RoleStack> joined(RoleStack stack, SuggestedTable table) {
        return stack.table().roles().stream()
                .flatMap(anchor -> Stream.ofNullable(matches.get(List.of(anchor, table.name())))
                        .flatMap(match -> stack.with(table.name(), anchor, match).stream()))
                .filter(wider -> haveTypes(wider.table(), table.key().size(), probe))
                .findFirst();
    }

    static boolean haveTypes(SharedTable shared, int keySize, ShapeProbe probe) {
        return IntStream.range(0, shared.columns().size())
                .allMatch(column -> probe.shareType(shared.columns().get(column).sourceColumns(), column < keySize));
    }

    /** The first role that disagrees with those before it. */
    private Optional<String> disagreeing(List<SharedTable> found) {
        probe.inParallel(
                found.stream().<Runnable>map(shared -> () -> agree(shared)).toList());
        return found.stream().filter(shared -> !agree(shared)).findFirst().map(shared -> {
            int count = 2;
            while (agree(shared.withRoles(shared.roles().subList(0, count)))) {
                count++;
            }
            return shared.roles().get(count - 1);
        });
    }

    private boolean agree(SharedTable shared) {
        return prover.agree(shared, keySize(shared));
    }

    private SharedTable finish(SharedTable shared, UniqueNames names) {
        String name =
                StackNames.ofShared(shared.roles(), shared.columns().get(0).sourceColumns());
        SuggestedTable first = design.table(shared.roles().get(0));
        return new RoleStack(shared.withRows(prover.rows(shared, keySize(shared))))
                .named(
                        shared.roles().contains(name) ? name : names.take(name, "", "_shared"),
                        keySize(shared),
                        matcher.roleWords(first, design.table(shared.roles().get(1))));
    }

    private int keySize(SharedTable shared) {
        return design.table(shared.roles().get(0)).key().size();
    }
}
