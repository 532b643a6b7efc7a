package dev.unjoin.analyzer.internal.shape;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A repeating group or a list in a cell, with the child table that it suggests.
 *
 * @param name the child table's
 * @param parent the table of the design that holds the columns
 * @param columns the source columns, in the source's order
 * @param index the child's column that tells a parent's rows apart, such as {@code position} or {@code year}
 * @param fields the child's other columns. A list has one
 * @param list empty for a repeating group
 * @param unnested whether the child table is part of the design, and not only suggested
 * @param rows the child's; counted only if it is unnested
 */
public record Nested(
        String name,
        String parent,
        List<String> columns,
        String index,
        List<StackedColumn> fields,
        Optional<ListFormat> list,
        boolean unnested,
        long rows) {
    public static final String POSITION = "position";

    private static final int NAMED_COLUMNS = 3;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|[1-9]\\d{0,8}");

    public Nested {
        columns = List.copyOf(columns);
        fields = List.copyOf(fields);
    }

    public static Nested ofList(String name, String parent, String column, String element, ListFormat format) {
        List<StackedColumn> field = List.of(new StackedColumn(element, Map.of("", column)));
        return new Nested(name, parent, List.of(column), POSITION, field, Optional.of(format), false, 0);
    }

    /** The values of a group's index. */
    public List<String> labels() {
        return fields.stream()
                .sorted(Comparator.comparingInt(field -> -field.sources().size()))
                .flatMap(field -> field.sources().keySet().stream())
                .distinct()
                .toList();
    }

    /** Whether the index is a whole number, and not text. */
    public boolean isNumbered() {
        return list.isPresent() || labels().stream().allMatch(WHOLE_NUMBER.asMatchPredicate());
    }

    /** The columns of one label. */
    public List<String> slot(String label) {
        return fields.stream().flatMap(field -> field.source(label).stream()).toList();
    }

    /** The child's columns after the key of its parent. */
    public List<String> ownColumns() {
        return Stream.concat(Stream.of(index), fields.stream().map(StackedColumn::name))
                .toList();
    }

    /** The source columns and what they are, for a sentence. */
    public String description() {
        String last = shortened(columns.get(columns.size() - 1));
        if (list.isPresent()) {
            return last + " is " + list.get().description();
        }
        return columns.size() > NAMED_COLUMNS
                ? shortened(columns.get(0)) + " to " + last + " are a repeating group of " + columns.size() + " columns"
                : columns.stream().map(Nested::shortened).collect(Collectors.joining(", ")) + " are a repeating group";
    }

    /** A survey's names are whole questions, and differ only at the end. */
    private static String shortened(String name) {
        return name.replaceFirst("(?s)^(.{24}).{12,}(.{24})$", "$1...$2");
    }

    Nested under(String table, String newName) {
        return new Nested(newName, table, columns, index, fields, list, unnested, rows);
    }

    Nested withFields(String newIndex, List<StackedColumn> newFields) {
        return new Nested(name, parent, columns, newIndex, newFields, list, unnested, rows);
    }

    Nested unnest(long count) {
        return new Nested(name, parent, columns, index, fields, list, true, count);
    }
}
