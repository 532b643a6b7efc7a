package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.NameRole;
import java.util.Comparator;
import java.util.List;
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

    /** The targets among one table's columns, the main one first. */
    static List<Target> among(List<NamedColumn> fields) {
        List<NamedColumn> keys = fields.stream()
                .filter(Target::mayBeKey)
                .sorted(Comparator.comparingInt(Target::rank).reversed())
                .toList();
        return IntStream.range(0, keys.size())
                .mapToObj(index -> new Target(keys.get(index), index == 0))
                .filter(target -> target.main() || mayBeSecondKey(target.field()))
                .toList();
    }

    /** Whether the column is named as its own table's identifier: {@code id}, or {@code order_id} in orders. */
    static boolean isIdentity(NamedColumn field) {
        return field.terms().marked() && NameMatch.ownership(field, field.tableTerms()) == 2;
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
                        && (field.terms().marked()
                                || field.terms().meaningless()
                                || (field.terms().role() == NameRole.UNKNOWN
                                        && field.values() >= ROWS_FOR_UNNAMED_KEY)));
    }

    private static int rank(NamedColumn field) {
        boolean primary =
                field.table().declaredKeys().stream().anyMatch(key -> key.primary() && key.isOn(List.of(field.name())));
        boolean counter = field.profile().width() > 0 && field.profile().width() <= 2.0 * field.values();
        return (primary ? 100 : 0)
                + (isIdentity(field) ? 20 : 0)
                + (field.isUnique() ? 10 : 0)
                + (field.terms().marked() ? 2 * NameMatch.ownership(field, field.tableTerms()) : 0)
                + (field.terms().role() == NameRole.IDENTIFIER
                        ? 4
                        : field.terms().marked() ? 3 : 0)
                + (field.terms().meaningless() && counter ? 1 : 0);
    }

    private static boolean isDeclared(NamedColumn field) {
        return field.table().declaredKeys().stream().anyMatch(key -> key.isOn(List.of(field.name())));
    }
}
