package dev.unjoin.it.training;

import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.it.training.InventedColumns.Attribute;
import dev.unjoin.model.ColumnKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A random table of the kind that is born flat: entities keyed by ids, codes or names, beside columns that only look like
 * entities. The public databases are all joins of tidy schemas, and teach little of this.
 */
final class InventedSet {
    static final String DATABASE = "invented";

    private final Random random;
    private final InventedColumns invent;
    private final int rows;
    private final boolean usesIds;
    private final List<Attribute> columns = new ArrayList<>();
    private final List<Table> tables = new ArrayList<>();

    /** A table of the truth, with its member for each row. Columns are numbered in the order of their making. */
    private record Table(
            String noun,
            List<Integer> members,
            int size,
            List<Integer> key,
            List<Integer> own,
            List<Integer> alternates) {}

    private enum Role {
        REFERENCED,
        /** Its key is a part of the row's. */
        OWNER,
        /** The same without attributes, so that it is only a column. */
        BARE_OWNER,
        /** Only names show it. */
        ONE_TO_ONE
    }

    private InventedSet(long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.invent = new InventedColumns(random);
        this.rows = (int) Math.pow(10, 1.8 + 1.7 * random.nextDouble());
        this.usesIds = random.nextBoolean();
    }

    static FlatSet of(long seed) {
        return new InventedSet(seed).build("invented_" + seed);
    }

    private FlatSet build(String name) {
        Table root = table(invent.word(), IntStream.range(0, rows).toArray(), rows);
        addRowKey(root);
        int entities = random.nextInt(4);
        for (int count = 0; count < entities; count++) {
            addAttributes(root, random.nextInt(3), "");
            addEntity(root, 2);
        }
        addCombination(root);
        addAttributes(root, 1 + random.nextInt(5), "");
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
        // People add columns at the end, or wherever they happen to be.
        int strays = invent.oneOf(List.of(0, 0, 1, 3, order.size()));
        IntStream.range(0, strays)
                .forEach(stray -> order.add(random.nextInt(order.size()), order.remove(random.nextInt(order.size()))));
        if (random.nextInt(4) == 0) {
            for (Attribute column : invent.series(rows)) {
                order.add(columns.size());
                root.own().add(add(root, column));
            }
        }
        return flatSet(name, order);
    }

    private void addRowKey(Table root) {
        int style = random.nextInt(8);
        if (style < 3) {
            root.key()
                    .add(add(
                            root,
                            invent.serial(invent.oneOf(List.of("id", root.noun() + " id", root.noun() + " no")))));
        } else if (style < 7) {
            // Each member of an entity has several rows, which are told apart by a period, a position or a name.
            int each = 3 + random.nextInt(10);
            Table owner = addEntity(
                    root,
                    IntStream.range(0, rows).map(row -> row / each).toArray(),
                    1 + rows / each,
                    1,
                    random.nextInt(4) > 0 ? Role.OWNER : Role.BARE_OWNER);
            root.own().removeAll(owner.key());
            root.key().addAll(owner.key());
            Attribute label = invent.label(invent.oneOf(List.of("name", invent.word())));
            int names = style == 5 ? each : rows - 3;
            root.key()
                    .add(add(
                            root,
                            switch (style) {
                                case 3 ->
                                    new Attribute("year", ColumnKind.INTEGER, row -> String.valueOf(2000 + row % each));
                                case 4 ->
                                    new Attribute(
                                            invent.oneOf(List.of("line no", "position", invent.word())),
                                            ColumnKind.INTEGER,
                                            row -> String.valueOf(1 + row % each));
                                default ->
                                    new Attribute(
                                            label.words(),
                                            ColumnKind.TEXT,
                                            row -> label.value().apply(row % names));
                            }));
        }
    }

    private Table addEntity(Table parent, int depth) {
        int size = Math.max(4, parent.size() / (3 + random.nextInt(40)));
        int[] ofParent = invent.skewed(parent.size(), size);
        return addEntity(
                parent,
                parent.members().stream().mapToInt(member -> ofParent[member]).toArray(),
                size,
                depth,
                Role.REFERENCED);
    }

    private Table addEntity(Table parent, int[] members, int size, int depth, Role role) {
        String noun = invent.word();
        Table entity = table(noun, members, size);
        int style = role == Role.ONE_TO_ONE ? 0 : usesIds ? random.nextInt(4) : 2 + random.nextInt(4);
        Attribute key = switch (style) {
            case 0, 1 -> invent.serial(noun + " id");
            case 2 -> invent.code(noun + invent.oneOf(List.of(" code", " id", " no", "")));
            case 3 -> random.nextBoolean() ? invent.code(invent.word()) : invent.serial(invent.word());
            default -> invent.label(noun + invent.oneOf(List.of("", " name")));
        };
        entity.key().add(add(entity, key));
        parent.own().addAll(entity.key());
        if (role == Role.BARE_OWNER) {
            tables.remove(entity);
            return entity;
        }
        boolean labelled = style < 4 && random.nextInt(4) > 0;
        boolean twice = style < 2 && labelled && random.nextInt(4) == 0;
        if (labelled) {
            Attribute label =
                    invent.label(noun + (key.words().equals(noun) || random.nextInt(3) > 0 || twice ? " name" : ""));
            entity.own().add(add(entity, label));
            entity.alternates().addAll(entity.own());
        }
        // An id, or a part of the row's key, needs only one plain attribute to be an entity.
        boolean oneToOne = role == Role.ONE_TO_ONE;
        boolean plain = !labelled && (style < 2 || role == Role.OWNER) && random.nextBoolean();
        String prefix = oneToOne || random.nextBoolean() ? noun + " " : "";
        if (plain) {
            Attribute kind = invent.kind(size);
            entity.own().add(add(entity, kind.named(prefix + kind.words())));
        } else {
            addAttributes(entity, (labelled ? 0 : 2) + random.nextInt(4), prefix);
        }
        if (twice) {
            enterTwice(entity);
        }
        if (style < 2 && !oneToOne && random.nextInt(8) == 0) {
            addEntity(entity, members, size, 0, Role.ONE_TO_ONE);
        }
        if (random.nextInt(8) == 0) {
            addSnapshot(parent, entity);
        }
        if (labelled && entity.own().size() > 1 && parent.size() == rows && random.nextInt(10) == 0) {
            mistypeLabel(parent, entity);
        }
        if (depth > 0 && size >= 24 && random.nextInt(3) == 0) {
            Table above = addEntity(entity, depth - 1);
            if (style >= 2 && role == Role.REFERENCED && random.nextBoolean()) {
                scopeKey(parent, entity, above);
            }
        }
        return entity;
    }

    /** Some members have been entered again under a new id. Their name is no more a key for that. */
    private void enterTwice(Table entity) {
        int every = invent.oneOf(List.of(2, 2, 3, 10));
        List<Integer> members = entity.members();
        Map<Integer, Integer> rowOf = firstRows(entity);
        for (int column : entity.own()) {
            Attribute original = columns.get(column);
            columns.set(column, new Attribute(original.words(), original.kind(), row -> {
                int member = members.get(row);
                return original.value().apply(member % every == 1 ? rowOf.getOrDefault(member - 1, row) : row);
            }));
        }
        entity.alternates().clear();
    }

    /** As with counties and states, some members have the key of one that belongs elsewhere, so the key needs both. */
    private void scopeKey(Table parent, Table entity, Table above) {
        int every = invent.oneOf(List.of(2, 3, 10));
        List<Integer> members = entity.members();
        Map<Integer, Integer> rowOf = firstRows(entity);
        IntUnaryOperator namesake = row -> {
            int other = members.get(row) % every == 1 ? rowOf.getOrDefault(members.get(row) - 1, row) : row;
            return above.members().get(other).equals(above.members().get(row)) ? row : other;
        };
        if (IntStream.range(0, rows).anyMatch(row -> namesake.applyAsInt(row) != row)) {
            Attribute key = columns.get(entity.key().get(0));
            columns.set(
                    entity.key().get(0),
                    new Attribute(key.words(), key.kind(), row -> key.value().apply(namesake.applyAsInt(row))));
            entity.key().addAll(above.key());
            entity.own().removeAll(above.key());
            parent.own().addAll(above.key());
        }
    }

    /** By member, the first row that has it. */
    private Map<Integer, Integer> firstRows(Table entity) {
        Map<Integer, Integer> rowOf = new HashMap<>();
        IntStream.range(0, rows)
                .forEach(row -> rowOf.putIfAbsent(entity.members().get(row), row));
        return rowOf;
    }

    /** The key then no longer determines the label, which must stay in the row. */
    private void mistypeLabel(Table root, Table entity) {
        int column = entity.own().remove(0);
        Attribute label = columns.get(column);
        List<Integer> members = entity.members();
        int dirty = 1 + members.subList(1, rows).indexOf(members.get(0));
        columns.set(
                column,
                new Attribute(
                        label.words(), label.kind(), row -> label.value().apply(row) + (row == dirty ? "x" : "")));
        entity.alternates().clear();
        root.own().add(column);
    }

    /** An order keeps the address or price as it was then, although none has changed yet. */
    private void addSnapshot(Table parent, Table entity) {
        String role = invent.word();
        for (int column : List.copyOf(entity.own())) {
            Attribute original = columns.get(column);
            if (!entity.alternates().contains(column) && random.nextInt(4) > 0) {
                parent.own().add(columns.size());
                columns.add(original.named(role + " " + original.words().replace(entity.noun() + " ", "")));
            }
        }
    }

    /** Facts about a pair, such as a supplier's price for a part, or a team's season. */
    private void addCombination(Table root) {
        List<Table> small = tables.stream()
                .filter(table -> table.key().size() == 1 && root.own().containsAll(table.key()))
                .toList();
        if (small.isEmpty() || random.nextInt(4) == 0) {
            return;
        }
        Table one = invent.oneOf(small);
        Table other = invent.oneOf(small);
        if (one.equals(other)) {
            int periods = 2 + random.nextInt(6);
            other = new Table(
                    "",
                    random.ints(rows, 0, periods).boxed().toList(),
                    periods,
                    new ArrayList<>(),
                    List.of(),
                    List.of());
            other.key()
                    .add(add(
                            other,
                            new Attribute(
                                    invent.oneOf(List.of("season", "month", "fiscal year")),
                                    ColumnKind.INTEGER,
                                    period -> String.valueOf(2001 + period))));
            root.own().addAll(other.key());
        }
        List<Integer> second = other.members();
        int width = other.size();
        int[] members = IntStream.range(0, rows)
                .map(row -> one.members().get(row) * width + second.get(row))
                .toArray();
        if (Arrays.stream(members).distinct().count() < rows / 2) {
            Table pair = table(invent.word(), members, one.size() * width);
            pair.key().addAll(one.key());
            pair.key().addAll(other.key());
            IntStream.range(0, 1 + random.nextInt(9))
                    .forEach(count -> pair.own().add(add(pair, invent.measure(pair.size()))));
        }
    }

    private void addAttributes(Table table, int count, String prefix) {
        for (int index = 0; index < count; index++) {
            invent.any(table.size())
                    .forEach(column -> table.own().add(add(table, column.named(prefix + column.words()))));
        }
    }

    private Table table(String noun, int[] members, int size) {
        Table table = new Table(
                noun,
                Arrays.stream(members).boxed().toList(),
                size,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
        tables.add(table);
        return table;
    }

    private int add(Table table, Attribute column) {
        boolean taken = columns.stream().anyMatch(other -> other.words().equals(column.words()));
        String words = taken ? (table.noun() + " " + column.words()).strip() : column.words();
        columns.add(new Attribute(
                words,
                column.kind(),
                row -> column.value().apply(table.members().get(row))));
        return columns.size() - 1;
    }

    private FlatSet flatSet(String name, List<Integer> order) {
        Function<List<Integer>, ColumnSet> placed =
                made -> ColumnSet.of(made.stream().mapToInt(order::indexOf));
        FlatTable table = FlatTable.of(
                name,
                order.stream()
                        .map(column -> columns.get(column).words().replace(' ', '_'))
                        .toList(),
                order.stream().map(column -> columns.get(column).kind()).toList(),
                IntStream.range(0, rows)
                        .mapToObj(row -> order.stream()
                                .map(column -> columns.get(column).value().apply(row))
                                .toArray(String[]::new)));
        List<Truth.Table> truth = tables.stream()
                .map(made -> new Truth.Table(
                        placed.apply(made.key()),
                        placed.apply(made.own()),
                        made.alternates().stream()
                                .map(column -> placed.apply(List.of(column)))
                                .toList(),
                        ColumnSet.EMPTY))
                .toList();
        ColumnSet constant =
                table.metadata().all().filter(column -> table.data().distinct(ColumnSet.of(column)) == 1);
        return new FlatSet(name, DATABASE, !usesIds, table.metadata(), table.data(), new Truth(truth, constant));
    }
}
