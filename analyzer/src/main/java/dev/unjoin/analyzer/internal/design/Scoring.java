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
    static final double FIRM_COLUMN = 6;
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
    static final double NAME_MATCH = 2;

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
            case SERIAL -> named ? 3 : 3.5 + Math.max(-2.5, Math.log10(column.density()) * 0.6);
            case CODE -> 2.7 - Math.min(column.meanLength(), 16) / 32;
            case LABEL -> 1 - column.meanLength() / 64;
            case DATE -> 1.5;
            case VALUE -> column.kind() == ColumnKind.TIMESTAMP ? 1 : -3;
        };
        double name = switch (column.role()) {
            case IDENTIFIER -> 4;
            case CODE -> 2.5;
            case LABEL, PERIOD -> 0.5;
            case UNKNOWN -> column.headsFamily() ? 2 : 0;
            case MOMENT -> -0.5;
            case DETAIL -> -1.5;
            case MEASURE -> -4.5;
        };
        double nulls = column.nullShare() > 0 ? 0.3 + column.nullShare() : 0;
        return form + name + (column.declared() ? 5 : 0) - nulls - column.position() * (named ? 1 : 0.1);
    }

    /**
     * What one column adds to the price of a key; the cheapest key wins. Few values are a little cheaper, because a
     * key that needs few is less likely to be unique by chance.
     */
    static double keyPrice(double keyScore, long values, boolean isReference) {
        return Math.max(1, 8 - keyScore - (isReference ? 2 : 0)) + 0.1 * log2((double) values);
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
     * Whether a person would take a single column for the key of an entity.
     *
     * @param own the columns that would move with it
     * @param named whether one of them mentions it by name
     * @param hasLabel whether one of them is longer text that determines it in turn
     */
    static boolean isEntity(Traits key, List<Traits> own, boolean named, boolean hasLabel, boolean inRowKey) {
        if (key.declared() || key.name().identifies()) {
            return true;
        }
        int needed = switch (key.form()) {
            case SERIAL -> own.stream().anyMatch(column -> column.kind() == ColumnKind.TEXT) ? 1 : 2;
            case CODE -> hasLabel ? 1 : 3;
            case LABEL -> 3;
            case DATE -> 4;
            case VALUE -> key.kind() == ColumnKind.TEXT ? 5 : Integer.MAX_VALUE;
        };
        return switch (key.role()) {
            case IDENTIFIER, CODE -> true;
            case UNKNOWN, LABEL -> own.size() >= needed || ((named || inRowKey) && key.form() != Form.VALUE);
            case PERIOD, MOMENT -> inRowKey && own.size() >= 3;
            case DETAIL -> inRowKey && own.size() >= 2;
            case MEASURE -> false;
        };
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
