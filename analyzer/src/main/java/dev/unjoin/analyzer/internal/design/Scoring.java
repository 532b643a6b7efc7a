package dev.unjoin.analyzer.internal.design;

import dev.unjoin.model.ColumnKind;
import java.util.List;

/** Every weight and threshold by which a design is chosen. docs/how-it-works.md explains each signal. */
final class Scoring {
    /** Bits of evidence for a dependency to count as no coincidence. */
    static final double WELL_SUPPORTED = 20;
    /** The same, for a key that is named or declared as one: far fewer of those are tried. */
    static final double SUPPORTED_IDENTIFIER = 6;
    /** The same, for combinations of columns: far more of those are tried. */
    static final double SUPPORTED_COMBINATION = 40;
    /** Bits for one column to count as an entity's on the data alone. */
    static final double FIRM_COLUMN = 12;
    /** A key that nothing marks as one must save at least this share of its parent's rows. */
    static final double LEAST_SAVING = 0.15;
    /** A column with at least this share of another's values nearly identifies it. */
    static final double NEARLY_AS_FINE = 0.85;
    /** A column without a name that never varies most likely describes an entity of at most this many rows. */
    static final int TINY_ENTITY = 10;
    /** A column that is NULL in this share of a key's rows agrees too easily to make the key an entity. */
    static final double SPARSE = 0.5;
    /** Fewer repeats of a combination than this are no evidence, however unlikely each one looks. */
    static final int FEWEST_COMBINATION_REPEATS = 8;
    /** Each column of a combination must bring new values to this share of the groups that it adds. */
    static final double NEEDED_IN_COMBINATION = 0.1;
    /** The most of a determinant's repeated rows that may disagree in a near dependency. */
    static final double NEAR = 0.06;
    /** The lowest key score for a column to be part of a key. */
    static final double KEY_WORTHY = -0.5;
    /** The lowest key score for a column to pass for an identifier. */
    static final double KEY_LIKE = 2;

    /** In placement, the most that the data can hold against a table, in levels of the tree. */
    static final double DATA_VETO = 1.5;
    /** In placement, a name that mentions the table's key, and each further word of it. */
    static final double NAME_MATCH = 1.8;

    static final double NAME_WORD = 1.5;
    /** In placement, the price of a change of table between neighbours; it doubles when they share a prefix. */
    static final double NEIGHBOUR = 0.45;
    /** Standard deviations above a shuffle at which column order is trusted, and trusted over the data. */
    static final double ORDERED = 2;

    static final double STRICTLY_ORDERED = 5;

    private Scoring() {}

    /** How much a column looks like a key: about 7 for {@code customer_id}, below 0 for a price. */
    static double keyScore(Traits column) {
        boolean named = column.name().identifies();
        double form = switch (column.form()) {
            case SERIAL -> named ? 3 : serialScore(column);
            case CODE -> 2.7 - Math.min(column.meanLength(), 16) / 32;
            case LABEL -> 1 - column.meanLength() / 64;
            case DATE -> 1.5;
            case VALUE -> column.kind() == ColumnKind.TIMESTAMP ? 1 : -3;
        };
        double name = switch (column.role()) {
            case IDENTIFIER -> 4;
            case CODE -> 2.5;
            case PERIOD -> 0.5;
            case LABEL -> -0.1;
            case UNKNOWN -> column.headsFamily() ? 2 : 0;
            case MOMENT -> -0.5;
            case DETAIL -> -1.5;
            case MEASURE -> -4.5;
        };
        double nulls = column.nullShare() > 0 ? 0.3 + column.nullShare() : 0;
        // Of equals, the key is the one that comes first, has the plainest name, or that the rows are sorted by.
        double tieBreak = 0.02 * log2(1 + column.descents())
                + (named ? 0.6 * column.position() + 0.1 * column.name().stem().size() : 0.001 * column.position());
        return form
                + name
                + Math.min(1, 0.25 * log2(1 + column.namesakes()))
                + (column.declared() ? 5 : 0)
                - nulls
                - tieBreak;
    }

    /** Ids count up from 1 or fill their range. Tallies start at 0, and scattered numbers of any length are amounts. */
    private static double serialScore(Traits column) {
        if (column.density() < 3e-4) {
            return column.fixedLength() && column.density() > 0 ? 2 : -1;
        }
        double base = column.hasZero() ? 3.2 : column.startsLow() ? 3.9 : column.density() >= 0.5 ? 3.7 : 2.6;
        return base + 0.6 * Math.log10(column.density());
    }

    /**
     * What one column adds to the price of a key; the cheapest key wins. Few values are a little cheaper, because a
     * key that needs few is less likely to be unique by chance.
     */
    static double keyPrice(double keyScore, long values, boolean isReference) {
        return Math.max(1, 8 - keyScore - (isReference ? 1 : 0)) + 0.35 * log2((double) values);
    }

    /**
     * Bits of evidence: how unlikely it is that so many repeats of a key agree on the dependents by chance.
     *
     * @param errorRate the share of repeats that disagree
     */
    static double bits(long repeats, double chanceOfAgreement, double errorRate) {
        double chance = Math.max(chanceOfAgreement, 1e-6);
        // One wrong row spoils the pairs on both sides of it.
        double disagreeing = Math.min(1, 2 * errorRate);
        if (disagreeing == 0) {
            return repeats * -log2(chance);
        }
        if (disagreeing > (1 - chance) / 3) {
            return 0;
        }
        return repeats
                * ((1 - disagreeing) * log2((1 - disagreeing) / chance)
                        + disagreeing * log2(disagreeing / (1 - chance)));
    }

    /** How far one column's evidence moves it down a level: from slightly against to 1. */
    static double pull(double bits) {
        return Math.max(-0.03, Math.min(1, (bits - 1.5) / 8));
    }

    /**
     * Whether a person would take a column that is neither named nor declared as a key for the key of an entity.
     *
     * @param own the columns that would move with it, on the strength of the data
     * @param labels those of them that tell its values apart as a name would
     * @param singledOut whether other columns are named after it, or it is part of the row's key
     * @param nested whether it lies inside another entity
     */
    static boolean isEntity(Traits key, List<Traits> own, List<Traits> labels, boolean singledOut, boolean nested) {
        boolean hasName = labels.stream()
                .anyMatch(label -> label.kind() == ColumnKind.TEXT && label.meanLength() > 2 * key.meanLength());
        int needed = switch (key.form()) {
            case SERIAL ->
                keyScore(key) < KEY_LIKE
                        ? 4
                        : own.stream().anyMatch(column -> column.kind() == ColumnKind.TEXT) ? 1 : 2;
            case CODE -> hasName ? 1 : 3;
            case LABEL -> hasName ? 1 : 3;
            case DATE -> 6;
            case VALUE -> key.kind() == ColumnKind.TEXT ? 5 : Integer.MAX_VALUE;
        };
        // Inside an entity, "city -> state, country" is the rule rather than a further entity.
        boolean byData = own.size() >= needed && (!nested || !labels.isEmpty() || key.form() == Form.DATE);
        return switch (key.role()) {
            case IDENTIFIER, CODE -> true;
            case UNKNOWN, LABEL -> byData || (singledOut && !own.isEmpty() && key.form() != Form.VALUE);
            case PERIOD, MOMENT -> singledOut ? own.size() >= 3 : byData && key.form() == Form.DATE;
            case DETAIL -> singledOut && own.size() >= 2 && !nested;
            case MEASURE -> false;
        };
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
