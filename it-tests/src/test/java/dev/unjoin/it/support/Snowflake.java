package dev.unjoin.it.support;

import dev.unjoin.model.TableDesign;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded random snowflake schema, joined flat, with the design that it came from. */
public final class Snowflake {
    private static final List<String> NOUNS = List.of(
            "vendor", "depot", "courier", "harbor", "brand", "patient", "clinic", "author", "school", "county",
            "device", "tariff", "vessel", "garden", "league", "permit");
    private static final List<String> ATTRIBUTES = List.of("name", "grade", "since", "fee", "motto", "kind");

    /** How the flat table's columns are named and ordered. */
    public enum Style {
        SNAKE_CASE,
        CAMEL_CASE,
        UPPER_CASE,
        /** Meaningless names, in random order. */
        BLIND
    }

    private record FlatColumn(String words, String type, List<String> values) {}

    private final Random random;
    private final int rows;
    private final List<FlatColumn> columns = new ArrayList<>();
    private final List<TableDesign> tablesInWords = new ArrayList<>();
    private final Map<String, String> names = new HashMap<>();

    public Snowflake(long seed, int rows, int dimensions, Style style) {
        this.random = new Random(seed);
        this.rows = rows;
        int[] rowNumbers = IntStream.range(0, rows).toArray();
        List<String> own = new ArrayList<>();
        add("event id", "integer", rowNumbers, number -> String.valueOf(number + 1));
        own.add(add("quantity", "integer", rowNumbers, drawn(rows, 20, number -> String.valueOf(number + 1))));
        own.add(add(
                "amount",
                "decimal(8,2)",
                rowNumbers,
                drawn(rows, 90_000, number -> BigDecimal.valueOf(number, 2).toString())));
        tablesInWords.add(new TableDesign("event", List.of("event id"), own));
        List<Map.Entry<int[], Integer>> placed = new ArrayList<>(List.of(Map.entry(rowNumbers, rows)));
        while (placed.size() <= dimensions) {
            int parent = random.nextInt(placed.size());
            if (placed.get(parent).getValue() >= 60) {
                placed.add(addDimension(
                        parent, placed.get(parent).getKey(), placed.get(parent).getValue()));
            }
        }
        if (style == Style.BLIND) {
            Collections.shuffle(columns, random);
        }
        columns.forEach(column -> names.put(column.words(), spell(column.words(), style)));
    }

    private Map.Entry<int[], Integer> addDimension(int parent, int[] parentOfRow, int parentSize) {
        int index = tablesInWords.size() - 1;
        // Beyond the list, letters make further nouns: digits would not tell names apart.
        String noun = index < NOUNS.size()
                ? NOUNS.get(index)
                : "x" + (char) ('a' + index / 26 % 26) + (char) ('a' + index % 26) + "ry";
        int size = Math.max(8, parentSize / (4 + random.nextInt(6)));
        int[] ofParent = random.ints(parentSize, 0, size).toArray();
        int[] ofRow = Arrays.stream(parentOfRow).map(member -> ofParent[member]).toArray();

        String key = add(noun + " id", "integer", ofRow, member -> String.valueOf(member + 1));
        List<String> own = new ArrayList<>();
        for (String attribute : ATTRIBUTES.subList(0, 1 + random.nextInt(ATTRIBUTES.size()))) {
            String words = noun + " " + attribute;
            own.add(
                    switch (attribute) {
                        case "name" -> add(words, "varchar(40)", ofRow, member -> "The " + noun + " " + member);
                        case "grade" -> add(words, "integer", ofRow, drawn(size, 6, String::valueOf));
                        case "since" ->
                            add(
                                    words,
                                    "date",
                                    ofRow,
                                    drawn(
                                            size,
                                            5000,
                                            day -> LocalDate.ofEpochDay(day).toString()));
                        case "fee" ->
                            add(
                                    words,
                                    "decimal(8,2)",
                                    ofRow,
                                    drawn(
                                            size,
                                            9000,
                                            cents ->
                                                    BigDecimal.valueOf(cents, 2).toString()));
                        case "motto" ->
                            add(
                                    words,
                                    "varchar(40)",
                                    ofRow,
                                    drawn(size, 50, number -> number < 10 ? "" : "We try " + number));
                        default -> add(words, "varchar(10)", ofRow, drawn(size, 5, number -> "K" + number));
                    });
        }
        TableDesign holder = tablesInWords.get(parent);
        tablesInWords.set(
                parent,
                new TableDesign(
                        holder.name(),
                        holder.key(),
                        Stream.concat(holder.columns().stream(), Stream.of(key)).toList()));
        tablesInWords.add(new TableDesign(noun, List.of(key), own));
        return Map.entry(ofRow, size);
    }

    private IntFunction<String> drawn(int members, int choices, IntFunction<String> value) {
        int[] draws = random.ints(members, 0, choices).toArray();
        return member -> value.apply(draws[member]);
    }

    private String add(String words, String type, int[] memberOfRow, IntFunction<String> value) {
        columns.add(new FlatColumn(
                words, type, Arrays.stream(memberOfRow).mapToObj(value).toList()));
        return words;
    }

    private String spell(String words, Style style) {
        return switch (style) {
            case SNAKE_CASE -> words.replace(' ', '_');
            case CAMEL_CASE ->
                Pattern.compile(" (.)")
                        .matcher(words)
                        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
            case UPPER_CASE -> words.replace(' ', '_').toUpperCase(Locale.ROOT);
            case BLIND -> "c" + names.size();
        };
    }

    public List<TableDesign> truth() {
        return tablesInWords.stream()
                .map(table -> new TableDesign(
                        table.name(),
                        table.key().stream().map(names::get).toList(),
                        table.columns().stream().map(names::get).toList()))
                .toList();
    }

    public int columnCount() {
        return columns.size();
    }

    public String createTable(String table) {
        return columns.stream()
                .map(column -> '"' + names.get(column.words()) + "\" " + column.type())
                .collect(Collectors.joining(", ", "create table " + table + " (", ")"));
    }

    /** With a header; an empty field is NULL. */
    public String csv() {
        return IntStream.range(-1, rows)
                .mapToObj(row -> columns.stream()
                        .map(column -> row < 0
                                ? names.get(column.words())
                                : column.values().get(row))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
