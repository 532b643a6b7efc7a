package dev.unjoin.analyzer.internal.shape;

import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.names.StackNames;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Series that go in step, such as {@code phone1, phone1_type, phone2, phone2_type}. */
record Group(List<Series> fields) {
    /** Joins the series of a table that have the same labels and belong together. */
    static List<Group> of(List<Series> series, TableMetadata metadata) {
        List<Group> groups = new ArrayList<>();
        for (Series next : series) {
            int home = groups.size() - 1;
            while (home >= 0 && !groups.get(home).takes(next, metadata)) {
                home--;
            }
            if (home < 0) {
                groups.add(new Group(List.of(next)));
            } else {
                groups.set(
                        home,
                        new Group(Stream.concat(groups.get(home).fields.stream(), Stream.of(next))
                                .toList()));
            }
        }
        return groups.stream().map(group -> group.flattened(metadata)).toList();
    }

    private boolean takes(Series next, TableMetadata metadata) {
        Set<String> labels = labels();
        Set<String> others = next.members().keySet();
        if (next.kind() != kind()
                || kind() == Label.Kind.TEXT
                || !(labels.containsAll(others) || others.containsAll(labels))) {
            return false;
        }
        boolean interleaved = next.columns().first() < columns().last();
        boolean touches = next.columns().first() == columns().last() + 1;
        return interleaved
                || StackNames.shareWord(fields.get(0).words(), next.words())
                || (touches && (hasTellingLabels() || isFilledAlike(fields.get(0), next, metadata)));
    }

    /** Any two series may count from 1, but they do not have the same years or age bands by chance. */
    private boolean hasTellingLabels() {
        return kind() != Label.Kind.NUMBER || !Series.isCounting(labels());
    }

    private static boolean isFilledAlike(Series one, Series other, TableMetadata metadata) {
        Function<Series, List<Long>> nulls = series -> series.members().values().stream()
                .map(column -> metadata.columns().get(column).nulls())
                .toList();
        return nulls.apply(one).equals(nulls.apply(other));
    }

    /** Where the fields are themselves a grid, such as by method and by sex, all columns count one thing. */
    private Group flattened(TableMetadata metadata) {
        List<List<String>> words = fields.stream().map(Series::words).toList();
        long lasts = words.stream().map(Name::last).distinct().count();
        long heads = words.stream()
                .map(all -> all.subList(0, Math.max(0, all.size() - 1)))
                .distinct()
                .count();
        boolean counts = columns().stream()
                .mapToObj(metadata.columns()::get)
                .allMatch(column -> column.kind() == ColumnKind.INTEGER);
        if (lasts < 2 || heads < 2 || lasts * heads != fields.size() || !counts) {
            return this;
        }
        return ofEach(columns(), metadata);
    }

    /** One series, with the columns' names as its labels. */
    static Group ofEach(ColumnSet columns, TableMetadata metadata) {
        Map<String, Integer> members = new LinkedHashMap<>();
        columns.forEach(column -> members.put(metadata.columns().get(column).name(), column));
        return new Group(List.of(new Series(Label.GAP, Label.Kind.TEXT, members)));
    }

    Label.Kind kind() {
        return fields.get(0).kind();
    }

    Set<String> labels() {
        return fields.stream()
                .flatMap(field -> field.members().keySet().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    ColumnSet columns() {
        return ColumnSet.union(fields.stream().map(Series::columns));
    }

    /** The child table that the group suggests. It has no parent yet, and its name lacks the parent's. */
    Nested nested(TableMetadata metadata) {
        StackNames.Child names = StackNames.ofGroup(
                fields.stream().map(Series::words).toList(), kind().index(), kind() == Label.Kind.TEXT);
        List<StackedColumn> stacked = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            Map<String, String> sources = new LinkedHashMap<>();
            fields.get(field)
                    .members()
                    .forEach((label, column) ->
                            sources.put(label, metadata.columns().get(column).name()));
            stacked.add(new StackedColumn(names.fields().get(field), sources));
        }
        return new Nested(
                names.table(), "", metadata.names(columns()), names.index(), stacked, Optional.empty(), false, 0);
    }
}
