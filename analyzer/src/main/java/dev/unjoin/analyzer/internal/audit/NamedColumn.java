package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.NameRole;
import java.util.List;
import java.util.stream.IntStream;

/** A column with its table, and both names taken apart. */
record NamedColumn(TableProfile table, Terms tableTerms, ColumnProfile profile, Terms terms, boolean positional) {
    static List<NamedColumn> of(TableProfile table) {
        Terms tableTerms = Terms.ofTable(table.name());
        List<Terms> terms = table.columns().stream()
                .map(column -> Terms.ofColumn(column.name()))
                .toList();
        boolean positional = isNumbered(terms, 0) || isNumbered(terms, 1) || isLettered(terms);
        return IntStream.range(0, terms.size())
                .mapToObj(index ->
                        new NamedColumn(table, tableTerms, table.columns().get(index), terms.get(index), positional))
                .toList();
    }

    /** Columns named c1, c2, c3 by position share their names with other tables' by accident. */
    private static boolean isNumbered(List<Terms> terms, int first) {
        return IntStream.range(0, terms.size())
                .allMatch(index -> Terms.last(terms.get(index).subject()).equals(String.valueOf(first + index)));
    }

    private static boolean isLettered(List<Terms> terms) {
        return IntStream.range(0, terms.size())
                .allMatch(index -> Terms.last(terms.get(index).subject()).equals(Character.toString('a' + index)));
    }

    String name() {
        return profile.name();
    }

    long values() {
        return profile.valueCount();
    }

    boolean isUnique() {
        return values() == table.present(profile);
    }

    boolean inTableOf(NamedColumn other) {
        return table.name().equals(other.table.name());
    }

    /** Whether the name could stand in any table, as {@code id} and {@code name} can. */
    boolean generic() {
        return positional
                || terms.subject().isEmpty()
                || (terms.subject().size() == 1 && terms.role() == NameRole.LABEL);
    }

    Endpoint endpoint() {
        return new Endpoint(table.name(), List.of(name()));
    }
}
