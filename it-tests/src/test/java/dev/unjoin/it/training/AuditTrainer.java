package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.audit.AuditModel;
import dev.unjoin.analyzer.internal.audit.CompositeCandidate;
import dev.unjoin.analyzer.internal.audit.Endpoint;
import dev.unjoin.analyzer.internal.audit.LinkCandidate;
import dev.unjoin.analyzer.internal.audit.LinkInSchema;
import dev.unjoin.analyzer.internal.audit.Ranked;
import dev.unjoin.analyzer.internal.audit.SchemaLinks;
import dev.unjoin.analyzer.internal.audit.signal.CompositeSignal;
import dev.unjoin.analyzer.internal.audit.signal.LinkSignal;
import dev.unjoin.analyzer.internal.audit.signal.PrimaryKeySignal;
import dev.unjoin.analyzer.internal.audit.signal.SchemaSignal;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.analyzer.internal.score.Weights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits the audit's weights to known schemas and to renamed and damaged copies of them. */
public final class AuditTrainer {
    /** So that the copies of a database do not drown the prior. */
    private static final double COPY_WEIGHT = 0.3;

    /** All the invented schemas together count as much as this many real ones. */
    private static final double INVENTED_WEIGHT = 8;

    private final List<AuditLesson> lessons = new ArrayList<>();
    private final Map<List<Object>, List<Example>> measured = new ConcurrentHashMap<>();
    private final Map<String, Double> shares = new HashMap<>();

    /** The same schemas and seed give the same weights. */
    public AuditTrainer(List<KnownSchema> real, List<KnownSchema> invented, long seed) {
        real.forEach(schema -> shares.put(schema.name(), 1.0));
        invented.forEach(schema -> shares.put(schema.name(), INVENTED_WEIGHT / invented.size()));
        lessons.addAll(Stream.concat(real.stream(), invented.stream()).toList().parallelStream()
                .flatMap(schema -> Stream.of(SchemaNaming.values()).map(naming -> lesson(schema, naming, seed)))
                .toList());
    }

    public static KnownSchema renamed(KnownSchema schema, SchemaNaming naming, long seed) {
        return RenamedSchema.of(schema, naming, random(schema, naming, seed));
    }

    /** From nothing, on the databases that pass the test. The references together are fitted on top of the rest. */
    public Weights fit(Predicate<String> databases) {
        List<AuditLesson> used = lessons.stream()
                .filter(lesson -> databases.test(lesson.database()))
                .toList();
        Weights alone = fit(
                        used, PrimaryKeySignal.GROUP, lesson -> measured(lesson, PrimaryKeySignal.GROUP, lesson.keys()))
                .with(fit(used, LinkSignal.GROUP, lesson -> measured(lesson, LinkSignal.GROUP, lesson.links())))
                .with(fit(
                        used,
                        CompositeSignal.GROUP,
                        lesson -> measured(lesson, CompositeSignal.GROUP, lesson.composites())));
        return alone.with(
                fit(used, SchemaSignal.GROUP, lesson -> examples(lesson, SchemaSignal.GROUP, together(lesson, alone))));
    }

    /** The most that any weights could find. */
    public long keysAmongCandidates(KnownSchema schema) {
        return asGiven(schema).keys().stream()
                .flatMap(decision -> decision.rightRival().stream())
                .count();
    }

    /** The same, given the true keys. */
    public long referencesAmongCandidates(KnownSchema schema) {
        AuditLesson lesson = asGiven(schema);
        Set<Endpoint> scored = schema.declared().references().stream()
                .map(link -> sorted(link.from()))
                .collect(Collectors.toSet());
        return Stream.concat(
                        lesson.links().stream()
                                .flatMap(decision -> decision.rightRival().stream())
                                .map(LinkCandidate::link),
                        lesson.composites().stream()
                                .flatMap(decision -> decision.rightRival().stream())
                                .map(CompositeCandidate::link))
                .filter(link -> scored.contains(sorted(link.from())))
                .count();
    }

    private AuditLesson asGiven(KnownSchema schema) {
        return lessons.stream()
                .filter(lesson -> lesson.database().equals(schema.name()) && lesson.naming() == SchemaNaming.AS_GIVEN)
                .findFirst()
                .orElseThrow();
    }

    private static Endpoint sorted(Endpoint columns) {
        return new Endpoint(columns.table(), columns.columns().stream().sorted().toList());
    }

    private static AuditLesson lesson(KnownSchema schema, SchemaNaming naming, long seed) {
        if (naming == SchemaNaming.AS_GIVEN) {
            return AuditLesson.of(schema, naming);
        }
        Random random = random(schema, naming, seed);
        return AuditLesson.of(Damage.toTables(RenamedSchema.of(schema, naming, random), random), naming)
                .withOrphans(random);
    }

    private static Random random(KnownSchema schema, SchemaNaming naming, long seed) {
        return new Random(seed + (schema.name() + naming).hashCode());
    }

    private static List<Decision<LinkInSchema>> together(AuditLesson lesson, Weights weights) {
        AuditModel model = AuditModel.of(weights, lesson.handicaps());
        SchemaLinks others = SchemaLinks.of(ranked(lesson.keys(), model.key()), ranked(lesson.links(), model.link()));
        return lesson.links().stream()
                .map(decision -> new Decision<>(
                        decision.rivals().stream()
                                .map(link -> new LinkInSchema(link, model.link().score(link), others))
                                .toList(),
                        decision.right()))
                .toList();
    }

    private static <T> List<List<Ranked<T>>> ranked(List<Decision<T>> decisions, LinearModel<T> model) {
        return decisions.stream()
                .map(decision -> Ranked.all(decision.rivals(), model::score))
                .toList();
    }

    /** What depends on no weight is measured once for all fits. */
    private <T> List<Example> measured(AuditLesson lesson, SignalGroup<T> group, List<Decision<T>> decisions) {
        return measured.computeIfAbsent(
                List.of(lesson.database(), lesson.naming(), group.name()),
                unseen -> examples(lesson, group, decisions));
    }

    private <T> List<Example> examples(AuditLesson lesson, SignalGroup<T> group, List<Decision<T>> decisions) {
        SignalSpace space = new SignalSpace(List.of(group));
        return decisions.stream()
                .flatMap(decision -> decision.example(space, group, lesson.handicaps(), weight(lesson)).stream())
                .toList();
    }

    private static Weights fit(
            List<AuditLesson> lessons, SignalGroup<?> group, Function<AuditLesson, List<Example>> teacher) {
        SignalSpace space = new SignalSpace(List.of(group));
        List<Example> examples = lessons.stream()
                .flatMap(lesson -> teacher.apply(lesson).stream())
                .toList();
        List<Prior> priors = space.priors();
        return space.weights(LogisticFit.fit(
                examples, priors, priors.stream().mapToDouble(Prior::direction).toArray()));
    }

    /** The tables of one database share its habits, so a large one counts for more, but not in proportion. */
    private double weight(AuditLesson lesson) {
        return shares.getOrDefault(lesson.database(), 0.0)
                * COPY_WEIGHT
                / Math.sqrt(Math.max(1, lesson.keys().size() / 10.0));
    }
}
