package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnNames;
import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;

/** Whether a column's name and position speak for one of the tables whose keys determine it. */
public enum NamingSignal implements Signal<Placement> {
    STARTS_LIKE_KEY(FOR, "its name starts as the key's does"),
    NAMES_OTHER_KEY(AGAINST, "its name fits another key better"),
    CLOSE_FAMILY_OUTSIDE(AGAINST, "the columns named most like it cannot be in the table"),
    CLOSE_FAMILY_IDENTIFIES(FOR, "the columns named most like it tell the table's rows apart"),
    ENDING_IDENTIFIES(FOR, "columns with the same ending tell the table's rows apart"),
    UNLIKE_PREFIXED(AGAINST, "the table's columns are named after its key, but this one is not"),
    BEFORE_KEY(AGAINST, "it stands before the key"),
    ISOLATED(AGAINST, "it stands alone among other tables' columns"),
    RUN_IDENTIFIES(FOR, "the columns around it tell the table's rows apart"),
    FAR_FROM_KEY(AGAINST, "it stands far from the key"),
    FAMILY_BROKEN(AGAINST, "it has a prefix of its own, which a column that cannot be in the table has too"),
    WORDS_NAMING(FOR, "its name has the last words of the key's"),
    QUALIFIED_TWIN(AGAINST, "another column of the table has its name without the prefix");

    public static final SignalGroup<Placement> GROUP = SignalGroup.of("naming", values());

    private final Direction direction;
    private final String description;

    NamingSignal(Direction direction, String description) {
        this.direction = direction;
        this.description = description;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public double of(Placement placement) {
        Home home = placement.home();
        Evidence evidence = home.evidence();
        ColumnNames names = evidence.names();
        int column = placement.column();
        ColumnTraits traits = placement.traits();
        Name name = traits.name();
        boolean entity = !home.isRow();
        return switch (this) {
            case STARTS_LIKE_KEY -> placement.againstKey(key -> saturating(name.sharedPrefix(key), 1));
            case NAMES_OTHER_KEY -> namesOtherKey(placement);
            case CLOSE_FAMILY_OUTSIDE -> placement.outside(names.closestFamily(column));
            case CLOSE_FAMILY_IDENTIFIES -> placement.identifying(names.closestFamily(column));
            case ENDING_IDENTIFIES -> placement.identifying(names.sameEnding(column));
            case UNLIKE_PREFIXED -> unlikePrefixed(placement);
            case BEFORE_KEY ->
                entity ? evidence.orderliness() * when(column < home.key().first()) : 0;
            case ISOLATED ->
                entity
                        ? evidence.orderliness() * fading(placement.run().size() - 1, 1) * (1 - home.fineness(column))
                        : 0;
            case RUN_IDENTIFIES ->
                entity
                        ? evidence.orderliness()
                                * placement.identifying(placement.run().without(column))
                        : 0;
            case FAR_FROM_KEY ->
                entity ? evidence.orderliness() * when(!placement.run().intersects(home.key())) : 0;
            case FAMILY_BROKEN ->
                when(placement.againstKey(name::sharedPrefix) == 0
                        && placement.againstKey(name::wordsNaming) == 0
                        && placement.outside(names.family(column)) > 0);
            case WORDS_NAMING -> placement.againstKey(key -> Math.min(3, name.wordsNaming(key)) / 2.0);
            case QUALIFIED_TWIN -> when(entity && hasPlainerTwin(placement));
        };
    }

    private static double namesOtherKey(Placement placement) {
        Evidence evidence = placement.evidence();
        Name name = placement.name();
        double own =
                placement.againstKey(key -> name.describes(key) ? key.stem().size() : 0);
        ColumnSet rivals = ColumnSet.union(name.words().stream().map(evidence.names()::withWord))
                .without(placement.home().key())
                .filter(other -> evidence.name(other).identifies()
                        && evidence.name(other).stem().size() > own
                        && name.describes(evidence.name(other))
                        && evidence.values(other) >= evidence.values(placement.column()));
        return when(!rivals.isEmpty());
    }

    private static double unlikePrefixed(Placement placement) {
        Home home = placement.home();
        ColumnSet named = ColumnSet.union(
                        home.namingKey().stream().mapToObj(home.evidence().names()::namesakes))
                .within(home.closure());
        return named.contains(placement.column()) ? 0 : saturating(named.size(), 2);
    }

    /** {@code ship_city} beside {@code city} or {@code customer_city}. */
    private static boolean hasPlainerTwin(Placement placement) {
        Evidence evidence = placement.evidence();
        Name name = placement.name();
        int length = name.words().size();
        if (length < 2 || placement.againstKey(name::wordsNaming) > 0) {
            return false;
        }
        return evidence
                .names()
                .sameEnding(placement.column())
                .within(placement.home().closure())
                .stream()
                .mapToObj(evidence::name)
                .filter(other -> other.sharedEnding(name) == length - 1)
                .anyMatch(other -> other.words().size() < length || placement.againstKey(other::wordsNaming) > 0);
    }
}
