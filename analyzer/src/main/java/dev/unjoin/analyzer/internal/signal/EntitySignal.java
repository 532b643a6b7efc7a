package dev.unjoin.analyzer.internal.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.mean;
import static dev.unjoin.analyzer.internal.score.Scales.most;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.share;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.evidence.ColumnNames;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Scales;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import java.util.function.IntToDoubleFunction;

/** Whether a key and its columns make a table that a person would draw. */
public enum EntitySignal implements Signal<Entity> {
    TABLE(BASELINE, "it is one more table"),
    BETTER_KEY(AGAINST, "an equivalent column would make a better key"),
    UNUSUAL_KEY(AGAINST, "other entities have keys that look more like one"),
    KEY_IDENTIFIER(FOR, "its key is named as an identifier"),
    KEY_TIME(AGAINST, "its key is a time or a period"),
    KEY_MEASURE(AGAINST, "its key is a measure"),
    KEY_SKEWED(AGAINST, "its key's numbers are scattered over several magnitudes"),
    KEY_PLACE(AGAINST, "its key is a part of an address"),
    KEY_MOSTLY_NULL(AGAINST, "its key is mostly NULL"),
    NO_EVIDENCE(AGAINST, "the data is no evidence for it"),
    WIDE_EVIDENCE(FOR, "many values of its key are evidence for it"),
    HARDLY_REPEATS(AGAINST, "it has nearly as many rows as the table above"),
    SAVES_ROWS(EITHER, "it has far fewer rows than the table above"),
    NAMED_ENTITY(FOR, "the data is little evidence for it, but its columns are named after its identifier"),
    TAKES_ALL(AGAINST, "the data is little evidence for it, and it takes many columns"),
    OPTIONAL(FOR, "its columns are NULL just where its key is"),
    CODE_AND_LABEL(FOR, "it has a short code or number, and text that spells it out"),
    HAS_FINE_COLUMN(FOR, "a column has nearly as many values as its key"),
    OWN_PREFIX(FOR, "its columns share a prefix that no others have"),
    SPLITS_FAMILY(AGAINST, "its columns are named like those that stay above"),
    ONLY_REFERENCES(AGAINST, "its columns look like keys themselves"),
    ONLY_COPIES(AGAINST, "its columns restate its key"),
    SCATTERED(AGAINST, "its columns stand apart"),
    BEFORE_KEY(AGAINST, "its columns stand before its key"),
    COMBINATION(BASELINE, "its key has several columns"),
    PARTS_TOGETHER(FOR, "the parts of its key stand together or are named alike"),
    FIRM_COMBINATION(FOR, "its key has several columns, all of which are needed, and repeats often"),
    SAVES_VALUES(FOR, "it saves many values"),
    LUCKY_PART(AGAINST, "a part of its key nearly determines its columns alone"),

    FINER_KEY(AGAINST, "a column with a few more values determines its key and more"),
    FLAG_KEY(AGAINST, "its key has two or three values, and no text spells them out"),
    NEEDLESS_COMBINATION(AGAINST, "its key has several columns, where one would do"),
    COARSE_PART(AGAINST, "a part of its key is an attribute of a column that could take its place"),
    POOR_KEY(AGAINST, "its key does not look like one"),
    STORES_MORE(AGAINST, "it stores more values than it saves, and its key is not named as an identifier"),
    SECOND_KEY(AGAINST, "its key is named as a name or code of the entity above"),
    HOLDS_OWN_ID(AGAINST, "one of its columns is named as the identifier of what its key names"),
    HIDES_ENTITY(AGAINST, "some of its columns are named after another of them, which determines them"),
    NAMESAKES(FOR, "its columns are named after its identifier, and none tells its rows apart"),
    KEY_IN_SERIES(AGAINST, "its key is one of a series of numbered columns"),
    NESTED_COMBINATION(AGAINST, "its key has several columns, and lies inside another entity"),
    UNNAMED_ONE_TO_ONE(AGAINST, "it has as many rows as the table above, and no column is named after its key"),
    IDENTIFIER_EVIDENCE(FOR, "its key is named as an identifier, and the data is evidence for it"),
    PLAIN_ENTITY(FOR, "its key is one identifier that repeats, and many of its values are evidence for it"),

    SCOPED_KEY(FOR, "its key is a name or code that is unique only within another entity");

    public static final SignalGroup<Entity> GROUP = SignalGroup.of("table", values());

    private final Direction direction;
    private final String description;

    EntitySignal(Direction direction, String description) {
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
    public double of(Entity entity) {
        Home home = entity.home();
        Evidence evidence = home.evidence();
        ColumnNames names = evidence.names();
        KeyLikeness likeness = home.likeness();
        ColumnSet key = home.key();
        ColumnSet columns = entity.columns();
        ColumnSet parts = evidence.varying(key);
        boolean combined = parts.size() > 1;
        return switch (this) {
            case TABLE -> 1;
            case BETTER_KEY -> behindBetterKey(entity);
            case UNUSUAL_KEY -> Math.max(0, likeness.usualChance() - entity.keyChance());
            case KEY_IDENTIFIER -> mean(parts, part -> KeySignal.NAMED_IDENTIFIER.of(evidence.traits(part)));
            case KEY_TIME -> when(!parts.any(part -> !evidence.traits(part).isTime()));
            case KEY_MEASURE -> when(key.any(part -> evidence.traits(part).isMeasure()));
            case KEY_SKEWED -> most(key, part -> evidence.traits(part).skew());
            case KEY_PLACE ->
                entity.ofSingleKey(part -> when(part.name().isPlace()
                        && !part.name().identifies()
                        && !home.parent().isEmpty()));
            case KEY_MOSTLY_NULL -> home.nullShare();
            case NO_EVIDENCE -> fading(entity.bits(), 2);
            case WIDE_EVIDENCE -> wideEvidence(entity);
            case HARDLY_REPEATS -> ramp(entity.rowShare(), 0.6, 1);
            case SAVES_ROWS -> ramp(-Math.log10(entity.rowShare()), 0, 1.5) * (1 - KEY_IDENTIFIER.of(entity) / 2);
            case NAMED_ENTITY -> entity.weakness() * entity.keyChance() * saturating(entity.namedApart(), 1);
            case TAKES_ALL -> entity.weakness() * saturating(entity.varying().size() - entity.namedApart(), 5);
            case OPTIONAL ->
                home.nullShare() > 0 ? entity.shareOfColumns(column -> column.nullShare() == home.nullShare()) : 0;
            case CODE_AND_LABEL -> combined ? 0 : entity.codeAndLabel() * entity.standsApart();
            case HAS_FINE_COLUMN -> most(columns, home::fineness);
            case OWN_PREFIX -> ownPrefix(entity);
            case SPLITS_FAMILY ->
                mean(entity.varying(), column -> new Placement(home, column).outside(names.closestFamily(column)))
                        * fading(entity.namedApart(), 1);
            case ONLY_REFERENCES -> 1 - most(entity.varying(), column -> 1 - likeness.chance(column));
            case ONLY_COPIES ->
                entity.shareOfColumns(
                        column -> key.any(part -> evidence.traits(part).restates(column)));
            case SCATTERED -> scattered(entity);
            case BEFORE_KEY ->
                evidence.orderliness()
                        * share(columns, column -> column < key.last() && entity.fit(evidence.name(column), key) == 0);
            case COMBINATION -> when(combined);
            case PARTS_TOGETHER -> when(combined && standTogether(key, evidence));
            case FIRM_COMBINATION ->
                combined
                        ? entity.needsCombination() * saturating(entity.bitsBeyondParts(), 50) * (1 - entity.rowShare())
                        : 0;
            case SAVES_VALUES -> Math.log1p(entity.firmCount() * Math.min(3, -Scales.log2(entity.rowShare()))) / 2;
            case LUCKY_PART -> combined ? fading(entity.bitsBeyondParts(), 30) : 0;
            case FINER_KEY -> entity.finerKey();
            case FLAG_KEY -> fading(Math.max(0, home.groups() - 2.0), 1) * (1 - entity.label(Entity.SHORTEST_LABEL));
            case NEEDLESS_COMBINATION -> combined ? 1 - entity.needsCombination() : 0;
            case COARSE_PART -> when(combined && parts.any(entity::hasFinerStandIn));
            case POOR_KEY -> combined ? 0 : most(parts, part -> ramp(-likeness.logOdds(part), 2, 6));
            case STORES_MORE -> ramp(entity.growth(), 0.3, 1.5) * (1 - KEY_IDENTIFIER.of(entity));
            case SECOND_KEY -> combined ? 0 : when(namesParent(home));
            case HOLDS_OWN_ID -> when(entity.holdsOwnId());
            case HIDES_ENTITY -> saturating(entity.namedAfterOtherId(), 1);
            case NAMESAKES ->
                KEY_IDENTIFIER.of(entity) * when(entity.namedApart() > 0) * (1 - HAS_FINE_COLUMN.of(entity));
            case KEY_IN_SERIES -> when(key.any(names::isInSeries));
            case NESTED_COMBINATION -> when(combined && !home.parent().isEmpty());
            case UNNAMED_ONE_TO_ONE -> when(entity.isOneToOne() && entity.namedApart() == 0);
            case IDENTIFIER_EVIDENCE ->
                KEY_IDENTIFIER.of(entity)
                        * saturating(
                                combined ? entity.needsCombination() * entity.bitsBeyondParts() : entity.bits(), 10);
            case PLAIN_ENTITY ->
                combined ? 0 : KEY_IDENTIFIER.of(entity) * wideEvidence(entity) * (1 - HARDLY_REPEATS.of(entity));
            case SCOPED_KEY -> combined ? entity.scoped() * wideEvidence(entity) : 0;
        };
    }

    /** Of a one-to-one table's equivalents, those in the table above are no rivals. */
    private static double behindBetterKey(Entity entity) {
        Home home = entity.home();
        IntToDoubleFunction behind = part -> entity.isOneToOne()
                ? home.likeness().behindEquivalent(part, entity.columns())
                : home.likeness().behindEquivalent(part);
        return mean(home.evidence().varying(home.key()), behind) / 3;
    }

    /** Each value of the key counts once, however often it repeats. */
    private static double wideEvidence(Entity entity) {
        Home home = entity.home();
        long repeats = Math.max(1, home.evidence().repeats(home.parent(), home.key()));
        return saturating(entity.bits() * Math.min(1, (double) home.groups() / repeats), 50);
    }

    private static double ownPrefix(Entity entity) {
        ColumnNames names = entity.home().evidence().names();
        ColumnSet prefixed = entity.varying()
                .filter(column -> names.family(column).intersects(entity.columns())
                        && entity.home().closure().containsAll(names.family(column)));
        return saturating(prefixed.size(), 3) * (1 - entity.weakness());
    }

    private static double scattered(Entity entity) {
        Home home = entity.home();
        ColumnSet followed = entity.columns().without(entity.columns().last());
        return home.evidence().orderliness()
                * share(followed, column -> !home.closure().contains(column + 1));
    }

    private static boolean namesParent(Home home) {
        Name key = home.evidence().name(home.key().first());
        return home.parent().size() == 1
                && (key.isPlainLabel()
                        || key.isAbout(home.evidence().name(home.parent().first())));
    }

    private static boolean standTogether(ColumnSet key, Evidence evidence) {
        return key.last() - key.first() == key.size() - 1
                || evidence.name(key.first()).sharedPrefix(evidence.name(key.last())) > 0;
    }
}
