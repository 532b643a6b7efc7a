package dev.unjoin.analyzer.internal.evidence;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.Scales;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the observations say about one table's columns and dependencies, remembered for one round of guessing. */
public final class Evidence {
    /** A block sample holds runs of about this many neighbouring rows. */
    private static final int BLOCK_ROWS = 50;

    private static final int WEIGHED_DEPENDENTS = 3;
    private static final double NEARLY_AS_FINE = 0.9;

    private final TableMetadata metadata;
    private final long tableRows;
    private final Observations data;
    private final Refutations refutations;
    private final Tolerance tolerance;
    private final ColumnNames names;
    private final List<ColumnTraits> traits;
    private final Map<ColumnSet, ColumnSet> closures = new HashMap<>();
    private final Map<List<ColumnSet>, Spread> spreads = new HashMap<>();
    private final Map<List<ColumnSet>, Long> violations = new HashMap<>();
    private final Map<List<ColumnSet>, Boolean> cleanerCopies = new HashMap<>();
    private final Map<Long, ColumnSet> byFingerprint = new HashMap<>();
    private double orderliness = Double.NaN;

    public Evidence(
            TableMetadata metadata, long tableRows, Observations data, Refutations refutations, Tolerance tolerance) {
        this.metadata = metadata;
        this.tableRows = tableRows;
        this.data = data;
        this.refutations = refutations;
        this.tolerance = tolerance;
        this.names = new ColumnNames(metadata);
        this.traits = metadata.all().stream().mapToObj(this::measure).toList();
        metadata.all()
                .forEachColumn(column -> traits.get(column)
                        .shape()
                        .ifPresent(seen ->
                                byFingerprint.merge(seen.fingerprint(), ColumnSet.of(column), ColumnSet::with)));
    }

    private ColumnTraits measure(int column) {
        ColumnSet set = ColumnSet.of(column);
        Optional<ValueShape> shape = data.shape(column);
        double values = estimatedDistinct(set);
        return new ColumnTraits(
                names.get(column),
                metadata.columns().get(column).kind(),
                shape,
                data.distinct(set),
                values / tableRows,
                shape.filter(seen -> seen.whole() && seen.least() >= 0)
                        .map(seen -> Math.min(1, values / seen.range()))
                        .orElse(0.0),
                (double) metadata.columns().get(column).nulls() / tableRows,
                names.namesakes(column).size(),
                names.isInSeries(column),
                Stream.concat(metadata.declaredKeys().stream(), metadata.declaredReferences().stream())
                        .anyMatch(declared -> declared.contains(column)));
    }

    public TableMetadata metadata() {
        return metadata;
    }

    public long tableRows() {
        return tableRows;
    }

    public Observations data() {
        return data;
    }

    public Refutations refutations() {
        return refutations;
    }

    public ColumnNames names() {
        return names;
    }

    public ColumnTraits traits(int column) {
        return traits.get(column);
    }

    public Name name(int column) {
        return names.get(column);
    }

    public long values(int column) {
        return traits.get(column).values();
    }

    public ColumnSet varying(ColumnSet columns) {
        return columns.filter(column -> values(column) > 1);
    }

    /** The columns that equal this one in every sampled row, itself included; none where values cannot be seen. */
    public ColumnSet copies(int column) {
        return traits(column)
                .shape()
                .map(seen -> byFingerprint.get(seen.fingerprint()))
                .orElse(ColumnSet.EMPTY);
    }

    public Set<Handicap> handicaps() {
        Set<Handicap> handicaps = EnumSet.noneOf(Handicap.class);
        if (names.areMeaningless()) {
            handicaps.add(Handicap.NO_NAMES);
        }
        if (data.requiresScan()) {
            handicaps.add(Handicap.NO_SAMPLE);
        }
        return handicaps;
    }

    /** See {@link ColumnOrder#orderliness}. */
    public double orderliness() {
        if (Double.isNaN(orderliness)) {
            orderliness = ColumnOrder.orderliness(this);
        }
        return orderliness;
    }

    /** The key and all that it determines, within epsilon. */
    public ColumnSet closure(ColumnSet key) {
        ColumnSet closure = closures.get(key);
        if (closure == null) {
            closure = key.with(determined(key, metadata.all().without(key)));
            closures.put(key, closure);
        }
        return closure;
    }

    /** The single columns whose closures cost no scan, or have been asked for already. */
    public ColumnSet withKnownClosure() {
        return metadata.all().filter(column -> !data.requiresScan() || closures.containsKey(ColumnSet.of(column)));
    }

    public ColumnSet determined(ColumnSet key, ColumnSet among) {
        ColumnSet exact = exactlyDetermined(key, among);
        return tolerance.epsilon() == 0
                ? exact
                : exact.with(tolerance.nearlyDetermined(
                        this, key, among.without(exact).without(refutations.of(key))));
    }

    public ColumnSet exactlyDetermined(ColumnSet key, ColumnSet among) {
        return data.determined(key, among.without(refutations.of(key)));
    }

    /** Whether the two determine each other. Mistakes give the dirtier one more values. */
    public boolean areEquivalent(ColumnSet key, ColumnSet dependent) {
        if (tolerance.epsilon() == 0 || data.requiresScan()) {
            return groups(key) == groups(dependent);
        }
        return (closures.containsKey(dependent) || !determined(dependent, key).isEmpty())
                && closure(dependent).containsAll(key);
    }

    /** The same observations, with other dependencies counting as true. */
    public Evidence tolerating(Tolerance other) {
        return new Evidence(metadata, tableRows, data, new Refutations(), other);
    }

    public long violatingRows(ColumnSet key, int column) {
        return violations.computeIfAbsent(
                List.of(key, ColumnSet.of(column)), pair -> data.violatingRows(key, pair.get(1)));
    }

    /** The rows of the table at {@code grain}; an empty grain stands for the source's rows. */
    public long groups(ColumnSet grain) {
        return grain.isEmpty() ? data.rows() : data.distinct(grain);
    }

    /** As {@link #groups}, for the whole table. The fewer values come up twice, the more a sample has missed. */
    public double estimatedDistinct(ColumnSet columns) {
        if (columns.isEmpty()) {
            return (double) tableRows;
        }
        double seen = (double) data.distinct(columns);
        if (data.rows() >= tableRows) {
            return seen;
        }
        // Neighbouring rows with the same value were drawn together, and count as one draw.
        double draws = columns.stream()
                .mapToDouble(column -> data.shape(column).map(ValueShape::runs).orElse(0))
                .reduce(Math.max(seen, (double) data.rows() / BLOCK_ROWS), Math::max);
        return seen / Math.max((double) data.rows() / tableRows, 1 - Math.pow(seen / draws, 2));
    }

    /** The rows of a table for the key, as a share of those that refer to it from the table at {@code grain}. */
    public double rowShare(ColumnSet grain, ColumnSet key) {
        Spread spread = spread(grain, key, key);
        double seen = (double) spread.values() / Math.max(1, spread.observations());
        double missed = estimatedDistinct(key) / groups(key) / (estimatedDistinct(grain) / groups(grain));
        return spread.observations() == 0 || isCleanerCopy(grain, key) ? 1 : seen * Math.min(1, missed);
    }

    /** How often a value of the key recurs among the rows of the table at {@code grain}. A NULL is no value. */
    public long repeats(ColumnSet grain, ColumnSet key) {
        return isCleanerCopy(grain, key) ? 0 : spread(grain, key, key).repeats();
    }

    /** Such a key seems to repeat only because mistakes have added values to the grain. */
    private boolean isCleanerCopy(ColumnSet grain, ColumnSet key) {
        if (tolerance.epsilon() == 0 || grain.isEmpty()) {
            return false;
        }
        // Rare values, as mistakes are, hardly change the chance that two rows agree.
        return cleanerCopies.computeIfAbsent(
                List.of(grain, key),
                unseen -> areEquivalent(grain, key)
                        || (!data.requiresScan()
                                && !exactlyDetermined(grain, key).equals(key)
                                && agreement(grain) >= NEARLY_AS_FINE * agreement(key)));
    }

    /**
     * Bits of evidence for {@code key -> column}: how unlikely it is that so many repeats of the key agree by chance.
     * It is weighed at the grain of the table that holds the key, since 2,000 sales of 50 customers are 50 observations
     * about customers.
     */
    public double bits(ColumnSet grain, ColumnSet key, int column) {
        if (values(column) == 1) {
            return 0;
        }
        long repeats = repeats(grain, key);
        return repeats == 0
                ? 0
                : bits(repeats, spread(grain, key, ColumnSet.of(column)).agreement());
    }

    /** The few dependents with the most values carry nearly all the evidence, so only those are weighed. */
    public double bitsBeyondParts(ColumnSet grain, ColumnSet key, ColumnSet dependents) {
        return dependents.stream()
                .boxed()
                .sorted(Comparator.comparingLong(column -> -values(column)))
                .limit(WEIGHED_DEPENDENTS)
                .mapToDouble(column -> bitsBeyondParts(grain, key, column))
                .max()
                .orElse(0);
    }

    /**
     * The evidence that the column needs the whole of a combination. Where a part of it nearly determines the column,
     * any other column completes it by luck.
     */
    public double bitsBeyondParts(ColumnSet grain, ColumnSet key, int column) {
        double least = bits(grain, key, column);
        if (least > 0 && varying(key).size() > 1 && !data.requiresScan()) {
            for (int dropped : varying(key)) {
                ColumnSet rest = key.without(dropped);
                double agreement = spread(grain, key, rest.with(column)).agreement()
                        / spread(grain, key, rest).agreement();
                least = Math.min(least, bits(repeats(grain, key), agreement));
            }
        }
        return least;
    }

    private static double bits(long repeats, double chanceOfAgreement) {
        return repeats * -Scales.log2(Math.max(1e-6, Math.min(1, chanceOfAgreement)));
    }

    /** The chance that two rows of the source have the same value in these columns. */
    public double agreement(ColumnSet columns) {
        return spread(ColumnSet.EMPTY, ColumnSet.EMPTY, columns).agreement();
    }

    private Spread spread(ColumnSet grain, ColumnSet key, ColumnSet columns) {
        ColumnSet present = metadata.nullable(key);
        return data.requiresScan()
                ? spreads.computeIfAbsent(
                        List.of(grain, present, columns), unseen -> spreadFromCounts(grain, present, columns))
                : data.spread(grain, present, columns);
    }

    /** A scan for each grain would be too dear, so this goes by counts that are known. */
    private Spread spreadFromCounts(ColumnSet grain, ColumnSet present, ColumnSet columns) {
        double nullShare = present.stream()
                .mapToDouble(column -> traits(column).nullShare())
                .max()
                .orElse(0);
        long values = data.distinct(columns) - (present.intersects(columns) ? 1 : 0);
        double agreement = columns.size() == 1 && values < BLOCK_ROWS
                ? data.spread(ColumnSet.EMPTY, ColumnSet.EMPTY, columns).agreement()
                : 1.0 / Math.max(1, values);
        return new Spread(Math.max(values, Math.round(groups(grain) * (1 - nullShare))), values, agreement);
    }
}
