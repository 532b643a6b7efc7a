package dev.unjoin.analyzer.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Chooses the references that can stand together, the most probable first. */
final class ReferenceChoice {
    /** A reference is reported when it is more probable than not. */
    private static final double LIKELY = 0.5;

    private ReferenceChoice() {}

    /** Each column refers to one key, and no key comes to refer to itself by way of others. */
    static List<Ranked<LinkInSchema>> ofSingle(Stream<List<Ranked<LinkInSchema>>> rivals) {
        Map<NamedColumn, NamedColumn> parents = new HashMap<>();
        List<Ranked<LinkInSchema>> chosen = new ArrayList<>();
        for (Ranked<LinkInSchema> best : probable(rivals)) {
            LinkCandidate link = best.choice().link();
            if (Stream.iterate(link.key(), Objects::nonNull, parents::get).noneMatch(link.column()::equals)) {
                parents.put(link.column(), link.key());
                chosen.add(best);
            }
        }
        return chosen;
    }

    /** Those that do not contradict a likelier one. */
    static List<Ranked<CompositeCandidate>> ofComposite(Stream<List<Ranked<CompositeCandidate>>> rivals) {
        List<Ranked<CompositeCandidate>> chosen = new ArrayList<>();
        for (Ranked<CompositeCandidate> best : probable(rivals)) {
            if (chosen.stream().noneMatch(other -> contradict(best.choice(), other.choice()))) {
                chosen.add(best);
            }
        }
        return chosen;
    }

    /** A part of a composite reference has no reference of its own, unless to what the key's part refers to. */
    static boolean isAbsorbed(Ranked<LinkInSchema> single, List<Ranked<CompositeCandidate>> composites) {
        LinkCandidate link = single.choice().link();
        return composites.stream()
                .anyMatch(composite -> composite.choice().pairs().stream()
                        .filter(pair -> pair.column().equals(link.column()) && !pair.joined())
                        .anyMatch(pair -> pair.part().inTableOf(link.key()) || composite.chance() > single.chance()));
    }

    /** Two references may share a tenant, but not the column that picks the row, and neither may reverse the other. */
    private static boolean contradict(CompositeCandidate one, CompositeCandidate other) {
        boolean reversed =
                one.columns().containsAll(other.key()) && other.columns().containsAll(one.key());
        return reversed || (one.key().equals(other.key()) && one.finestColumn().equals(other.finestColumn()));
    }

    private static <T> List<Ranked<T>> probable(Stream<List<Ranked<T>>> rivals) {
        return rivals.flatMap(List::stream)
                .filter(answer -> answer.chance() > LIKELY)
                .sorted(Comparator.comparingDouble(answer -> -answer.score()))
                .toList();
    }
}
