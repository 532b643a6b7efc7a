package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameRole;
import dev.unjoin.model.Analysis;
import dev.unjoin.model.SuggestedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Settles a table's keys from what is declared, what its analysis proved and what other tables refer to. */
public final class TableKeys {
    private static final int ROWS_FOR_SECOND_KEY = 20;

    private TableKeys() {}

    /** The primary key comes first, if there is one. Every key was counted over the whole table. */
    public static List<Key> of(TableProfile table, Optional<Analysis> analysis, List<Reference> references) {
        List<List<String>> referenced = references.stream()
                .filter(reference -> !reference.declared())
                .map(reference -> reference.link().to())
                .filter(target -> target.table().equals(table.name()))
                .map(Endpoint::columns)
                .toList();
        Stream<List<String>> identity = Target.among(NamedColumn.of(table, NamedColumn.reader(List.of(table)))).stream()
                .filter(target -> target.main() && Target.isIdentity(target.field()))
                .map(target -> List.of(target.field().name()));
        Stream<List<String>> analyzed = analysis.stream()
                .map(found -> found.tables().get(0))
                .filter(SuggestedTable::exact)
                .flatMap(root -> Stream.concat(
                        Stream.of(root.key()), root.alternateKeys().stream().filter(key -> isMeantAsKey(table, key))))
                .filter(key -> !key.isEmpty());
        List<Key> keys = new ArrayList<>(table.declaredKeys());
        Stream.of(identity, referenced.stream(), analyzed)
                .flatMap(Function.identity())
                .forEach(columns -> {
                    boolean implied = !referenced.contains(columns)
                            && keys.stream().anyMatch(key -> key.holds() && columns.containsAll(key.columns()));
                    if (!implied && keys.stream().noneMatch(key -> key.isOn(columns))) {
                        long repeats = repeats(table, columns);
                        boolean primary = repeats == 0
                                && !table.hasNulls(columns)
                                && keys.stream().noneMatch(Key::primary);
                        keys.add(new Key(columns, false, primary, repeats, Confidence.SURE));
                    }
                });
        // An id that repeats is no fault where it is meant to be part of a longer key.
        List<Key> all = List.copyOf(keys);
        keys.removeIf(key -> !key.declared()
                && !key.holds()
                && !referenced.contains(key.columns())
                && all.stream()
                        .anyMatch(other -> other.declared() && other.columns().containsAll(key.columns())));
        keys.sort(Comparator.comparing(key -> !key.primary()));
        return List.copyOf(keys);
    }

    /** A constraint on a name or a title that happens to be unique would refuse the first namesake. */
    private static boolean isMeantAsKey(TableProfile table, List<String> columns) {
        return table.rows() >= ROWS_FOR_SECOND_KEY
                && columns.stream().noneMatch(column -> Name.of(column).role() == NameRole.LABEL);
    }

    private static long repeats(TableProfile table, List<String> columns) {
        ColumnProfile first = table.column(columns.get(0));
        return columns.size() == 1 && first.values().isPresent() ? table.present(first) - first.valueCount() : 0;
    }
}
