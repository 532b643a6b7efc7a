package dev.unjoin.it.migrate;

import dev.unjoin.model.TableDesign;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The roles, groups and lists of a {@link RandomTable}, as a design file describes them. */
final class RandomShapes {
    private static final List<String> ELEMENTS =
            List.of("Drama", "drama", "Sci Fi", "it's", "Größe", "a\\b", "7", "null");

    /** By table, the one that it is a copy of. */
    private final Map<String, String> firstRoles = new HashMap<>();

    private final List<Map<String, Object>> nested = new ArrayList<>();
    private final Set<String> nestedColumns = new HashSet<>();

    /** The values of a list column. */
    record Cells(String type, String form, String separator, List<String> texts) {}

    /** Half the time some are empty, or have gaps, odd spacing or odd bounds, or are no list at all. */
    static Cells cells(Rehearsal.On engine, Random random) {
        boolean postgres = engine == Rehearsal.On.POSTGRESQL;
        String separator = List.of(", ", ",", " | ", ";").get(random.nextInt(4));
        String json = List.of("json", "varchar", postgres ? "jsonb" : "json").get(random.nextInt(3));
        List<String> oddJson = json.equals("varchar")
                ? List.of("[]", "[ 1 ,null]", "[\"\\u00e9\"]", "{}", "[\"open", "")
                : List.of("[]", "[ 1 ,null]", "[\"\\u00e9\"]", "{\"a\":1}", "[[1],{\"b\": 2}]", "7");
        UnaryOperator<String> quoted = element -> '"' + element.replace("\\", "\\\\") + '"';
        return switch (random.nextInt(4)) {
            case 0 ->
                new Cells(
                        "varchar(90)",
                        "text",
                        separator,
                        texts(
                                random,
                                "",
                                separator,
                                "",
                                UnaryOperator.identity(),
                                Stream.of("", " ", "#", "a##b", " a #b  #", "a\t#\nb")
                                        .map(text -> text.replace("#", separator.strip()))
                                        .toList()));
            case 1 ->
                new Cells(
                        "varchar[]",
                        "array",
                        "",
                        postgres
                                ? texts(
                                        random,
                                        "{",
                                        ",",
                                        "}",
                                        quoted,
                                        List.of("{}", "{NULL,\"\"}", "{{a,b},{c,d}}", "[0:1]={a,b}"))
                                : texts(random, "[", ",", "]", quoted, List.of("[]", "[NULL,\"\"]")));
            case 2 -> new Cells(json, "json-strings", ",", texts(random, "[", ",", "]", quoted, oddJson));
            default ->
                new Cells(
                        json,
                        "json-values",
                        ", ",
                        texts(random, "[", ", ", "]", element -> "" + element.length(), oddJson));
        };
    }

    private static List<String> texts(
            Random random, String open, String separator, String close, UnaryOperator<String> write, List<String> odd) {
        Stream<String> regular = Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, ELEMENTS.size())
                        .mapToObj(ELEMENTS::get)
                        .map(write)
                        .collect(Collectors.joining(separator, open, close)))
                .limit(12);
        return Stream.concat(regular.toList().stream(), random.nextBoolean() ? odd.stream() : Stream.of())
                .toList();
    }

    boolean canShare(List<TableDesign> tables) {
        return tables.stream().allMatch(table -> Collections.disjoint(table.columns(), nestedColumns));
    }

    void addRole(TableDesign original, TableDesign role) {
        firstRoles.put(role.name(), firstRoles.getOrDefault(original.name(), original.name()));
    }

    void addGroup(List<String> columns) {
        nestedColumns.addAll(columns);
        nested.add(Map.of("kind", "repeating-group", "name", "group " + nested.size(), "columns", columns));
    }

    void addList(String column, Cells cells) {
        nestedColumns.add(column);
        nested.add(Map.of(
                "kind",
                "list",
                "name",
                "list " + nested.size(),
                "columns",
                List.of(column),
                "element",
                "item",
                "form",
                cells.form(),
                "separator",
                cells.separator()));
    }

    List<Map<String, Object>> nested() {
        return nested;
    }

    List<Map<String, Object>> shared(List<TableDesign> design) {
        List<Map<String, Object>> shared = new ArrayList<>();
        for (List<TableDesign> roles : byFirstRole(design)) {
            List<Map<String, Object>> columns = IntStream.range(
                            0, held(roles.get(0)).size())
                    .mapToObj(index -> Map.of("name", "field " + index, "sources", (Object) roles.stream()
                            .collect(Collectors.toMap(
                                    TableDesign::name, role -> held(role).get(index)))))
                    .toList();
            if (roles.size() > 1) {
                shared.add(Map.of(
                        "name",
                        "shared " + shared.size(),
                        "roles",
                        roles.stream().map(TableDesign::name).toList(),
                        "columns",
                        columns));
            }
        }
        return shared;
    }

    int storedTables(List<TableDesign> design) {
        return byFirstRole(design).size() + nested.size();
    }

    private Collection<List<TableDesign>> byFirstRole(List<TableDesign> design) {
        return design.stream()
                .collect(Collectors.groupingBy(
                        table -> firstRoles.getOrDefault(table.name(), table.name()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static List<String> held(TableDesign table) {
        return Stream.concat(table.key().stream(), table.columns().stream()).toList();
    }
}
