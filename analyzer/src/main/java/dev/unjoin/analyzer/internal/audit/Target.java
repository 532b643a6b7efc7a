package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.analyzer.internal.score.LinearModel;
import dev.unjoin.analyzer.internal.score.Weights;
import dev.unjoin.analyzer.internal.signal.KeySignal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A column that others may refer to.
 *
 * @param main whether it is the likeliest to identify its table's rows
 */
record Target(NamedColumn field, boolean main) {
    /** A column that is named as its table's identity still is that with a few values repeated. */
    private static final double NEARLY_UNIQUE = 0.9;

    private static final int ROWS_FOR_UNNAMED_KEY = 20;
    private static final LinearModel<ColumnTraits> KEY_LIKENESS =
            Weights.fitted().model(KeySignal.GROUP, Set.of(Handicap.NO_SAMPLE));

    /** What the catalog and the table's name leave open is judged as in a design. */
    private static final Comparator<NamedColumn> AS_MAIN_KEY = Comparator.comparing(Target::isPrimary)
            .thenComparing(Target::isIdentity)
            .thenComparing(NamedColumn::isUnique)
            .thenComparingInt(field -> field.parsed().points() ? NameMatch.ownership(field, field.tableName()) : 0)
            .thenComparingDouble(field -> KEY_LIKENESS.score(field.traits()));

    /** The targets among one table's columns, the main one first. */
    static List<Target> among(List<NamedColumn> fields) {
        List<NamedColumn> keys = fields.stream()
                .filter(Target::mayBeKey)
                .sorted(AS_MAIN_KEY.reversed())
                .toList();
        return IntStream.range(0, keys.size())
                .mapToObj(index -> new Target(keys.get(index), index == 0))
                .filter(target -> target.main() || mayBeSecondKey(target.field()))
                .toList();
    }

    /** Whether the column is named as its own table's identifier: {@code id}, or {@code order_id} in orders. */
    static boolean isIdentity(NamedColumn field) {
        return field.parsed().points() && NameMatch.ownership(field, field.tableName()) == 2;
    }

    private static boolean mayBeKey(NamedColumn field) {
        if (isDeclared(field)) {
            return field.values() > 0;
        }
        // A few NULLs do not spoil a key; a column that is often NULL is unique by luck.
        return field.profile().mayJoin()
                && field.profile().column().nulls() <= Math.max(1, field.table().rows() / 100)
                && (field.isUnique()
                        || (isIdentity(field)
                                && field.values()
                                        >= NEARLY_UNIQUE * field.table().present(field.profile())));
    }

    private static boolean mayBeSecondKey(NamedColumn field) {
        return isDeclared(field)
                || (field.isUnique()
                        && (field.parsed().points()
                                || field.parsed().isMeaningless()
                                || (field.parsed().role() == NameRole.UNKNOWN
                                        && field.values() >= ROWS_FOR_UNNAMED_KEY)));
    }

    private static boolean isPrimary(NamedColumn field) {
        return field.table().declaredKeys().stream().anyMatch(key -> key.primary() && key.isOn(List.of(field.name())));
    }

    private static boolean isDeclared(NamedColumn field) {
        return field.table().declaredKeys().stream().anyMatch(key -> key.isOn(List.of(field.name())));
    }
}
