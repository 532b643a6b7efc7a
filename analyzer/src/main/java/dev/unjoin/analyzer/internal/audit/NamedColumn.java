package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.names.NameRole;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column with its table, and both names taken apart. */
record NamedColumn(TableProfile table, Name tableName, ColumnProfile profile, Name parsed, boolean positional) {
    /** The names of a schema explain each other, so one reader takes them all. */
    static NameReader reader(List<TableProfile> tables) {
        return new NameReader(tables.stream()
                .flatMap(table -> Stream.concat(
                        Stream.of(table.bareName()), table.columns().stream().map(ColumnProfile::name)))
                .toList());
    }

    static List<NamedColumn> of(TableProfile table, NameReader reader) {
        Name tableName = reader.readTable(table.bareName());
        List<Name> parsed = table.columns().stream()
                .map(column -> reader.read(column.name()))
                .toList();
        boolean positional = isNumbered(parsed, 0) || isNumbered(parsed, 1) || isLettered(parsed);
        return IntStream.range(0, parsed.size())
                .mapToObj(index ->
                        new NamedColumn(table, tableName, table.columns().get(index), parsed.get(index), positional))
                .toList();
    }

    /** Columns named c1, c2, c3 by position share their names with other tables' by accident. */
    private static boolean isNumbered(List<Name> parsed, int first) {
        return IntStream.range(0, parsed.size())
                .allMatch(index -> Name.last(parsed.get(index).subject()).matches("0*" + (first + index)));
    }

    private static boolean isLettered(List<Name> parsed) {
        return IntStream.range(0, parsed.size())
                .allMatch(index -> Name.last(parsed.get(index).subject()).equals(Character.toString('a' + index)));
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
                || parsed.subject().isEmpty()
                || (parsed.subject().size() == 1 && parsed.role() == NameRole.LABEL);
    }

    /** What the design's signals can tell from an audit's counts, which hold no values. */
    ColumnTraits traits() {
        double rows = (double) Math.max(1, table.rows());
        return new ColumnTraits(
                parsed,
                profile.column().kind(),
                Optional.empty(),
                values(),
                values() / rows,
                profile.width() > 0 ? values() / profile.width() : 0,
                profile.column().nulls() / rows,
                0,
                false,
                false);
    }

    Endpoint endpoint() {
        return new Endpoint(table.name(), List.of(name()));
    }
}
