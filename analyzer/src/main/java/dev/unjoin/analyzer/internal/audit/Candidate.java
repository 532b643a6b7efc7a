package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.model.ColumnKind;
import java.util.UUID;

/**
 * A column that may refer to a key, and every signal that weighs on it. Points are roughly bits of evidence; a
 * reference needs {@link #ENOUGH} from names and values together. docs/audit.md explains each.
 *
 * @param ownKey whether the column is its own table's main key
 */
record Candidate(NamedColumn column, boolean ownKey, Target target, NameMatch match) {
    static final double ENOUGH = 10;
    /** Without help from names, the best key must lead the next by this much. */
    static final double CLEAR_LEAD = 1.5;

    /** Ranges of counters agree by chance too often for that alone to outweigh a name that means something else. */
    private static final double MOST_FOR_RANGE = 11;

    private static final double MOST_FOR_RARITY = 16;
    private static final double FOR_FULL_COVERAGE = 2;
    private static final double BITS_PER_CHARACTER = 1.5;
    private static final int INFORMATIVE_CHARACTERS = 4;
    private static final double FOR_ORPHANS = -2;
    private static final double MOST_ORPHAN_ROWS = 0.2;
    private static final double STRAY_ROWS = 0.02;
    private static final int SMALL_NUMBERS = 20;
    private static final int ROWS_PER_PARENT = 100;
    private static final int LONGEST_SECOND_CODE = 12;

    static Candidate of(NamedColumn column, boolean ownKey, Target target) {
        return new Candidate(column, ownKey, target, NameMatch.of(column, target.field()));
    }

    /** Whether so many orphans still leave a reference: few rows, and unless they are strays, few values too. */
    static boolean tolerable(Inclusion found) {
        return found.matched() > 0
                && found.orphanRows() <= MOST_ORPHAN_ROWS * found.rows()
                && (found.orphanValues() <= found.matched() || found.orphanRows() <= STRAY_ROWS * found.rows());
    }

    Link link() {
        return new Link(column.endpoint(), key().endpoint());
    }

    boolean named() {
        return match != NameMatch.NONE;
    }

    /** Whether names, ranges and counts leave it worth a statement. */
    boolean plausible() {
        boolean fits = column.values() <= key().values() && column.profile().mayLieWithin(key().profile());
        boolean mayHaveOrphans =
                match.isAtLeast(NameMatch.HIERARCHY) || (isCode() && column.values() <= 2 * key().values());
        return (fits || mayHaveOrphans) && allowed() && expectedScore() >= ENOUGH;
    }

    /** Whether a few values can refute it, where every small number would be found in a counter. */
    boolean refutableByFewValues() {
        return isCode() || key().profile().width() > key().values();
    }

    boolean needsRange() {
        return column.profile().isNumber() && (ownKey || namePoints() < ENOUGH || !match.isAtLeast(NameMatch.WHOLE));
    }

    /** The points to expect if every value is found. */
    double expectedScore() {
        long keys = key().values();
        long values = Math.min(column.values(), keys);
        double share = column.profile().width() / Math.max(1, key().profile().width());
        long inRange = Math.max(values, Math.round(Math.min(1, share) * keys));
        return namePoints() + valuePoints(new Inclusion(values, values, 0, 0, keys, inRange));
    }

    /** The points for what the database found; 0 when that rules it out. */
    double points(Inclusion found) {
        boolean orphans = found.orphanRows() > 0;
        // A column that is named as the id of something else must fit in full.
        boolean excused = match.isAtLeast(NameMatch.HIERARCHY)
                || (rarity(found) >= MOST_FOR_RARITY && column.parsed().role() != NameRole.IDENTIFIER);
        if (!tolerable(found) || (orphans && (!excused || (ownKey && ownershipLead() <= 0)))) {
            return 0;
        }
        // Of two counters with the same name, the shorter always lies within the longer.
        boolean counter = column.profile().width() == column.values();
        if (ownKey && ownershipLead() == 0 && target.main() && (counter || found.values() >= found.keys())) {
            return 0;
        }
        return namePoints() + valuePoints(found) + (orphans ? FOR_ORPHANS : 0);
    }

    private boolean allowed() {
        if (column.inTableOf(key())) {
            // invoice.invoice_number is a second identity of its row, not a pointer to another invoice.
            boolean pointsUp = column.parsed().role() == NameRole.IDENTIFIER
                    && column.profile().column().nulls() > 0;
            // A column that never repeats and has no matching name is a copy of its own row's key.
            boolean copy = !named() && column.isUnique();
            return target.main()
                    && !copy
                    && column.values() < key().values()
                    && (!namesOwnTable() || (pointsUp && !column.isUnique()));
        }
        if (ownKey) {
            return match.isAtLeast(NameMatch.QUALIFIED)
                    && !column.generic()
                    && (ownershipLead() > 0 || (ownershipLead() == 0 && match == NameMatch.SAME && target.main()));
        }
        if (!named()) {
            NameRole role = column.parsed().role();
            boolean describes = !column.parsed().points() && role != NameRole.UNKNOWN && !(isCode() && target.main());
            // Names and addresses are copied between tables, and are unique in small ones by luck.
            boolean secondKey = !column.isUnique()
                    && key().profile().textLength() <= LONGEST_SECOND_CODE
                    && (key().parsed().isMeaningless()
                            || (isCode() && key().parsed().points()));
            return (target.main() || secondKey)
                    && !describes
                    && column.profile().column().kind() != ColumnKind.DATE;
        }
        return target.main() || (match.isAtLeast(NameMatch.QUALIFIED) && ownershipLead() >= 0);
    }

    private boolean namesOwnTable() {
        return column.tableName().joined().endsWith(column.parsed().joined()) || match == NameMatch.ABBREVIATED;
    }

    private double namePoints() {
        Name parsed = column.parsed();
        double points = switch (match) {
            case SAME -> 15;
            case WHOLE -> 14;
            case QUALIFIED -> 12 + (fewOfMany() ? -4 : 0);
            case PERSON -> column.inTableOf(key()) ? 13 : 11;
            case HIERARCHY -> 10 + (isRootless() ? -4 : 0);
            case ABBREVIATED -> 10 + (fewOfMany() ? -4 : 0);
            case RELATED -> 5;
            case NONE -> parsed.isMeaningless() ? 4 : parsed.points() ? 2 : isCode() ? 0 : -4;
        };
        if (named() && match != NameMatch.SAME && column.profile().isNumber()) {
            // "rating" and "page_number" can be plain numbers beside tables of ratings and pages.
            boolean numbered = parsed.role() == NameRole.CODE && key().parsed().role() != NameRole.CODE;
            if (numbered || (!parsed.points() && match.isAtLeast(NameMatch.QUALIFIED))) {
                points -= (numbered ? 5 : 3) + (fewOfMany() ? 4 : 0);
            }
        }
        boolean ownLookup = key().tableName().joined().equals(column.tableName().joined() + parsed.joined());
        return points
                + (target.main() ? 0 : -2)
                + (ownLookup ? 3 : 0)
                + (match.isAtLeast(NameMatch.QUALIFIED) ? NameMatch.ownership(column, key().tableName()) : 0);
    }

    private double valuePoints(Inclusion found) {
        double keys = Math.max(1, found.keys());
        long spanned = Math.max(found.matched(), found.keysInRange());
        double range = Math.min(MOST_FOR_RANGE, log2(keys / (Math.max(0, keys - spanned) + 1)));
        return Math.max(range, rarity(found)) + FOR_FULL_COVERAGE * found.matched() / keys;
    }

    /** How unlikely it is that unrelated values would all be found: codes by their length, numbers by the gaps. */
    private double rarity(Inclusion found) {
        if (isCode()) {
            int length = column.profile().column().kind() == ColumnKind.TEXT
                    ? Math.min(INFORMATIVE_CHARACTERS, column.profile().textLength())
                    : INFORMATIVE_CHARACTERS;
            return Math.min(MOST_FOR_RARITY, found.matched() * length * BITS_PER_CHARACTER);
        }
        if (found.keysInRange() == 0
                || found.orphanRows() > 0
                || column.profile().width() < found.keysInRange()) {
            return 0;
        }
        return Math.min(
                MOST_FOR_RARITY, (found.matched() - 1) * log2(column.profile().width() / found.keysInRange()));
    }

    /** Text that is more than a small number written out, or a UUID. */
    private boolean isCode() {
        ColumnProfile profile = column.profile();
        return switch (profile.column().kind()) {
            case TEXT ->
                !profile.digits()
                        || profile.textLength() > String.valueOf(key().values()).length() + 1;
            case UUID, OTHER -> true;
            case INTEGER, DECIMAL, BOOLEAN, DATE, TIMESTAMP -> false;
        };
    }

    /** A handful of small numbers, such as positions in an order, beside a large table. */
    private boolean fewOfMany() {
        return column.profile().isNumber()
                && column.values() > 1
                && column.profile().width() <= SMALL_NUMBERS
                && key().values() > SMALL_NUMBERS * column.values();
    }

    /** A few values and no NULL for a root: more likely the parent of something that the rows only mention. */
    private boolean isRootless() {
        return column.profile().column().nulls() == 0 && key().values() > ROWS_PER_PARENT * column.values();
    }

    private int ownershipLead() {
        return NameMatch.ownership(column, key().tableName()) - NameMatch.ownership(column, column.tableName());
    }

    private NamedColumn key() {
        return target.field();
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
