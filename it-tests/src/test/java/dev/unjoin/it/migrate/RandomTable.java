package dev.unjoin.it.migrate;

import dev.unjoin.Design;
import dev.unjoin.model.TableDesign;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random snowflake joined flat, with NULLs, duplicates, values that look alike and awkward names. */
final class RandomTable {
    private static final List<String> NAMES = List.of(
            "select",
            "Order",
            "two words",
            "quo\"te",
            "apo'strophe",
            "semi; --",
            "$unjoin$",
            "$$",
            "{0}",
            "${x}",
            "?",
            ":name",
            "back\\slash",
            "line\n-- break",
            "/* open",
            "Größe 名前",
            "found",
            "side",
            "copy_number",
            "c1",
            "t0",
            "s",
            "a.b",
            "(paren",
            "%s %I",
            "x".repeat(60),
            "é".repeat(30));

    /** Each type gives different values for different numbers, though neighbours may compare equal. */
    private record Type(String sql, IntFunction<String> text) {}

    private static final List<Type> COMMON = List.of(
            new Type("integer", String::valueOf),
            new Type("integer", String::valueOf),
            new Type("varchar", number -> "text '" + number / 2 + (number % 2 == 0 ? "" : " ")),
            new Type("decimal(8,2)", number -> number + ".50"),
            new Type("date", number -> LocalDate.of(2020, 1, 1).plusDays(number).toString()),
            new Type("float8", number -> number == 0 ? "NaN" : String.valueOf(0.1 + number * Math.ulp(0.1))),
            new Type("interval", number -> number % 2 == 0 ? (number + 1) + " days" : 24 * number + " hours"),
            new Type("json", number -> "{\"a\":" + (number % 2 == 0 ? "" : " ") + number / 2 + "}"));
    private static final List<Type> POSTGRESQL = List.of(
            new Type("numeric", number -> number / 2 + (number % 2 == 0 ? ".0" : ".00")),
            new Type("float4", number -> number < 2 ? List.of("0", "-0").get(number) : number + ".1"),
            new Type("bpchar", number -> "k" + number / 2 + (number % 2 == 0 ? "" : " ")),
            new Type("integer[]", number -> "{" + number + ",NULL}"),
            new Type("point", number -> "(" + number + ",1)"));
    private static final List<Type> DUCKDB = List.of(
            new Type("varchar collate nocase", number -> (number % 2 == 0 ? "ann" : "ANN") + number / 2),
            new Type("integer[]", number -> "[" + number + ",NULL]"));

    private final Random random;
    private final List<Type> types;
    private final List<String> unusedNames = new ArrayList<>(NAMES);
    private final Map<String, Type> columns = new LinkedHashMap<>();
    private final List<TableDesign> design = new ArrayList<>();
    private final List<Map<String, Integer>> rows;
    private final String name;
    private final boolean shaped;
    private final Rehearsal.On engine;
    private final RandomShapes shapes = new RandomShapes();
    /** An empty row in a table above such a one would give its NULL key a second meaning. */
    private int lastWithValuesUnderNull = -1;

    RandomTable(long seed, Rehearsal.On engine) {
        this(seed, engine, false);
    }

    /** With {@code shaped}, it also has entities in several roles, repeating groups and ragged lists. */
    RandomTable(long seed, Rehearsal.On engine, boolean shaped) {
        this.shaped = shaped;
        this.engine = engine;
        this.random = new Random(seed * 7919);
        this.types = Stream.concat(COMMON.stream(), (engine == Rehearsal.On.POSTGRESQL ? POSTGRESQL : DUCKDB).stream())
                .toList();
        Collections.shuffle(unusedNames, random);
        this.name = NAMES.get(random.nextInt(NAMES.size()));
        this.rows = entity(60 + random.nextInt(60), 0);
        if (design.get(0).key().isEmpty()) {
            rows.addAll(List.copyOf(rows.subList(0, 10)));
        }
    }

    List<TableDesign> design() {
        return design;
    }

    /** The design as a file holds it, with its shared and child tables. */
    Map<String, Object> designFile() {
        return Map.of("tables", design, "sharedTables", shapes.shared(design), "nested", shapes.nested());
    }

    int storedTables() {
        return shapes.storedTables(design);
    }

    String quotedName() {
        return quote(name);
    }

    /** The value that a number stands for in a column, as SQL. */
    String literal(String column, int number) {
        return "'" + columns.get(column).text().apply(number).replace("'", "''") + "'";
    }

    String[] statements() {
        String definition = columns.entrySet().stream()
                .map(column -> quote(column.getKey()) + " " + column.getValue().sql())
                .collect(Collectors.joining(", "));
        String values = rows.stream()
                .map(row -> columns.keySet().stream()
                        .map(column -> row.containsKey(column) ? literal(column, row.get(column)) : "null")
                        .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(", "));
        return new String[] {
            "create table " + quotedName() + " (" + definition + ")",
            "insert into " + quotedName() + " values " + values
        };
    }

    /** For PostgreSQL: a check on each column, and NOT NULL and an index on some. */
    String[] rules() {
        List<String> statements = new ArrayList<>();
        columns.forEach((column, type) -> {
            String alter = "alter table " + quotedName();
            statements.add(alter + " add check (" + quote(column) + "::text <> 'forbidden')");
            if (random.nextBoolean() && rows.stream().allMatch(row -> row.containsKey(column))) {
                statements.add(alter + " alter " + quote(column) + " set not null");
            }
            if (random.nextInt(3) == 0 && !List.of("json", "point").contains(type.sql())) {
                statements.add("create index on " + quotedName() + " (" + quote(column) + ")");
            }
        });
        return statements.toArray(String[]::new);
    }

    /** The design, with the names of each table's columns shuffled among them. */
    Design renamedDesign() {
        Design renamed = Design.of(design);
        for (TableDesign table : design) {
            List<String> held = Stream.concat(table.key().stream(), table.columns().stream())
                    .toList();
            List<String> names = new ArrayList<>(held);
            Collections.shuffle(names, random);
            for (int index = 0; index < held.size(); index++) {
                renamed = renamed.withRename(table.name(), held.get(index), names.get(index));
            }
        }
        return renamed;
    }

    /** The rows of a table joined with those below it. A column that a row lacks is NULL. */
    private List<Map<String, Integer>> entity(int size, int depth) {
        int place = design.size();
        design.add(null);
        List<Map<String, Integer>> made = Stream.<Map<String, Integer>>generate(HashMap::new)
                .limit(size)
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> key = Stream.generate(this::newColumn)
                .limit(depth == 0 ? random.nextInt(3) : 1 + random.nextInt(2))
                .toList();
        List<String> others = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            for (int part = 0; part < key.size(); part++) {
                made.get(row).put(key.get(part), key.size() == 1 ? row : part == 0 ? row / 3 : row % 3);
            }
        }
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            String column = newColumn();
            others.add(column);
            int nullsInTen = random.nextInt(3);
            made.stream()
                    .filter(row -> random.nextInt(10) >= nullsInTen)
                    .forEach(row -> row.put(column, random.nextInt(6)));
        }
        for (int count = depth == 0 ? 1 + random.nextInt(2) : random.nextInt(3 - depth); count > 0; count--) {
            int childPlace = design.size();
            List<Map<String, Integer>> child = entity(Math.max(3, size / 5), depth + 1);
            others.addAll(design.get(childPlace).key());
            made.forEach(row -> row.putAll(child.get(random.nextInt(child.size()))));
            List<TableDesign> below = List.copyOf(design.subList(childPlace, design.size()));
            if (shaped && lastWithValuesUnderNull < childPlace && shapes.canShare(below)) {
                IntStream.range(0, 1 + random.nextInt(2)).forEach(role -> others.addAll(addRole(below, child, made)));
            }
        }
        if (shaped && (depth == 0 || random.nextInt(5) == 0)) {
            others.addAll(addGroup(made));
            others.add(addList(made));
        }
        int nullKey = key.isEmpty() ? 0 : random.nextInt(5);
        if (nullKey == 1 && lastWithValuesUnderNull < place) {
            made.get(2).clear();
        } else if (nullKey == 2 || nullKey == 3) {
            key.subList(0, nullKey == 2 ? key.size() : 1).forEach(made.get(2)::remove);
            lastWithValuesUnderNull = Math.max(lastWithValuesUnderNull, place);
        }
        design.set(place, new TableDesign(NAMES.get(random.nextInt(NAMES.size())) + "_".repeat(place), key, others));
        return made;
    }

    /** Joins some of an entity's rows again, under other names. Gives the new key. */
    private List<String> addRole(
            List<TableDesign> tables, List<Map<String, Integer>> entity, List<Map<String, Integer>> made) {
        Map<String, String> copies = new HashMap<>();
        UnaryOperator<List<String>> copied = originals -> originals.stream()
                .map(original -> copies.computeIfAbsent(original, unseen -> newColumn(columns.get(original))))
                .toList();
        for (TableDesign table : tables) {
            TableDesign role =
                    new TableDesign("role " + design.size(), copied.apply(table.key()), copied.apply(table.columns()));
            design.add(role);
            shapes.addRole(table, role);
        }
        int first = random.nextInt(entity.size() - 1);
        made.forEach(row -> entity.get(first + random.nextInt(entity.size() - first))
                .forEach((column, value) -> row.put(copies.get(column), value)));
        return copied.apply(tables.get(0).key());
    }

    private List<String> addGroup(List<Map<String, Integer>> made) {
        Type type = types.get(random.nextInt(types.size()));
        List<String> group = Stream.generate(() -> newColumn(type))
                .limit(2 + random.nextInt(3))
                .toList();
        group.forEach(column ->
                made.stream().filter(row -> random.nextInt(3) > 0).forEach(row -> row.put(column, random.nextInt(6))));
        shapes.addGroup(group);
        return group;
    }

    private String addList(List<Map<String, Integer>> made) {
        RandomShapes.Cells cells = RandomShapes.cells(engine, random);
        String column = newColumn(new Type(cells.type(), cells.texts()::get));
        made.stream()
                .filter(row -> random.nextInt(8) > 0)
                .forEach(row -> row.put(column, random.nextInt(cells.texts().size())));
        shapes.addList(column, cells);
        return column;
    }

    private String newColumn() {
        return newColumn(types.get(random.nextInt(types.size())));
    }

    private String newColumn(Type type) {
        String column = unusedNames.isEmpty() ? "column" + columns.size() : unusedNames.remove(0);
        columns.put(column, type);
        return column;
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
