package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.Spread;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the observations and the names say about dependencies, remembered for one round of guessing. */
public final class Evidence {
    /** Typos are a larger share of the repeated rows than of all rows. */
    private static final int TOLERANCE_AMONG_REPEATS = 3;

    private final TableMetadata metadata;
    private final Observations data;
    private final Refutations refutations;
    private final double epsilon;
    private final double sampledShare;
    private final List<Traits> traits;
    private final double[] keyScores;
    private final Map<ColumnSet, ColumnSet> closures = new HashMap<>();
    private final Map<List<ColumnSet>, Spread> spreads = new HashMap<>();
    private final Map<List<ColumnSet>, Double> errorRates = new HashMap<>();

    public Evidence(
            TableMetadata metadata, long tableRows, Observations data, Refutations refutations, double epsilon) {
        this.metadata = metadata;
        this.data = data;
        this.refutations = refutations;
        this.epsilon = epsilon;
        this.sampledShare = Math.min(1, (double) data.rows() / tableRows);
        this.traits = Traits.of(metadata, tableRows, data);
        this.keyScores = traits.stream().mapToDouble(Scoring::keyScore).toArray();
    }

    TableMetadata metadata() {
        return metadata;
    }

    Observations data() {
        return data;
    }

    Refutations refutations() {
        return refutations;
    }

    boolean toleratesErrors() {
        return epsilon > 0;
    }

    Traits traits(int column) {
        return traits.get(column);
    }

    Name name(int column) {
        return traits.get(column).name();
    }

    double keyScore(int column) {
        return keyScores[column];
    }

    /** The columns, those most like a key first. */
    public List<Integer> byKeyScore(ColumnSet columns) {
        return columns.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -keyScores[column]))
                .toList();
    }

    double keyPrice(ColumnSet key, ColumnSet references) {
        return key.stream()
                .mapToDouble(column -> Scoring.keyPrice(keyScores[column], values(column), references.contains(column)))
                .sum();
    }

    long values(int column) {
        return data.distinct(ColumnSet.of(column));
    }

    /** The key and all that it determines, within epsilon. */
    ColumnSet closure(ColumnSet key) {
        return closures.computeIfAbsent(
                key, unseen -> key.with(determined(key, metadata.all().without(key))));
    }

    ColumnSet determined(ColumnSet key, ColumnSet among) {
        ColumnSet open = among.without(refutations.of(key));
        if (epsilon == 0) {
            return data.determined(key, open);
        }
        long repeats = data.rows() - data.distinct(key);
        return data.nearlyDetermined(
                key, open, (long) (epsilon * Math.min(data.rows(), TOLERANCE_AMONG_REPEATS * repeats)));
    }

    /** How often a value of the key recurs among the rows of the table at {@code grain}. A NULL is no value. */
    long repeats(ColumnSet grain, ColumnSet key) {
        return spread(grain, key, key).repeats();
    }

    /** Whether a table for the key would be much smaller than its parent. A sample shows only some of the repeats. */
    boolean savesRows(ColumnSet grain, ColumnSet key) {
        Spread spread = spread(grain, key, key);
        return spread.repeats() >= Scoring.LEAST_SAVING * sampledShare * spread.observations();
    }

    /**
     * Whether every column of a combination matters to the dependent. Where part of it nearly determines a column, or
     * does so but for NULLs, any other column completes it by luck.
     */
    boolean needsWholeKey(ColumnSet key, int column) {
        return key.size() == 1
                || key.stream().filter(dropped -> values(dropped) > 1).allMatch(dropped -> {
                    ColumnSet rest = key.without(dropped);
                    long restGroups = spread(ColumnSet.EMPTY, key, rest).values();
                    long addedGroups = spread(ColumnSet.EMPTY, key, key).values() - restGroups;
                    long addedValues =
                            spread(ColumnSet.EMPTY, key, rest.with(column)).values() - restGroups;
                    double errorRate = addedValues == 0 ? 0 : errorRate(rest, column);
                    return errorRate > Scoring.NEAR
                            && (errorRate > 2 * Scoring.NEAR
                                    || addedValues >= Scoring.NEEDED_IN_COMBINATION * addedGroups);
                });
    }

    /** Bits of evidence for {@code key -> dependents}, weighed at the grain of the table that holds the key. */
    double bits(ColumnSet grain, ColumnSet key, ColumnSet dependents) {
        double errorRate = epsilon == 0 || dependents.isEmpty()
                ? 0
                : dependents.stream()
                        .mapToDouble(column -> errorRate(key, column))
                        .min()
                        .orElseThrow();
        return bits(grain, key, dependents, errorRate);
    }

    double bits(ColumnSet grain, ColumnSet key, ColumnSet dependents, double errorRate) {
        long repeats = dependents.isEmpty() ? 0 : repeats(grain, key);
        return repeats == 0
                ? 0
                : Scoring.bits(repeats, spread(grain, key, dependents).agreement(), errorRate);
    }

    /** The columns of {@code among} for which the data alone speaks. */
    ColumnSet firm(ColumnSet grain, ColumnSet key, ColumnSet among) {
        return among.without(key)
                .filter(column -> values(column) > 1
                        && bits(grain, key, ColumnSet.of(column)) >= Scoring.FIRM_COLUMN
                        && needsWholeKey(key, column));
    }

    /** The share of the key's repeated rows that disagree on the column. */
    double errorRate(ColumnSet key, int column) {
        return errorRates.computeIfAbsent(
                List.of(key, ColumnSet.of(column)),
                pair -> (double) data.violatingRows(key, pair.get(1)) / Math.max(1, data.rows() - data.distinct(key)));
    }

    /** The columns of {@code among} whose names mention a column of the key. */
    ColumnSet namedAfter(ColumnSet key, ColumnSet among) {
        return among.without(key)
                .filter(column -> key.stream().anyMatch(part -> name(column).describes(name(part))));
    }

    /** A key with a month in it needs the year too, even while the data covers only one. */
    ColumnSet withYear(ColumnSet key) {
        return key.with(metadata.all()
                .filter(year -> endsWith(year, "year")
                        && values(year) == 1
                        && traits(year).nullShare() == 0
                        && key.stream()
                                .anyMatch(month -> endsWith(month, "month")
                                        && name(month).sharedPrefix(name(year))
                                                == name(year).words().size() - 1
                                        && name(month).words().size()
                                                == name(year).words().size())));
    }

    private boolean endsWith(int column, String word) {
        List<String> words = name(column).words();
        return !words.isEmpty() && words.get(words.size() - 1).equals(word);
    }

    private Spread spread(ColumnSet grain, ColumnSet key, ColumnSet columns) {
        ColumnSet present = metadata.nullable(key);
        return spreads.computeIfAbsent(
                List.of(grain, present, columns), unseen -> data.spread(grain, present, columns));
    }
}
