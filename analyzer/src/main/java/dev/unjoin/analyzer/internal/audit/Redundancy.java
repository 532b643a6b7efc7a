package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.model.Column;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.NearDependency;
import dev.unjoin.model.SuggestedTable;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Judges what a table's dependencies are worth to its owner. Many that hold say nothing about its design: a flag
 * determines whatever is set with it, any column determines a constant, and a bulk load stamps rows alike.
 */
record Redundancy(AuditedTable table) {
    /** Fewer repeated values than this cannot be told from chance. */
    private static final int FEWEST_VALUES = 100;

    private static final double NOTABLE_BYTES = 100_000;
    private static final double NOTABLE_SHARE = 0.1;
    /** This much matters in a table of any size. */
    private static final double LARGE_BYTES = 100_000_000;

    private static final double BYTES_PER_VALUE_WITHOUT_SAMPLE = 8;
    private static final Pattern CHANGE =
            Pattern.compile("(last|date|time|sys|row)?(modif|updat|chang|creat|insert|edited|load|imported|sync).*");

    boolean isWorthReporting(SuggestedTable entity) {
        return canIdentify(entity.key()) && saving(entity).values() >= FEWEST_VALUES;
    }

    boolean isWorthReporting(NearDependency near) {
        return canIdentify(near.determinant()) && !isChangeStamp(near.dependent());
    }

    Priority priorityOf(SuggestedTable entity) {
        double saved = bytes(saving(entity));
        return saved >= LARGE_BYTES || (saved >= NOTABLE_BYTES && saved >= NOTABLE_SHARE * bytes(table.sizeBefore()))
                ? Priority.REDUNDANCY
                : Priority.NOTE;
    }

    /** The entity's columns that say something about it. */
    List<String> details(SuggestedTable entity) {
        return entity.columns().stream()
                .filter(column -> varies(column) && !isChangeStamp(column))
                .toList();
    }

    /** The repeated details that a split removes. */
    Size waste(SuggestedTable entity) {
        long repeats =
                entity.repeatedValuesRemoved() / Math.max(1, entity.columns().size());
        return Size.of(repeats, table.rows(), table.columns(details(entity)));
    }

    /** The waste, less the key that the new table stores once more. */
    Size saving(SuggestedTable entity) {
        Size waste = waste(entity);
        Size key = Size.of(entity.rows(), table.rows(), table.columns(entity.key()));
        return new Size(waste.values() - key.values(), waste.bytes() - key.bytes());
    }

    static double bytes(Size size) {
        return size.bytes() == 0 ? size.values() * BYTES_PER_VALUE_WITHOUT_SAMPLE : size.bytes();
    }

    private boolean canIdentify(List<String> key) {
        return !key.stream().allMatch(this::isFlag) && key.stream().noneMatch(this::isChangeStamp);
    }

    private boolean isFlag(String name) {
        return table.distinctValues().getOrDefault(name, Long.MAX_VALUE) <= 2
                && !Name.of(name).identifies();
    }

    private boolean varies(String name) {
        long values = table.distinctValues().getOrDefault(name, Long.MAX_VALUE);
        return values > 1 || (values == 1 && column(name).nulls() > 0);
    }

    private boolean isChangeStamp(String name) {
        ColumnKind kind = column(name).kind();
        return (kind == ColumnKind.DATE
                        || kind == ColumnKind.TIMESTAMP
                        || Name.of(name).role() == NameRole.MOMENT)
                && Name.of(name).words().stream()
                        .anyMatch(word -> CHANGE.matcher(word).matches());
    }

    private Column column(String name) {
        return table.columns(List.of(name)).get(0);
    }
}
