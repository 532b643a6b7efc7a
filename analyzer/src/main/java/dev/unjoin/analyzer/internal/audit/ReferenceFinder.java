package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the keys and references of some tables. What it has proved stays when the budget runs out. docs/references.md
 * describes the steps.
 */
public final class ReferenceFinder {
    private static final int MOST_CHECKS = 8;

    private final NamedSchema schema;
    private final SchemaProbe probe;
    private final AuditModel model;
    private final KeyFinder keys;
    private final List<Reference> declared = new ArrayList<>();
    private final List<PolymorphicReference> polymorphic = new ArrayList<>();
    private final List<List<Ranked<LinkCandidate>>> singles = new ArrayList<>();
    private final List<List<Ranked<CompositeCandidate>>> composites = new ArrayList<>();

    public ReferenceFinder(List<TableProfile> tables, SchemaProbe probe) {
        this(new NamedSchema(tables), probe, AuditModel.fittedWeights());
    }

    public ReferenceFinder(NamedSchema schema, SchemaProbe probe, Weights weights) {
        this.schema = schema;
        this.probe = probe;
        this.model = AuditModel.of(weights, schema.handicaps());
        this.keys = new KeyFinder(schema, probe, model.key());
    }

    /** What is cheapest for its worth comes first. */
    public void find() {
        declaredLinks()
                .forEach(link -> probe.include(link, false)
                        .ifPresent(counts -> declared.add(ReferenceWording.declared(link, counts))));
        findSingle();
        keys.search();
        findComposite();
    }

    private void findSingle() {
        Set<NamedColumn> settled = declaredLinks()
                .filter(link -> link.from().columns().size() == 1)
                .flatMap(link -> schema.columnsOf(link.from()).stream())
                .collect(Collectors.toCollection(HashSet::new));
        PolymorphicFinder finder = new PolymorphicFinder(
                schema,
                probe,
                keys.primaryKeys()
                        .filter(KeyCandidate::isSingle)
                        .map(KeyCandidate::first)
                        .toList());
        for (NamedColumn column :
                schema.columns().filter(column -> !settled.contains(column)).toList()) {
            finder.find(column).ifPresent(found -> {
                polymorphic.add(found);
                settled.add(column);
            });
        }
        LinkCandidates links = new LinkCandidates(schema, probe);
        links.propose(schema.columns().filter(column -> !settled.contains(column)), isPromising(model.link()))
                .forEach(rivals -> singles.add(Ranked.checked(rivals, model.link(), links::check, MOST_CHECKS)));
    }

    private void findComposite() {
        Map<NamedColumn, NamedColumn> parents = declaredParents();
        chooseSingles()
                .forEach(single -> parents.put(
                        single.choice().link().column(), single.choice().link().key()));
        Set<Set<NamedColumn>> settled = declaredLinks()
                .map(link -> Set.copyOf(schema.columnsOf(link.from())))
                .collect(Collectors.toSet());
        CompositeCandidates links = new CompositeCandidates(schema, probe, parents);
        links.propose(
                        keys.compositeKeys(),
                        isPromising(model.composite()).and(link -> !settled.contains(Set.copyOf(link.columns()))))
                .forEach(
                        rivals -> composites.add(Ranked.checked(rivals, model.composite(), links::check, MOST_CHECKS)));
    }

    /** Takes a table's minimal key that was proved elsewhere, in place of a search for it. */
    public void considerKey(Endpoint key) {
        keys.consider(key);
    }

    public List<Reference> references() {
        List<Ranked<CompositeCandidate>> chosen = ReferenceChoice.ofComposite(composites.stream());
        Stream<Reference> ofSeveral = chosen.stream()
                .map(best -> ReferenceWording.found(
                        best.choice().link(),
                        best.choice().counts(),
                        model.composite(),
                        best.choice(),
                        best.confidence()));
        // Without names, even high odds prove wrong too often to act on.
        boolean blind = !schema.handicaps().isEmpty();
        List<Ranked<LinkInSchema>> single = chooseSingles();
        // Of two tables with the same keys, only a name shows which one is the parent.
        Set<NamedColumn> twins = single.stream()
                .map(best -> best.choice().link())
                .filter(LinkCandidate::mayBeReversed)
                .flatMap(link -> Stream.of(link.column(), link.key()))
                .collect(Collectors.toSet());
        Stream<Reference> ofOne = single.stream()
                .filter(best -> !ReferenceChoice.isAbsorbed(best, chosen))
                .map(best -> {
                    LinkCandidate link = best.choice().link();
                    boolean doubtful =
                            blind || link.restsOnRange() || (twins.contains(link.key()) && !link.namesTable());
                    return ReferenceWording.found(
                            link.link(),
                            link.counts(),
                            model.link(),
                            link,
                            doubtful ? Confidence.LIKELY : best.confidence());
                });
        return Stream.of(declared.stream(), ofOne, ofSeveral)
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(reference -> reference.link().label()))
                .toList();
    }

    /** Their columns have no reference of their own among the {@link #references}. */
    public List<PolymorphicReference> polymorphicReferences() {
        return List.copyOf(polymorphic);
    }

    /** By table, in the order in which the tables were given. The primary key comes first, if there is one. */
    public Map<String, List<Key>> keys(List<Reference> references) {
        Map<String, List<Key>> all = new LinkedHashMap<>();
        keys.ranked()
                .forEach((table, ranked) -> all.put(table, TableKeys.of(schema.columnsOf(table), ranked, references)));
        return all;
    }

    private List<Ranked<LinkInSchema>> chooseSingles() {
        SchemaLinks others = SchemaLinks.of(keys.ranked().values(), singles);
        declaredParents().forEach((column, key) -> others.addLink(column, key, 1));
        return ReferenceChoice.ofSingle(
                singles.stream().map(rivals -> Ranked.all(others.place(rivals), model.linkInSchema()::score)));
    }

    private Stream<Link> declaredLinks() {
        return schema.tables().stream().flatMap(columns -> columns.get(0).table().declaredReferences().stream());
    }

    private Map<NamedColumn, NamedColumn> declaredParents() {
        return schema.parents(declaredLinks());
    }

    private static <T> Predicate<T> isPromising(LinearModel<T> model) {
        return choice -> Ranked.isWorthChecking(model.score(choice));
    }
}
