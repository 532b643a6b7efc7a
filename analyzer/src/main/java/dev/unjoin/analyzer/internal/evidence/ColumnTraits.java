package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.score.Scales;
import dev.unjoin.model.ColumnKind;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The facts about one column.
 *
 * @param values its different values in the observations, NULL counted as one
 * @param distinctShare the estimated share of the table's rows that have a value of their own
 * @param namesakes how many columns are named after it
 * @param inSeries see {@link ColumnNames#isInSeries}
 * @param declared whether the catalog names it in a key or a reference
 */
public record ColumnTraits(
        Name name,
        ColumnKind kind,
        Optional<ValueShape> shape,
        long values,
        double distinctShare,
        double density,
        double nullShare,
        int namesakes,
        boolean inSeries,
        boolean declared) {
    private static final int FIRST_YEAR = 1800;
    private static final int LAST_YEAR = 2100;
    private static final double SPARSE = 0.05;

    public NameRole role() {
        return name.role();
    }

    public Form form() {
        return Form.of(kind, shape);
    }

    public boolean varies() {
        return values > 1;
    }

    public double meanLength() {
        return shape.isPresent() ? shape.get().meanLength() : 0;
    }

    public boolean has(Predicate<ValueShape> test) {
        return shape.isPresent() && test.test(shape.get());
    }

    /** An amount. Text is none, unless it is a series of amounts with marks such as NA among them. */
    public boolean isMeasure() {
        boolean named = role() == NameRole.MEASURE && !(isWords() && shape.isPresent());
        boolean series = inSeries && (!isWords() || has(seen -> seen.letteredShare() < 1 && seen.spacedShare() == 0));
        return !name.identifies() && (named || series || (kind == ColumnKind.DECIMAL && form() == Form.VALUE));
    }

    /** From 0 to 1, how far its whole numbers are scattered over several magnitudes, as amounts are and ids are not. */
    public double skew() {
        return name.identifies() || density > SPARSE
                ? 0
                : shape.filter(ValueShape::whole)
                        .map(seen -> Math.log10(Math.abs(seen.least()) + seen.range()) + 0.5 - seen.meanLength())
                        .map(digits -> Scales.ramp(digits, 0, 1))
                        .orElse(0.0);
    }

    /** Named as a period, or holding what look like years. */
    public boolean isPeriod() {
        return role() == NameRole.PERIOD
                || (!name.identifies()
                        && has(seen -> seen.whole()
                                && seen.least() >= FIRST_YEAR
                                && seen.least() + seen.range() <= LAST_YEAR));
    }

    /** Text that a person reads. Numbers and dates that are stored as text are not. */
    public boolean isWords() {
        return kind == ColumnKind.TEXT && !has(seen -> seen.letteredShare() < 0.5);
    }

    /** Whether the other column looks like this one over again: a copy, another spelling, or the date of a time. */
    public boolean restates(ColumnTraits other) {
        boolean spelling = isWords()
                && other.isWords()
                && shape.isPresent()
                && Math.abs(meanLength() - other.meanLength()) <= meanLength() / 10
                && Math.abs(values - other.values) <= values / 10;
        return isCopyOf(other) || spelling || (isDated() && other.isDated());
    }

    /** A point in time or a period, however it is stored. */
    public boolean isTime() {
        return isPeriod() || kind == ColumnKind.TIMESTAMP || role() == NameRole.MOMENT;
    }

    private boolean isDated() {
        return kind == ColumnKind.DATE || kind == ColumnKind.TIMESTAMP;
    }

    /** Whether the two columns are equal in every sampled row. */
    public boolean isCopyOf(ColumnTraits other) {
        return shape.isPresent()
                && other.has(seen -> seen.fingerprint() == shape.get().fingerprint());
    }
}
