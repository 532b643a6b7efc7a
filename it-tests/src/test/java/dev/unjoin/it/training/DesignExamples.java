package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.Term;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.Entity;
import dev.unjoin.analyzer.internal.signal.EntitySignal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs of designs for one flat set, of which one is nearer the truth. They are those that a search must tell apart. */
final class DesignExamples {
    private static final double PLAIN_EVIDENCE = 0.3;
    private static final double LEAST_STAKE = 0.01;

    private final SignalSpace space;
    private final FlatSet set;
    private final double setWeight;
    private final Set<Handicap> handicaps;
    private final Designer designer;
    private final Map<Term<?>, double[]> measured = new HashMap<>();
    private final Map<Design, Double> merits = new HashMap<>();
    private final List<Example> examples = new ArrayList<>();
    private final Set<Map<Term<?>, Integer>> seen = new HashSet<>();

    private DesignExamples(SignalSpace space, Lesson lesson, Weights weights) {
        this.space = space;
        this.set = lesson.set();
        this.setWeight = lesson.weight();
        this.handicaps = set.evidence().handicaps();
        this.designer = set.designer(weights);
    }

    /** Each column in each table that could hold it, given the true tables. */
    static List<Example> ofColumns(SignalSpace space, Lesson lesson, Weights weights) {
        DesignExamples examples = new DesignExamples(space, lesson, weights);
        FlatSet set = lesson.set();
        Design design = examples.designer.place(set.truth().outline());
        set.metadata().all().forEach(column -> examples.add(design, design.otherPlaces(column), Design::columnTerms));
        return examples.examples;
    }

    /** The design that is nearest the truth, against each that differs from it by one key. */
    static List<Example> ofTables(SignalSpace space, Lesson lesson, Weights weights) {
        DesignExamples examples = new DesignExamples(space, lesson, weights);
        FlatSet set = lesson.set();
        Designer designer = examples.designer;
        // A search by score proposes the combinations that lie within its own, wrong tables.
        designer.design();
        Design best = designer.search(design -> set.truth().merit(design.decomposition()));
        Predicate<Design> wrong =
                examples.standsIn(best).or(examples.addsPlainEntity(best)).negate();
        designer.alternatives(best)
                .forEach(others ->
                        examples.add(best, others.stream().filter(wrong).toList(), Design::tableTerms));
        return examples.examples;
    }

    /** Where no candidate has a true table's key, another key for much the same columns is not wrong enough to learn from. */
    private Predicate<Design> standsIn(Design best) {
        List<ColumnSet> keys = best.outline().keys();
        List<ColumnSet> unreached = set.truth().tables().stream()
                .skip(1)
                .filter(table -> !keys.contains(table.key())
                        && table.alternateKeys().stream().noneMatch(keys::contains))
                .map(table -> table.key().with(table.columns()))
                .toList();
        return design -> !unreached.isEmpty()
                && added(design, keys)
                        .mapToObj(design::columns)
                        .anyMatch(columns -> unreached.stream()
                                .anyMatch(table ->
                                        2 * table.within(columns).size() > Math.max(table.size() - 1, columns.size())));
    }

    /** Some original schemas leave an id and its attributes inside another table. That is not to be learned. */
    private Predicate<Design> addsPlainEntity(Design best) {
        List<ColumnSet> keys = best.outline().keys();
        return design -> design.outline().keys().containsAll(keys)
                && added(design, keys).anyMatch(table -> {
                    Entity entity = new Entity(design.home(table), design.columns(table));
                    ColumnSet key = design.key(table);
                    return key.size() == 1
                            && entity.home().evidence().name(key.first()).role() == NameRole.IDENTIFIER
                            && EntitySignal.WIDE_EVIDENCE.of(entity) > PLAIN_EVIDENCE
                            && EntitySignal.HARDLY_REPEATS.of(entity) == 0;
                });
    }

    private static IntStream added(Design design, List<ColumnSet> keys) {
        return IntStream.range(1, design.size()).filter(table -> !keys.contains(design.key(table)));
    }

    private void add(Design base, List<Design> others, Function<Design, List<Term<?>>> terms) {
        List<Design> answers = Stream.concat(Stream.of(base), others.stream()).toList();
        Design winner = Collections.max(answers, Comparator.comparingDouble(this::merit));
        List<Term<?>> winning = terms.apply(winner);
        List<double[]> differences = new ArrayList<>();
        double stake = 0;
        for (Design rival : answers) {
            double loss = merit(winner) - merit(rival);
            if (loss > 1e-9) {
                Set<Term<?>> losing = new LinkedHashSet<>(terms.apply(rival));
                Map<Term<?>, Integer> differing = new LinkedHashMap<>();
                winning.stream().filter(term -> !losing.remove(term)).forEach(term -> differing.put(term, 1));
                losing.forEach(term -> differing.put(term, -1));
                if (seen.add(differing)) {
                    differences.add(sum(differing));
                    double placement = set.truth().placement(winner.decomposition())
                            - set.truth().placement(rival.decomposition());
                    stake += Math.sqrt(Math.max(placement, LEAST_STAKE));
                }
            }
        }
        if (!differences.isEmpty()) {
            examples.add(space.example(differences, handicaps, setWeight * stake / differences.size()));
        }
    }

    private double merit(Design design) {
        return merits.computeIfAbsent(design, unseen -> set.truth().merit(design.decomposition()));
    }

    private double[] sum(Map<Term<?>, Integer> signs) {
        double[] sum = new double[space.signals()];
        signs.forEach((term, sign) -> {
            double[] values = measured.computeIfAbsent(term, Term::measure);
            int offset = space.offset(term.model().group());
            for (int signal = 0; signal < values.length; signal++) {
                sum[offset + signal] += sign * values[signal];
            }
        });
        return sum;
    }
}
