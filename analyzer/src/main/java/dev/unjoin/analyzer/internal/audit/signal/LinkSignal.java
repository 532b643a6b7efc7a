package dev.unjoin.analyzer.internal.audit.signal;

import static dev.unjoin.analyzer.internal.score.Direction.AGAINST;
import static dev.unjoin.analyzer.internal.score.Direction.BASELINE;
import static dev.unjoin.analyzer.internal.score.Direction.EITHER;
import static dev.unjoin.analyzer.internal.score.Direction.FOR;
import static dev.unjoin.analyzer.internal.score.Scales.fading;
import static dev.unjoin.analyzer.internal.score.Scales.log2;
import static dev.unjoin.analyzer.internal.score.Scales.ramp;
import static dev.unjoin.analyzer.internal.score.Scales.saturating;
import static dev.unjoin.analyzer.internal.score.Scales.when;

import dev.unjoin.analyzer.internal.audit.Inclusion;
import dev.unjoin.analyzer.internal.audit.LinkCandidate;
import dev.unjoin.analyzer.internal.audit.NameMatch;
import dev.unjoin.analyzer.internal.audit.NamedColumn;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.score.Direction;
import dev.unjoin.analyzer.internal.score.Signal;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.model.ColumnKind;

/** Whether a column, seen alone, refers to a key of one column. */
public enum LinkSignal implements Signal<LinkCandidate> {
    LINK(BASELINE, "its values are among the key's"),
    TABLE_NAME(FOR, "it is named after the table"),
    ENDS_AS_TABLE(FOR, "its name ends with the table's"),
    KEY_NAME(FOR, "it is named like the key"),
    OWN_LOOKUP(FOR, "the table is named after this table and column"),
    PERSON_ROLE(FOR, "it names a person's role and the table holds people"),
    RELATIVE(FOR, "it names a parent or a neighbour in its own table"),
    NAMES_OTHER_TABLE(AGAINST, "its name is closer to another table's"),
    NAMES_STRANGER(AGAINST, "it is no code, and is named for something else"),
    NAMES_OWN_TABLE(AGAINST, "it is named as the identifier of its own table"),
    TABLE_EXTENDS(FOR, "its table is named after the other"),
    NAMED_IDENTIFIER(FOR, "it is named as an identifier"),
    NAMED_ATTRIBUTE(AGAINST, "it is named as a label, a detail or a time"),
    NAMED_POSITION(AGAINST, "it is named as a position"),
    NAMED_COUNT(AGAINST, "it is named as a count or a number, and the key is not"),
    UNIQUE(AGAINST, "it never repeats"),
    COUNTER(AGAINST, "it counts the rows of its table, and no name ties that to the other"),
    EARLY_COLUMN(FOR, "it is among the first columns"),
    SMALL_NUMBERS(AGAINST, "it holds only small numbers"),
    WITHIN_TABLE(EITHER, "the key is of its own table"),
    ROOTLESS(AGAINST, "it leads within its own table and is never NULL"),
    RENUMBERING(AGAINST, "it numbers the rows of its table in another order"),
    MAIN_KEY(FOR, "the key stands first in its table, or is named as its identifier"),
    KEY_BY_LUCK(AGAINST, "the key is unique in a few rows only, and no name points to it"),
    KEY_IS_BORROWED(AGAINST, "the key is named after another table"),
    COVERAGE(FOR, "it uses most of the keys"),
    FEW_OF_MANY(AGAINST, "it uses a tiny share of the keys"),
    SPANS_RANGE(FOR, "its values span the key's range"),
    AVOIDS_GAPS(FOR, "its values avoid the gaps between the keys"),
    RARE_VALUES(FOR, "its values are too rare to match by chance"),
    ORPHANS(AGAINST, "some values are missing from the key"),
    MANY_ORPHANS(AGAINST, "many values are missing from the key");

    public static final SignalGroup<LinkCandidate> GROUP = SignalGroup.of("link", values());

    private final Direction direction;
    private final String description;

    LinkSignal(Direction direction, String description) {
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
    public double of(LinkCandidate link) {
        NamedColumn column = link.column();
        NamedColumn key = link.key();
        Inclusion counts = link.counts();
        return switch (this) {
            case LINK -> 1;
            case TABLE_NAME -> when(link.tableMatch() == NameMatch.WHOLE && !link.isWithinTable());
            case ENDS_AS_TABLE ->
                when(link.namesTable() && !(link.isWithinTable() && link.tableMatch() == NameMatch.WHOLE));
            case KEY_NAME ->
                when(link.keyMatch().isAtLeast(NameMatch.QUALIFIED)
                        && key.parsed().role() != NameRole.LABEL
                        && !link.isWithinTable());
            case OWN_LOOKUP -> when(column.hasOwnLookup(key));
            case PERSON_ROLE -> when(link.namesPerson());
            case RELATIVE -> when(link.namesRelative());
            case NAMES_OTHER_TABLE -> when(namesOtherTable(link));
            case NAMES_STRANGER ->
                when(!column.isMeaningless() && !link.isNamed() && !link.isWithinTable() && !link.isCode());
            case NAMES_OWN_TABLE -> when(column.isUnique() && column.isIdentity());
            case TABLE_EXTENDS -> when(column.tableExtends(key));
            case NAMED_IDENTIFIER -> when(column.points() && column.parsed().role() != NameRole.CODE);
            case NAMED_ATTRIBUTE -> when(!column.points() && column.parsed().role() != NameRole.UNKNOWN);
            case NAMED_POSITION -> when(column.isNumber() && column.isPosition() && !link.isNamed());
            case NAMED_COUNT ->
                when(column.isNumber()
                        && (column.parsed().plural()
                                || (column.parsed().role() == NameRole.CODE
                                        && key.parsed().role() != NameRole.CODE)));
            case UNIQUE -> column.isUnique() ? saturating(column.values() - 1.0, 3) : 0;
            case COUNTER ->
                when(column.isUnique()
                        && column.isDense()
                        && column.nulls() == 0
                        && (column.values() > 1 || column.position() == 0)
                        && !link.namesTable()
                        && !column.tableExtends(key));
            case EARLY_COLUMN -> fading(column.position(), 4);
            case SMALL_NUMBERS ->
                column.isNumber()
                        ? 1
                                - ramp(
                                        Math.log10(Math.max(
                                                1,
                                                column.profile().least().orElse(1)
                                                        + column.profile().width())),
                                        1,
                                        3)
                        : 0;
            case WITHIN_TABLE -> when(link.isWithinTable());
            case ROOTLESS -> when(link.isWithinTable() && column.nulls() == 0);
            case RENUMBERING -> when(link.isWithinTable() && column.isUnique() && !link.namesRelative());
            case MAIN_KEY -> when(key.position() == 0 || key.isIdentity());
            case KEY_BY_LUCK ->
                key.isIdentity() || link.tableMatch().isAtLeast(NameMatch.ABBREVIATED)
                        ? 0
                        : fading((double) counts.keys(), 8);
            case KEY_IS_BORROWED ->
                when(!link.namesTable()
                        && link.schema().otherTable(key).compareTo(key.ownTable()) < 0
                        && link.schema().otherTable(key).isAtLeast(NameMatch.QUALIFIED));
            case COVERAGE -> counts.coverage();
            case FEW_OF_MANY -> column.isNumber() ? ramp(-Math.log10(counts.coverage()), 0.5, 3) : 0;
            case SPANS_RANGE -> ramp(rangeBits(counts), 0, 10);
            case AVOIDS_GAPS -> ramp(gapBits(link), 0, 16);
            case RARE_VALUES -> identifiesByCode(key) ? ramp(codeBits(link), 6, 14) : 0;
            case ORPHANS -> when(counts.orphanRows() > 0);
            case MANY_ORPHANS -> ramp((double) counts.orphanValues() / counts.values(), 0, 0.3);
        };
    }

    /** Names and labels are copied between tables without referring to them. */
    private static boolean identifiesByCode(NamedColumn key) {
        return key.isIdentity()
                || (key.position() == 0 && key.values() >= 10 && key.parsed().role() != NameRole.LABEL);
    }

    private static boolean namesOtherTable(LinkCandidate link) {
        NameMatch best = link.schema().otherTable(link.column());
        return best.isAtLeast(NameMatch.QUALIFIED) && !link.tableMatch().isAtLeast(best);
    }

    /** How unlikely it is that an unrelated range would leave so few keys outside. */
    private static double rangeBits(Inclusion counts) {
        long spanned = Math.max(counts.matched(), counts.keysInRange());
        return log2(counts.keys() / (Math.max(0, counts.keys() - spanned) + 1.0));
    }

    /** How unlikely it is that unrelated numbers would all miss the gaps. One value is held against the whole key. */
    private static double gapBits(LinkCandidate link) {
        Inclusion counts = link.counts();
        if (counts.keysInRange() == 0) {
            return 0;
        }
        if (counts.orphanRows() > 0) {
            double density = (double) counts.keys()
                    / Math.max((double) counts.keys(), link.key().profile().width());
            return density < 0.5 ? -log2(density) * (counts.matched() - 1) : 0;
        }
        double width = link.column().profile().width();
        return (counts.matched() - 1) * log2(Math.max(1, width / counts.keysInRange()));
    }

    /** A character carries some bits, and only the first few are taken to be unforeseeable. */
    private static double codeBits(LinkCandidate link) {
        int characters = link.column().kind() == ColumnKind.TEXT
                ? Math.min(4, link.column().profile().textLength())
                : 4;
        return link.isCode() ? 1.5 * characters * link.counts().matched() : 0;
    }
}
