package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What else is worth asking the database once a decomposition is guessed. */
public final class Leads {
    /** With fewer repeats in the sample, a key-like column has had no fair chance to show dependents. */
    private static final int TELLING_REPEATS = 30;

    private static final int MOST_SUSPECTS = 12;
    private static final int MOST_ALTERNATES = 3;
    private static final int ROWS_FOR_UNNAMED_ALTERNATE = 50;

    private final Evidence evidence;
    private final Decomposition decomposition;

    public Leads(Evidence evidence, Decomposition decomposition) {
        this.evidence = evidence;
        this.decomposition = decomposition;
    }

    /** Key-like columns, and pairs of references, that hardly repeat in the sample but may in the table. */
    public List<ColumnSet> looksUnique() {
        ColumnSet references = ColumnSet.of(decomposition.references(0).stream()
                .map(table -> decomposition.parts().get(table).key())
                .filter(key -> key.size() == 1)
                .mapToInt(ColumnSet::first));
        Stream<ColumnSet> singles = evidence.byKeyScore(evidence.metadata().all()).stream()
                .filter(column -> evidence.keyScore(column) >= Scoring.KEY_LIKE
                        && evidence.values(column) > TELLING_REPEATS
                        && evidence.repeats(decomposition.grain(decomposition.home(column)), ColumnSet.of(column))
                                < TELLING_REPEATS)
                .map(ColumnSet::of);
        Stream<ColumnSet> pairs = references.stream()
                .boxed()
                .flatMap(one -> references.stream().filter(two -> two > one).mapToObj(two -> ColumnSet.of(one, two)))
                .filter(pair -> evidence.repeats(ColumnSet.EMPTY, pair) < TELLING_REPEATS);
        return Stream.concat(singles, pairs)
                .filter(key -> decomposition.root().key().isEmpty()
                        || !key.containsAll(decomposition.root().key()))
                .limit(MOST_SUSPECTS)
                .toList();
    }

    /** Columns that look like another key of the table. */
    public ColumnSet alternateKeys(int table) {
        RelationSchema part = decomposition.parts().get(table);
        if (part.key().size() != 1) {
            return ColumnSet.EMPTY;
        }
        long groups = evidence.data().distinct(part.key());
        return ColumnSet.of(evidence.byKeyScore(part.columns()).stream()
                .filter(column ->
                        groups > 1 && evidence.values(column) == groups && isNamedAsKey(column, part.key(), groups))
                .limit(MOST_ALTERNATES)
                .toList());
    }

    private boolean isNamedAsKey(int column, ColumnSet key, long groups) {
        Traits traits = evidence.traits(column);
        boolean many = groups >= ROWS_FOR_UNNAMED_ALTERNATE;
        return traits.declared()
                || (traits.name().identifies() && groups > 2)
                || (traits.role() == NameRole.LABEL
                        && (many
                                || traits.name()
                                        .stem()
                                        .equals(evidence.name(key.first()).stem())))
                || (many && traits.name().words().contains("email"))
                || (many && traits.role() == NameRole.UNKNOWN && traits.form() == Form.CODE);
    }

    /** Well-supported dependencies that the decomposition leaves in place, the strongest first. */
    public List<RelationSchema> furtherOptions(List<ColumnSet> candidates) {
        Map<RelationSchema, Double> strengths = new LinkedHashMap<>();
        for (ColumnSet key : candidates) {
            ColumnSet closure = evidence.closure(key);
            for (int table = 0; table < decomposition.parts().size(); table++) {
                RelationSchema part = decomposition.parts().get(table);
                ColumnSet grain = decomposition.grain(table);
                ColumnSet inside = closure.within(part.all()).without(key);
                if (inside.isEmpty() || !part.all().containsAll(key)) {
                    continue;
                }
                ColumnSet firm = evidence.firm(grain, key, evidence.data().determined(key, inside));
                double bits = evidence.bits(grain, key, firm);
                if (bits >= Scoring.WELL_SUPPORTED && evidence.savesRows(grain, key)) {
                    strengths.put(new RelationSchema(key, firm), bits);
                }
            }
        }
        return strengths.entrySet().stream()
                .sorted(Map.Entry.<RelationSchema, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Dependencies that nearly hold, one for each dependent column, those with the best determinants first. */
    public List<RelationSchema> nearDependencies(List<ColumnSet> candidates) {
        List<ColumnSet> tableKeys =
                decomposition.parts().stream().skip(1).map(RelationSchema::key).toList();
        List<ColumnSet> determinants = Stream.of(
                        tableKeys, evidence.refutations().determinants(), candidates)
                .flatMap(Collection::stream)
                .distinct()
                .filter(key -> tableKeys.contains(key) || isWorthTrying(key))
                .toList();
        List<RelationSchema> near = new ArrayList<>();
        ColumnSet open = evidence.metadata().all().filter(column -> evidence.values(column) > 1);
        for (ColumnSet key : determinants) {
            long limit = (long)
                    (Scoring.NEAR * (evidence.data().rows() - evidence.data().distinct(key)));
            ColumnSet beside = ColumnSet.of(IntStream.range(
                            0, decomposition.parts().size())
                    .filter(table -> decomposition.parts().get(table).all().containsAll(key))
                    .flatMap(table -> decomposition.parts().get(table).columns().stream()));
            ColumnSet inexact = beside.within(open).without(key);
            inexact = inexact.without(evidence.data().determined(key, inexact));
            ColumnSet refuted = evidence.refutations().of(key).within(beside).within(open);
            ColumnSet found = evidence.data()
                    .nearlyDetermined(key, inexact, limit)
                    .filter(column -> isTelling(key, column))
                    .with(refuted);
            found.forEach(column -> near.add(new RelationSchema(key, ColumnSet.of(column))));
            open = open.without(found);
        }
        return near;
    }

    /** Whether so few violations, counted over the whole table, still make a near dependency. */
    public static boolean isNear(long violatingRows, long repeatedRows) {
        return violatingRows > 0 && violatingRows <= Scoring.NEAR * repeatedRows;
    }

    private boolean isWorthTrying(ColumnSet key) {
        return key.size() == 1
                && !evidence.traits(key.first()).isMeasure()
                && evidence.keyScore(key.first())
                        >= (evidence.data().requiresScan() ? Scoring.KEY_LIKE : Scoring.KEY_WORTHY);
    }

    /** A column that is nearly a key of its table nearly determines everything in it, which says nothing. */
    private boolean isTelling(ColumnSet key, int column) {
        ColumnSet grain = decomposition.grain(decomposition.home(column));
        grain = grain.equals(key) ? ColumnSet.EMPTY : grain;
        long extraValues =
                evidence.data().distinct(key.with(column)) - evidence.data().distinct(key);
        boolean identified = key.stream().allMatch(part -> evidence.name(part).identifies());
        return extraValues <= Scoring.NEAR * evidence.repeats(grain, key)
                && (identified || evidence.savesRows(grain, key))
                && evidence.bits(grain, key, ColumnSet.of(column), evidence.errorRate(key, column))
                        >= Scoring.WELL_SUPPORTED;
    }

    /** Why a table is no coincidence, beyond its counts. */
    public List<String> reasons(int table) {
        RelationSchema part = decomposition.parts().get(table);
        List<String> reasons = new ArrayList<>();
        double bits = evidence.bits(decomposition.grain(decomposition.parent(table)), part.key(), part.columns());
        if (bits >= Scoring.SUPPORTED_IDENTIFIER) {
            long digits = Math.round(bits * Math.log10(2));
            reasons.add("The odds that unrelated columns agree like this are an estimated 1 in "
                    + (digits > 100 ? "more than 10^100." : "10^" + digits + "."));
        } else if (!evidence.namedAfter(part.key(), part.columns()).isEmpty()) {
            reasons.add("The data has too few repeats to show this entity; the column names do.");
        }
        return reasons;
    }
}
