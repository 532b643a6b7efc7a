package dev.unjoin.it.training;

import dev.unjoin.model.ColumnKind;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random columns of the kinds that real tables have. Each gives its value for a member of its table. */
final class InventedColumns {
    private static final List<String> MEASURES =
            List.of("amount", "price", "weight", "total", "count", "score", "rate", "margin", "volume", "level");
    private static final List<String> KINDS =
            List.of("type", "status", "grade", "segment", "colour", "method", "tier", "band", "mode", "class");
    private static final List<String> DETAILS = List.of("phone", "email", "address", "url", "description");
    private static final List<String> DATES = List.of("date", "since", "opened", "due date", "created");

    /** {@code words} are separated by spaces. A null value is NULL. */
    record Attribute(String words, ColumnKind kind, IntFunction<String> value) {
        Attribute named(String other) {
            return new Attribute(other, kind, value);
        }
    }

    private final Random random;

    InventedColumns(Random random) {
        this.random = random;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A word that no vocabulary knows. */
    String word() {
        return word(random.nextInt());
    }

    private static String word(int seed) {
        Random letters = new Random(seed * 0x9E3779B97F4A7C15L);
        return IntStream.range(0, 3 + letters.nextInt(2))
                .mapToObj(syllable ->
                        "" + "bcfghklmprstvz".charAt(letters.nextInt(14)) + "aeiou".charAt(letters.nextInt(5)))
                .collect(Collectors.joining());
    }

    Attribute serial(String words) {
        int first = oneOf(List.of(1, 1, 1, 101, 10_001));
        int step = oneOf(List.of(1, 1, 1, 7));
        return new Attribute(words, ColumnKind.INTEGER, member -> String.valueOf(first + member * step));
    }

    Attribute code(String words) {
        int radix = oneOf(List.of(10, 36));
        return new Attribute(
                words,
                ColumnKind.TEXT,
                member -> "K"
                        + Integer.toString(radix * radix * radix + member, radix)
                                .toUpperCase(Locale.ROOT));
    }

    /** Text that differs for each member. */
    Attribute label(String words) {
        int salt = random.nextInt();
        boolean twoWords = random.nextBoolean();
        return new Attribute(
                words,
                ColumnKind.TEXT,
                member -> word(salt + member) + (twoWords ? " " : "") + Integer.toString(member, 36));
    }

    Attribute measure(int members) {
        int most = oneOf(List.of(10, 100, 5000, 1_000_000));
        int[] draws = random.ints(members, 0, most).toArray();
        return random.nextBoolean()
                ? new Attribute(nameFrom(MEASURES), ColumnKind.INTEGER, member -> String.valueOf(draws[member]))
                : new Attribute(
                        nameFrom(MEASURES),
                        ColumnKind.DECIMAL,
                        member -> draws[member] / 10 + "." + draws[member] % 10 + "5");
    }

    Attribute kind(int members) {
        return category(nameFrom(KINDS), skewed(members, 2 + random.nextInt(9)));
    }

    /** One attribute, or a few that depend on each other without being an entity. */
    List<Attribute> any(int members) {
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> List.of(measure(members));
            case 4, 5, 6 -> List.of(kind(members));
            case 7 -> List.of(label(nameFrom(DETAILS)));
            case 8 -> List.of(date(members));
            case 9 -> place(members);
            case 10 -> derived(measure(members));
            case 11 -> copied(category(nameFrom(KINDS), skewed(members, 3 + random.nextInt(6))));
            case 12 -> sparse(members);
            case 13 -> nearlyUnique(members);
            case 14 -> difference(members);
            default -> {
                int[] draws = skewed(members, 2);
                yield List.of(
                        new Attribute("is " + word(), ColumnKind.BOOLEAN, member -> draws[member] == 0 ? "f" : "t"));
            }
        };
    }

    /** A column for each year or week. They drift together, and may end early for each member. */
    List<Attribute> series(int members) {
        int length = 4 + random.nextInt(12);
        String prefix = oneOf(List.of("", "", "wk ", word() + " "));
        int first = prefix.isEmpty() ? 1990 + random.nextInt(20) : 1;
        int[] levels = random.ints(members, 0, oneOf(List.of(100, 100_000, 100_000_000)))
                .toArray();
        int[] ends = random.nextBoolean() ? skewed(members, length) : null;
        String missing = random.nextBoolean() ? null : "NA";
        return IntStream.range(0, length)
                .mapToObj(step -> new Attribute(
                        prefix + (first + step),
                        ends != null && missing != null ? ColumnKind.TEXT : ColumnKind.INTEGER,
                        member -> ends != null && step > ends[member] + 1
                                ? missing
                                : String.valueOf(levels[member] + step * (1 + levels[member] % 7))))
                .toList();
    }

    private Attribute category(String words, int[] draws) {
        int salt = random.nextInt();
        return new Attribute(words, ColumnKind.TEXT, member -> word(salt + draws[member]));
    }

    private Attribute date(int members) {
        int[] days = random.ints(members, 0, oneOf(List.of(60, 700, 9000))).toArray();
        return new Attribute(
                nameFrom(DATES),
                ColumnKind.DATE,
                member -> LocalDate.ofEpochDay(15_000 + days[member]).toString());
    }

    private List<Attribute> place(int members) {
        int[] cities = skewed(members, 2 + members / (1 + random.nextInt(4)));
        List<Attribute> parts = List.of(
                category("city", cities),
                category("state", Arrays.stream(cities).map(city -> city % 12).toArray()),
                category("country", Arrays.stream(cities).map(city -> city % 3).toArray()));
        return parts.subList(0, 2 + random.nextInt(2));
    }

    private List<Attribute> derived(Attribute source) {
        return List.of(
                source,
                new Attribute(
                        random.nextBoolean() ? source.words() + " group" : word(),
                        ColumnKind.INTEGER,
                        member -> String.valueOf((int)
                                Math.sqrt(Double.parseDouble(source.value().apply(member))))));
    }

    /** Text that a few members share, with what is computed from it. */
    private List<Attribute> nearlyUnique(int members) {
        Attribute text = label(oneOf(List.of("zip code", "address", "name", "full name", word(), word())));
        int every = 2 + random.nextInt(text.words().endsWith("name") ? 5 : 100);
        Attribute size = measure(members);
        Attribute digest = code(word());
        String prefix = random.nextBoolean() ? text.words() + " " : "";
        return Stream.of(text, size.named(prefix + size.words()), digest.named(prefix + digest.words()))
                .limit(2 + random.nextInt(2))
                .map(column -> new Attribute(
                        column.words(),
                        column.kind(),
                        member -> column.value().apply(member % every == 1 ? member - 1 : member)))
                .toList();
    }

    /** A planned and an actual amount, with what follows from the two. */
    private List<Attribute> difference(int members) {
        int[] planned = skewed(members, 5 + random.nextInt(40));
        int[] late = skewed(members, 5 + random.nextInt(40));
        String noun = nameFrom(List.of("time", "quantity", "price"));
        String gap = word();
        return List.of(
                new Attribute("planned " + noun, ColumnKind.INTEGER, member -> String.valueOf(15 * planned[member])),
                new Attribute(
                        "actual " + noun,
                        ColumnKind.INTEGER,
                        member -> String.valueOf(15 * planned[member] + late[member])),
                new Attribute(gap, ColumnKind.INTEGER, member -> String.valueOf(late[member])),
                new Attribute(gap + " group", ColumnKind.INTEGER, member -> String.valueOf(late[member] / 4)));
    }

    private List<Attribute> copied(Attribute source) {
        return List.of(
                source,
                source.named(word() + " " + source.words()),
                new Attribute(word(), ColumnKind.TEXT, member -> null));
    }

    /** Columns that are filled together, for a few members. */
    private List<Attribute> sparse(int members) {
        int[] draws = random.ints(members, 0, 200).toArray();
        String prefix = word();
        return IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(index -> new Attribute(
                        prefix + " " + word(),
                        ColumnKind.TEXT,
                        member -> draws[member] < 12 ? word(index * 100 + draws[member] / (1 + index)) : null))
                .toList();
    }

    /** Draws below {@code choices}, the low ones more often. */
    int[] skewed(int count, int choices) {
        double power = 1 + 2 * random.nextDouble();
        return random.doubles(count)
                .mapToInt(draw -> (int) (choices * Math.pow(draw, power)))
                .toArray();
    }

    private String nameFrom(List<String> words) {
        return random.nextInt(3) == 0 ? word() : oneOf(words);
    }
}
