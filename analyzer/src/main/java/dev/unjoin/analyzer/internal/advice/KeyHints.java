package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.evidence.Form;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.RelationSchema;
import dev.unjoin.analyzer.internal.signal.KeyLikeness;
import java.util.List;
import java.util.stream.Stream;

/** Columns that may be keys in ways that a design's sample does not settle. */
public final class KeyHints {
    /** With fewer repeats in the sample, a key-like column has had no fair chance to show dependents. */
    private static final int INFORMATIVE_REPEATS = 30;

    private static final double LEAST_CHANCE = 0.1;
    private static final int MOST_SUSPECTS = 12;
    private static final int MOST_ALTERNATES = 3;
    private static final int ROWS_FOR_UNNAMED_ALTERNATE = 50;

    private final Evidence evidence;
    private final KeyLikeness likeness;
    private final Decomposition tables;

    public KeyHints(Design design) {
        this.evidence = design.home(0).evidence();
        this.likeness = design.home(0).likeness();
        this.tables = design.decomposition();
    }

    /** Key-like columns, and pairs of references, that hardly repeat in the sample but may in the table. */
    public List<ColumnSet> looksUnique() {
        ColumnSet references = ColumnSet.union(tables.references(0).stream()
                .map(table -> tables.parts().get(table).key())
                .filter(key -> key.size() == 1));
        Stream<ColumnSet> singles = likeness.rank(evidence.metadata().all()).stream()
                .filter(column -> likeness.chance(column) >= LEAST_CHANCE
                        && evidence.values(column) > INFORMATIVE_REPEATS
                        && isThinlySampled(tables.home(column))
                        && evidence.repeats(tables.grain(tables.home(column)), ColumnSet.of(column))
                                < INFORMATIVE_REPEATS)
                .map(ColumnSet::of);
        Stream<ColumnSet> pairs = references.stream()
                .boxed()
                .flatMap(one -> references.stream().filter(two -> two > one).mapToObj(two -> ColumnSet.of(one, two)))
                .filter(pair -> evidence.repeats(ColumnSet.EMPTY, pair) < INFORMATIVE_REPEATS);
        ColumnSet rowKey = tables.root().key();
        return Stream.concat(singles, pairs)
                .filter(key -> rowKey.isEmpty() || !key.containsAll(rowKey))
                .limit(MOST_SUSPECTS)
                .toList();
    }

    /** Of an entity that the sample has mostly seen, more rows would show little more. */
    private boolean isThinlySampled(int table) {
        ColumnSet grain = tables.grain(table);
        return table == 0 || evidence.estimatedDistinct(grain) > 2 * evidence.groups(grain);
    }

    /** Columns that look like another key of the table. */
    public ColumnSet alternateKeys(int table) {
        RelationSchema part = tables.parts().get(table);
        if (part.key().size() != 1) {
            return ColumnSet.EMPTY;
        }
        long groups = evidence.groups(part.key());
        return ColumnSet.of(likeness.rank(part.columns()).stream()
                .filter(column ->
                        groups > 1 && evidence.values(column) == groups && isNamedAsKey(column, part.key(), groups))
                .limit(MOST_ALTERNATES)
                .toList());
    }

    private boolean isNamedAsKey(int column, ColumnSet key, long groups) {
        ColumnTraits traits = evidence.traits(column);
        boolean many = groups >= ROWS_FOR_UNNAMED_ALTERNATE;
        return traits.declared()
                || (traits.name().identifies() && groups > 2)
                || (traits.role() == NameRole.LABEL
                        && (many
                                || traits.name()
                                        .stem()
                                        .equals(evidence.name(key.first()).stem())))
                || (many && traits.name().isHandle())
                || (many && traits.role() == NameRole.UNKNOWN && traits.form() == Form.CODE);
    }
}
