package dev.unjoin.analyzer.internal.design;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.probe.ValueShape;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The signals of one column.
 *
 * @param density for whole numbers, the share of their range that they fill
 * @param startsLow whether they start at or near 1
 * @param descents how often a value is less than the one before it
 * @param headsFamily whether other names extend this one, as {@code carrier_name} extends {@code carrier}
 * @param namesakes how many columns are named after it; those that do not depend on it count a quarter
 * @param declared whether the catalog names it in a key or a reference
 * @param position from 0 for the first column towards 1 for the last
 */
record Traits(
        Name name,
        ColumnKind kind,
        Form form,
        double density,
        boolean startsLow,
        boolean hasZero,
        double meanLength,
        boolean fixedLength,
        int descents,
        double nullShare,
        boolean headsFamily,
        int namesakes,
        boolean declared,
        double position) {

    private static final double UNSEEN_DENSITY = 0.1;

    static List<Traits> of(TableMetadata metadata, long tableRows, Observations data) {
        List<Name> names = Name.ofAll(metadata.names(metadata.all()));
        ColumnSet declared = Stream.concat(metadata.declaredKeys().stream(), metadata.declaredReferences().stream())
                .reduce(ColumnSet.EMPTY, ColumnSet::with);
        return IntStream.range(0, names.size())
                .mapToObj(index -> {
                    Column column = metadata.columns().get(index);
                    Optional<ValueShape> shape = data.shape(index);
                    return new Traits(
                            names.get(index),
                            column.kind(),
                            Form.of(column.kind(), shape),
                            shape.map(seen -> density(seen, data.distinct(ColumnSet.of(index)), data.rows(), tableRows))
                                    .orElse(UNSEEN_DENSITY),
                            shape.map(seen -> seen.least() <= 1 + seen.range() / 1000)
                                    .orElse(true),
                            shape.map(seen -> seen.least() == 0).orElse(false),
                            shape.map(ValueShape::meanLength).orElse(0.0),
                            shape.map(ValueShape::fixedLength).orElse(false),
                            shape.map(ValueShape::descents).orElse(0),
                            (double) column.nulls() / Math.max(1, tableRows),
                            headsFamily(names.get(index), names),
                            namesakes(index, names, data),
                            declared.contains(index),
                            (double) index / names.size());
                })
                .toList();
    }

    NameRole role() {
        return name.role();
    }

    boolean isMeasure() {
        return !name.identifies() && (role() == NameRole.MEASURE || (kind == ColumnKind.DECIMAL && form == Form.VALUE));
    }

    /** The nearer to unique a column is in the sample, the more of its values the sample has missed. */
    private static double density(ValueShape shape, long values, long sampleRows, long tableRows) {
        double unseen = Math.max(0, (double) tableRows / sampleRows - 1) * values / sampleRows;
        return shape.whole() && shape.least() >= 0 ? Math.min(1, values * (1 + unseen) / shape.range()) : 0;
    }

    private static int namesakes(int column, List<Name> names, Observations data) {
        Name name = names.get(column);
        ColumnSet named = ColumnSet.all(names.size())
                .filter(other -> name.identifies() && names.get(other).describes(name));
        long typos = (long) (Scoring.NEAR * data.rows());
        int dependent =
                (data.requiresScan() ? named : data.nearlyDetermined(ColumnSet.of(column), named, typos)).size();
        return dependent + (named.size() - dependent) / 4;
    }

    private static boolean headsFamily(Name name, List<Name> names) {
        int length = name.words().size();
        return length > 0
                && name.role() == NameRole.UNKNOWN
                && names.stream()
                        .anyMatch(other -> other.words().size() > length && other.sharedPrefix(name) == length);
    }
}
