package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.NameReader;
import dev.unjoin.analyzer.internal.score.Handicap;
import dev.unjoin.model.TableName;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The audited tables with their names read together, since the names of a schema explain each other. */
public final class NamedSchema {
    private final Map<String, List<NamedColumn>> tables = new LinkedHashMap<>();

    private final Set<TableName> names;
    private final Map<NamedColumn, NameMatch> otherTables = new ConcurrentHashMap<>();

    public NamedSchema(List<TableProfile> profiles) {
        NameReader reader = new NameReader(profiles.stream()
                .flatMap(table -> Stream.concat(
                        Stream.of(table.bareName()), table.columns().stream().map(ColumnProfile::name)))
                .toList());
        profiles.forEach(table -> tables.put(table.name(), read(table, reader)));
        names = profiles.stream().map(TableProfile::source).collect(Collectors.toSet());
    }

    /** The columns of each table. */
    public Collection<List<NamedColumn>> tables() {
        return tables.values();
    }

    public Stream<NamedColumn> columns() {
        return tables().stream().flatMap(List::stream);
    }

    public List<NamedColumn> columnsOf(String table) {
        return Objects.requireNonNull(tables.get(table), table);
    }

    /** In the endpoint's order. Empty when one of them was not audited. */
    public List<NamedColumn> columnsOf(Endpoint endpoint) {
        List<NamedColumn> found = endpoint.columns().stream()
                .flatMap(name -> tables.getOrDefault(endpoint.table(), List.of()).stream()
                        .filter(column -> column.name().equals(name)))
                .toList();
        return found.size() == endpoint.columns().size() ? found : List.of();
    }

    /** What each column refers to, by those of the links that join two single audited columns. */
    public Map<NamedColumn, NamedColumn> parents(Stream<Link> links) {
        Map<NamedColumn, NamedColumn> parents = new LinkedHashMap<>();
        links.filter(link -> link.from().columns().size() == 1)
                .forEach(link -> columnsOf(link.from())
                        .forEach(column -> columnsOf(link.to()).forEach(key -> parents.put(column, key))));
        return parents;
    }

    public Set<Handicap> handicaps() {
        boolean blind = 2 * columns().filter(NamedColumn::isMeaningless).count()
                > columns().count();
        return blind ? Set.of(Handicap.NO_NAMES) : Set.of();
    }

    /** How closely the column is named after any table but its own. */
    public NameMatch otherTable(NamedColumn column) {
        return otherTables.computeIfAbsent(
                column,
                unseen -> tables().stream()
                        .map(other -> other.get(0).tableName())
                        .filter(name -> !name.equals(column.tableName()))
                        .map(column::match)
                        .reduce(NameMatch.NONE, NameMatch::or));
    }

    /** Where schemas have tables of the same name, such as one for each tenant, a table refers to that of its own. */
    boolean mayReach(TableProfile from, TableProfile to) {
        return TableLabels.inOneSchema(from.source(), to.source())
                || !names.contains(
                        new TableName(from.source().catalog(), from.source().schema(), to.bareName()));
    }

    private static List<NamedColumn> read(TableProfile table, NameReader reader) {
        Phrase tableName = Phrase.of(reader.readTable(table.bareName()).subject());
        List<Name> parsed = table.columns().stream()
                .map(column -> reader.read(column.name()))
                .toList();
        boolean positional = parsed.stream().allMatch(Name::isMeaningless)
                && (isNumbered(parsed, 0) || isNumbered(parsed, 1) || isLettered(parsed));
        return IntStream.range(0, parsed.size())
                .mapToObj(index -> new NamedColumn(table, tableName, index, parsed.get(index), positional))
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
}
