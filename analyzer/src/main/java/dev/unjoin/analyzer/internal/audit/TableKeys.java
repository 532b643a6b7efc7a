package dev.unjoin.analyzer.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Settles a table's keys from what is declared, its ranked candidates and what other tables refer to. */
final class TableKeys {
    /** A table is better off with a key, so one is suggested that is less probable than a reference must be. */
    private static final double WORTH_SUGGESTING = 0.2;

    private static final int ROWS_FOR_SECOND_KEY = 20;

    private final List<Key> keys;

    private TableKeys(List<Key> declared) {
        keys = new ArrayList<>(declared);
    }

    /** The primary key comes first, if there is one. Every key was counted over the whole table. */
    static List<Key> of(List<NamedColumn> columns, List<Ranked<KeyCandidate>> candidates, List<Reference> references) {
        TableProfile table = columns.get(0).table();
        TableKeys found = new TableKeys(table.declaredKeys());
        best(candidates).ifPresent(best -> found.addPrimary(table, best));
        references.stream()
                .filter(reference ->
                        !reference.declared() && reference.link().to().table().equals(table.name()))
                .forEach(reference -> found.addReferenced(table, reference));
        columns.stream()
                .filter(TableKeys::isMeantAsKey)
                .filter(column -> found.find(List.of(column.name())).isEmpty())
                .forEach(column -> found.keys.add(new Key(List.of(column.name()), false, false, 0, Confidence.LIKELY)));
        return found.keys.stream()
                .sorted(Comparator.comparing(key -> !key.primary()))
                .toList();
    }

    static Optional<Ranked<KeyCandidate>> best(List<Ranked<KeyCandidate>> candidates) {
        return candidates.stream().findFirst().filter(best -> best.chance() >= WORTH_SUGGESTING);
    }

    /** A key that repeats or has NULLs is the one to mend, and nothing else takes its place. */
    private void addPrimary(TableProfile table, Ranked<KeyCandidate> best) {
        List<String> columns = best.choice().endpoint().columns();
        long repeats = best.choice().repeats();
        // An id that repeats is no fault where it is part of a declared key.
        if (keys.stream().noneMatch(key -> key.columns().containsAll(columns))) {
            boolean primary =
                    repeats == 0 && !table.hasNulls(columns) && keys.stream().noneMatch(Key::primary);
            keys.add(new Key(columns, false, primary, repeats, best.confidence()));
        }
    }

    /** A sure reference needs its key, and is the best evidence for it. */
    private void addReferenced(TableProfile table, Reference reference) {
        List<String> columns = reference.link().to().columns();
        Optional<Key> known = find(columns);
        if (known.isEmpty()) {
            ColumnProfile first = table.column(columns.get(0));
            long repeats = columns.size() == 1 ? table.present(first) - first.valueCount() : 0;
            keys.add(new Key(columns, false, false, repeats, reference.confidence()));
        } else if (known.get().confidence() == Confidence.LIKELY) {
            Key key = known.get();
            keys.set(
                    keys.indexOf(key),
                    new Key(key.columns(), false, key.primary(), key.repeatedRows(), reference.confidence()));
        }
    }

    private Optional<Key> find(List<String> columns) {
        return keys.stream().filter(key -> key.isOn(columns)).findFirst();
    }

    /** A constraint on a name or a title that happens to be unique would refuse the first namesake. */
    private static boolean isMeantAsKey(NamedColumn column) {
        return column.values() >= ROWS_FOR_SECOND_KEY
                && column.isUnique()
                && column.nulls() == 0
                && (column.parsed().isHandle()
                        || (column.parsed().identifies() && column.ownTable().isAtLeast(NameMatch.RELATED)));
    }
}
