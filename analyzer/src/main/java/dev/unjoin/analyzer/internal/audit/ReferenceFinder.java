package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Proposes references from names, types, ranges and counts, and has the database check the likely ones. */
public final class ReferenceFinder {
    private static final int MOST_CHECKS_PER_COLUMN = 4;

    private final SchemaProbe probe;
    private final Map<String, List<NamedColumn>> fields = new LinkedHashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final Map<Link, Reference> found = new LinkedHashMap<>();
    private final Map<Link, Double> points = new HashMap<>();

    private record Checked(Candidate candidate, Inclusion inclusion, double points) {}

    public ReferenceFinder(List<TableProfile> tables, SchemaProbe probe) {
        this.probe = probe;
        NameReader reader = NamedColumn.reader(tables);
        tables.forEach(table -> fields.put(table.name(), NamedColumn.of(table, reader)));
        fields.values().forEach(columns -> targets.addAll(Target.among(columns)));
    }

    /** What is proved so far. It stays when the budget runs out. */
    public List<Reference> references() {
        return found.values().stream()
                .sorted(Comparator.comparing(reference -> reference.link().label()))
                .toList();
    }

    /** Those found so far. Their columns are in none of {@link #references}. */
    public List<PolymorphicReference> polymorphicReferences() {
        return List.of();
    }

    /** Checks the declared references, then looks for those of one column: the named ones before the others. */
    public void findSingle() {
        List<Link> declared = fields.values().stream()
                .flatMap(columns -> columns.get(0).table().declaredReferences().stream())
                .toList();
        for (Link link : declared) {
            probe.include(link, false).ifPresent(inclusion -> add(link, true, inclusion, "It is declared."));
        }
        Set<Endpoint> taken = declared.stream().map(Link::from).collect(Collectors.toSet());
        List<Candidate> unnamed = new ArrayList<>();
        for (List<NamedColumn> columns : fields.values()) {
            for (NamedColumn column : columns) {
                if (column.profile().mayJoin() && !taken.contains(column.endpoint())) {
                    unnamed.addAll(followNames(column));
                }
            }
        }
        group(spotChecked(unnamed), candidate -> candidate.link().from()).forEach(this::followValues);
    }

    /** Looks for references to keys of several columns, given each table's proved keys. */
    public void findComposite(Map<String, List<Key>> keys) {
        CompositeLinks composites = new CompositeLinks(fields, references(), probe);
        Set<Endpoint> taken =
                found.keySet().stream().map(link -> unordered(link.from())).collect(Collectors.toSet());
        List<Link> proposed = keys.entrySet().stream()
                .flatMap(table -> composites.propose(table.getKey(), table.getValue()).stream())
                .filter(link -> !taken.contains(unordered(link.from())) && composites.fitsCounts(link, keys))
                .toList();
        for (List<Link> rivals : group(proposed, link -> unordered(link.from()))) {
            for (Link link : rivals.subList(0, Math.min(rivals.size(), MOST_CHECKS_PER_COLUMN))) {
                Optional<Inclusion> inclusion =
                        probe.include(link, false).filter(counts -> composites.accepts(link, counts));
                if (inclusion.isPresent()) {
                    add(link, false, inclusion.get(), "Each column matches a part of the key.");
                    break;
                }
            }
        }
    }

    private static Endpoint unordered(Endpoint endpoint) {
        return new Endpoint(
                endpoint.table(), endpoint.columns().stream().sorted().toList());
    }

    /** Follows the column's name where it leads, and else returns the keys that only the values could point to. */
    private List<Candidate> followNames(NamedColumn column) {
        boolean ownKey = targets.stream()
                .anyMatch(target -> target.main() && target.field().inTableOf(column) && isSameColumn(target, column));
        List<Candidate> candidates = targets.stream()
                .filter(target -> column.profile().sameFamily(target.field().profile()))
                .filter(target -> !(target.field().inTableOf(column) && isSameColumn(target, column)))
                .map(target -> Candidate.of(column, ownKey, target))
                .filter(Candidate::plausible)
                .sorted(Comparator.comparingDouble(Candidate::expectedScore).reversed())
                .toList();
        List<Checked> passed = new ArrayList<>();
        for (Candidate candidate : candidates.stream()
                .filter(Candidate::named)
                .limit(MOST_CHECKS_PER_COLUMN)
                .toList()) {
            if (passed.stream().allMatch(best -> best.points() < candidate.expectedScore())) {
                check(candidate).ifPresent(passed::add);
            }
        }
        passed.stream().max(Comparator.comparingDouble(Checked::points)).ifPresent(this::accept);
        boolean settled = !passed.isEmpty()
                || candidates.stream().anyMatch(candidate -> candidate.match().isAtLeast(NameMatch.WHOLE));
        return settled
                ? List.of()
                : candidates.stream().filter(candidate -> !candidate.named()).toList();
    }

    private static boolean isSameColumn(Target target, NamedColumn column) {
        return target.field().name().equals(column.name());
    }

    private List<Candidate> spotChecked(List<Candidate> candidates) {
        Set<Link> hits = new HashSet<>();
        group(
                        candidates.stream()
                                .filter(Candidate::refutableByFewValues)
                                .toList(),
                        candidate -> candidate.link().to())
                .forEach(sameKey -> hits.addAll(
                        probe.spotCheck(sameKey.stream().map(Candidate::link).toList())));
        return candidates.stream()
                .filter(candidate -> !candidate.refutableByFewValues() || hits.contains(candidate.link()))
                .toList();
    }

    /** Takes the best of one column's candidates only when no other fits nearly as well. */
    private void followValues(List<Candidate> candidates) {
        if (candidates.size() > MOST_CHECKS_PER_COLUMN
                && candidates.get(0).expectedScore()
                                - candidates.get(MOST_CHECKS_PER_COLUMN).expectedScore()
                        < Candidate.CLEAR_LEAD) {
            return;
        }
        List<Checked> passed = candidates.stream()
                .limit(MOST_CHECKS_PER_COLUMN)
                .flatMap(candidate -> check(candidate).stream())
                .sorted(Comparator.comparingDouble(Checked::points).reversed())
                .toList();
        if (passed.size() == 1
                || (passed.size() > 1 && passed.get(0).points() - passed.get(1).points() >= Candidate.CLEAR_LEAD)) {
            accept(passed.get(0));
        }
    }

    private Optional<Checked> check(Candidate candidate) {
        return probe.include(candidate.link(), candidate.needsRange())
                .map(inclusion -> new Checked(candidate, inclusion, candidate.points(inclusion)))
                .filter(checked -> checked.points() >= Candidate.ENOUGH);
    }

    /** Two columns with the same values each lie within the other; only the likelier direction stays. */
    private void accept(Checked checked) {
        Link link = checked.candidate().link();
        if (found.containsKey(link.reversed())
                && points.getOrDefault(link.reversed(), Double.MAX_VALUE) >= checked.points()) {
            return;
        }
        found.remove(link.reversed());
        points.put(link, checked.points());
        add(link, false, checked.inclusion(), checked.candidate().match().evidence());
    }

    private void add(Link link, boolean declared, Inclusion inclusion, String reason) {
        String evidence = counts(link.to().table(), inclusion);
        found.put(
                link,
                new Reference(
                        link,
                        declared,
                        inclusion.rows(),
                        inclusion.orphanRows(),
                        evidence + " " + reason,
                        Confidence.SURE));
    }

    private static String counts(String target, Inclusion inclusion) {
        if (inclusion.values() <= 1) {
            return inclusion.values() == 0
                    ? "No row has a value in it."
                    : "Its one value is " + (inclusion.orphanRows() == 0 ? "a" : "no") + " key of " + target + ".";
        }
        return (inclusion.orphanRows() == 0 ? "All " : Words.number(inclusion.matched()) + " of the ")
                + Words.count(inclusion.values(), "value") + " in " + Words.count(inclusion.rows(), "row")
                + " are among the " + Words.count(inclusion.keys(), "key") + " of " + target + ".";
    }

    private static <T> Collection<List<T>> group(List<T> candidates, Function<T, Endpoint> by) {
        return candidates.stream()
                .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
