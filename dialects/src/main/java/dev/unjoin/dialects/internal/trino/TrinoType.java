package dev.unjoin.dialects.internal.trino;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.spi.Equality;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.impl.DSL;

/** A type as Trino spells it, such as {@code map(varchar, array(double))}. */
record TrinoType(String spelling) {
    private static final Pattern QUOTED_NAME = Pattern.compile("^\"([^\"]|\"\")*\" ");
    private static final Pattern NESTED = Pattern.compile("(?s)(array|map|row)\\(.*\\)");
    private static final Pattern SIMPLE =
            Pattern.compile("\\w+(\\([\\w, ]*\\))?( with time zone)?|interval (day to second|year to month)");

    /** Trino shows the names of a row's fields without quotes. Empty where a name makes the text unreadable. */
    static Optional<TrinoType> parse(String shown) {
        if (!NESTED.matcher(shown).matches()) {
            return SIMPLE.matcher(shown).matches() ? Optional.of(new TrinoType(shown)) : Optional.empty();
        }
        List<Optional<String>> arguments =
                split(shown).stream().map(TrinoType::parseField).toList();
        return arguments.isEmpty() || arguments.contains(Optional.<String>empty())
                ? Optional.empty()
                : Optional.of(new TrinoType(arguments.stream()
                        .map(Optional::orElseThrow)
                        .collect(Collectors.joining(", ", shown.substring(0, shown.indexOf('(') + 1), ")"))));
    }

    /** The name, if there is one, ends at the first space after which a whole type follows. */
    private static Optional<String> parseField(String shown) {
        Matcher quoted = QUOTED_NAME.matcher(shown);
        if (quoted.find()) {
            return parse(shown.substring(quoted.end())).map(type -> quoted.group() + type.spelling());
        }
        return parse(shown)
                .map(TrinoType::spelling)
                .or(() -> IntStream.range(1, shown.length())
                        .filter(index -> shown.charAt(index) == ' ')
                        .mapToObj(space -> parse(shown.substring(space + 1))
                                .map(type -> '"' + shown.substring(0, space).replace("\"", "\"\"") + "\" "
                                        + type.spelling()))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    /** The name without its arguments: {@code timestamp with time zone}, {@code array}. */
    String base() {
        return spelling.replaceFirst("(?s)\\(.*\\)", "").toLowerCase(Locale.ROOT);
    }

    ColumnKind kind() {
        return switch (base()) {
            case "tinyint", "smallint", "integer", "bigint" -> ColumnKind.INTEGER;
            case "decimal" -> spelling.matches(".*, ?0\\)") ? ColumnKind.INTEGER : ColumnKind.DECIMAL;
            case "real", "double", "number" -> ColumnKind.DECIMAL;
            case "char", "varchar" -> ColumnKind.TEXT;
            case "boolean" -> ColumnKind.BOOLEAN;
            case "date" -> ColumnKind.DATE;
            case "time", "timestamp", "time with time zone", "timestamp with time zone" -> ColumnKind.TIMESTAMP;
            case "uuid" -> ColumnKind.UUID;
            default -> ColumnKind.OTHER;
        };
    }

    Equality equality() {
        if (kind() == ColumnKind.OTHER) {
            return Equality.NONE;
        }
        return base().matches("real|double|.* with time zone") ? Equality.LOOSE : Equality.EXACT;
    }

    /** Text that differs wherever the values do. Trino casts no nested type to text, and only some to JSON. */
    Field<?> text(Field<?> value) {
        return text(value, 0);
    }

    private Field<?> text(Field<?> value, int depth) {
        Field<?> item = DSL.field(DSL.name("unjoin_item" + depth));
        return switch (base()) {
            case "array" ->
                json(DSL.field(
                        "transform({0}, {1} -> {2})",
                        value, item, arguments().get(0).text(item, depth + 1)));
            case "map" ->
                json(DSL.field(
                        "array_sort(transform(map_entries({0}), {1} -> {2}))", value, item, fields(item, depth + 1)));
            case "row" -> DSL.field("if({0} is not null, {1})", value, fields(value, depth));
            // The zone's name alone does not tell the two hours apart in which clocks go back.
            case "timestamp with time zone" -> DSL.field("(to_iso8601({0}) || ' ' || cast({0} as varchar))", value);
            case "json" -> DSL.field("json_format({0})", value);
            case "real" -> DSL.field("to_hex(to_ieee754_32({0}))", value);
            case "double" -> DSL.field("to_hex(to_ieee754_64({0}))", value);
            case "geometry" -> DSL.field("to_hex(st_asbinary({0}))", value);
            case "sphericalgeography" -> DSL.field("to_hex(st_asbinary(to_geometry({0})))", value);
            case "varbinary", "hyperloglog", "p4hyperloglog", "setdigest", "qdigest", "tdigest" ->
                DSL.field("to_hex(cast({0} as varbinary))", value);
            default -> DSL.field("cast({0} as varchar)", value);
        };
    }

    private Field<?> fields(Field<?> row, int depth) {
        List<TrinoType> types = arguments();
        List<Field<?>> texts = IntStream.range(0, types.size())
                .<Field<?>>mapToObj(index ->
                        types.get(index).text(DSL.field("{0}[{1}]", row, DSL.inline(index + 1)), depth))
                .toList();
        return json(DSL.field("array[{0}]", DSL.list(texts)));
    }

    private static Field<?> json(Field<?> texts) {
        return DSL.field("json_format(cast({0} as json))", texts);
    }

    private List<TrinoType> arguments() {
        return split(spelling).stream()
                .map(argument -> new TrinoType(QUOTED_NAME.matcher(argument).replaceFirst("")))
                .toList();
    }

    /** What stands between the outer parentheses, cut at its own commas; nothing if they do not pair up. */
    private static List<String> split(String type) {
        List<String> arguments = new ArrayList<>();
        int start = type.indexOf('(') + 1;
        int depth = 0;
        boolean quoted = false;
        for (int index = start; index < type.length(); index++) {
            char next = type.charAt(index);
            quoted ^= next == '"';
            if (quoted) {
                continue;
            }
            if (depth == 0 && (next == ',' || next == ')')) {
                arguments.add(type.substring(start, index).strip());
                start = index + 1;
                if (next == ')') {
                    return start == type.length() ? arguments : List.of();
                }
            } else if (next == '(' || next == ')') {
                depth += next == '(' ? 1 : -1;
            }
        }
        return List.of();
    }
}
