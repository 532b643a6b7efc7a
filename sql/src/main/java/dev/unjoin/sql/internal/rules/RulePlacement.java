package dev.unjoin.sql.internal.rules;

import dev.unjoin.sql.internal.ddl.PhysicalDesign;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which of the new tables takes each rule. A key column is in several: its own, and those that refer to it. */
public final class RulePlacement {
    private static final Set<Rule.Kind> SORTING = Set.of(Rule.Kind.KEY, Rule.Kind.INDEX, Rule.Kind.SORTED_INDEX);

    private static final Set<Rule.Kind> INDEXES =
            Set.of(Rule.Kind.INDEX, Rule.Kind.SORTED_INDEX, Rule.Kind.UNSORTED_INDEX);

    private final PhysicalDesign design;
    private final List<PhysicalTable> tables;
    private final List<Placed> placed = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    record Placed(Rule rule, PhysicalTable table) {}

    public RulePlacement(List<Rule> rules, PhysicalDesign design) {
        this.design = design;
        this.tables = design.parts();
        rules.forEach(this::place);
    }

    /** The first table in which these source columns are a primary key, or unique. */
    public Optional<PhysicalTable> keyedBy(List<String> columns) {
        return tables.stream()
                .filter(table -> isKeyAlready(table, columns)
                        || in(table, Set.of(Rule.Kind.KEY)).anyMatch(key -> same(key.columns(), columns)))
                .findFirst();
    }

    /** Whether an index of the source's, on more than the key, gives this table's rows in order. */
    public boolean hasSortedIndex(PhysicalTable table) {
        return in(table, SORTING).findAny().isPresent();
    }

    /** Whether an index of the source's serves look-ups by these columns. */
    public boolean hasIndexOn(PhysicalTable table, List<String> columns) {
        return in(table, Set.of(Rule.Kind.KEY, Rule.Kind.INDEX))
                .anyMatch(index -> startsWith(index.columns(), columns));
    }

    List<Placed> placed() {
        return List.copyOf(placed);
    }

    /** One line for each rule that no table takes, or that means less than it did. */
    List<String> remarks() {
        return List.copyOf(remarks);
    }

    private Stream<Rule> in(PhysicalTable table, Set<Rule.Kind> kinds) {
        return placed.stream()
                .filter(other -> other.table().name().equals(table.name())
                        && kinds.contains(other.rule().kind()))
                .map(Placed::rule);
    }

    private void place(Rule rule) {
        // A rule of one role would bind the others too, or hold for them only by luck. A plain index binds nothing.
        List<PhysicalTable> all = holders(rule.columns());
        List<PhysicalTable> holders = all.stream()
                .filter(table -> design.shared(table).isEmpty() || INDEXES.contains(rule.kind()))
                .toList();
        if (holders.isEmpty()) {
            String outcome = rule.kind() == Rule.Kind.GENERATED ? ", so it is a plain column with the same values" : "";
            remark(
                    rule,
                    (all.isEmpty()
                                    ? "no new table has all its columns (" + whereabouts(rule) + ")"
                                    : "it would bind every role of "
                                            + all.get(0).name().name() + ", unless those are kept apart")
                            + outcome);
            return;
        }
        PhysicalTable first = holders.get(0);
        PhysicalTable last = holders.get(holders.size() - 1);
        List<PhysicalTable> chosen = switch (rule.kind()) {
            case DEFAULT, CHECK -> holders;
            case SEQUENCE, FOREIGN_KEY -> List.of(last);
            case GENERATED -> outsideKeys(rule, holders);
            case KEY -> isKeyAlready(first, rule.columns()) ? List.of() : List.of(first);
            case INDEX -> startsWith(first.primaryKey(), rule.columns()) ? List.of() : List.of(first);
            case UNIQUE, SORTED_INDEX, UNSORTED_INDEX, CASCADING_FOREIGN_KEY, TABLE -> List.of(first);
        };
        chosen.stream()
                .filter(table -> !hasSameIndex(table, rule))
                .forEach(table -> placed.add(new Placed(rule, table)));
        remarkIfWeaker(rule, first);
    }

    /** Two roles may each have had an index on what is now one column. */
    private boolean hasSameIndex(PhysicalTable table, Rule rule) {
        return rule.kind() == Rule.Kind.INDEX
                && placed.stream()
                        .anyMatch(other -> other.rule().kind() == Rule.Kind.INDEX
                                && other.table().name().equals(table.name())
                                && !other.table()
                                        .design()
                                        .name()
                                        .equals(table.design().name())
                                && other.table().namesOf(other.rule().columns()).equals(table.namesOf(rule.columns())));
    }

    /** Few engines let a generated column be part of a key. */
    private List<PhysicalTable> outsideKeys(Rule rule, List<PhysicalTable> holders) {
        List<PhysicalTable> free = holders.stream()
                .filter(table -> !table.isKeyColumn(rule.columns().get(0)))
                .toList();
        if (free.isEmpty()) {
            remark(rule, "it is part of a key now, so it is a plain column with the same values");
        }
        return free;
    }

    private void remarkIfWeaker(Rule rule, PhysicalTable table) {
        String name = table.name().name();
        boolean entity = !table.name().equals(tables.get(0).name());
        if (entity && (rule.kind() == Rule.Kind.KEY || rule.kind() == Rule.Kind.UNIQUE)) {
            remark(rule, "it holds among the rows of " + name + ", but several rows can refer to one of those");
        }
        if (rule.kind() == Rule.Kind.CASCADING_FOREIGN_KEY && entity) {
            remark(
                    rule,
                    "it moves to " + name + ", and a cascade that reaches a row there fails while others refer to it");
        }
    }

    private List<PhysicalTable> holders(List<String> columns) {
        return tables.stream()
                .filter(table -> table.columnNames().containsAll(columns)
                        && columns.stream()
                                .allMatch(column ->
                                        design.childWith(table, column).isEmpty()))
                .toList();
    }

    private String whereabouts(Rule rule) {
        return rule.columns().stream()
                .map(column -> holders(List.of(column)).stream()
                        .findFirst()
                        .map(table -> table.name().name() + "." + table.nameOf(column))
                        .orElse(
                                design.children().stream()
                                                .anyMatch(child ->
                                                        child.nested().columns().contains(column))
                                        ? column + " is unnested"
                                        : column))
                .collect(Collectors.joining(", "));
    }

    private void remark(Rule rule, String reason) {
        remarks.add(rule.description() + ": " + reason);
    }

    private static boolean isKeyAlready(PhysicalTable table, List<String> columns) {
        return same(table.primaryKey(), columns) || same(table.unique(), columns);
    }

    private static boolean same(List<String> one, List<String> other) {
        return Set.copyOf(one).equals(Set.copyOf(other));
    }

    private static boolean startsWith(List<String> index, List<String> columns) {
        return Collections.indexOfSubList(index, columns) == 0;
    }
}
