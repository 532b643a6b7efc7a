package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.design.Alternative;
import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.score.SignalGroup;
import dev.unjoin.analyzer.internal.score.Term;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Breaks the scores behind a design down by signal. */
public final class Explanations {
    private static final double LEAST_POINTS = 0.1;
    private static final int MOST_REASONS = 10;
    private static final int REASONS_IN_EVIDENCE = 2;

    private final Designer designer;
    private final Design design;
    private final TableMetadata metadata;
    private final List<String> tableNames;

    public Explanations(Designer designer, Design design, List<String> tableNames) {
        this.designer = designer;
        this.design = design;
        this.metadata = design.home(0).evidence().metadata();
        this.tableNames = tableNames;
    }

    /** A sentence on what speaks most for an entity, beyond its counts. */
    public static List<String> evidence(Design design, int table) {
        List<String> strongest = reasons(List.of(design.tableTerm(table)), List.of()).stream()
                .filter(reason -> reason.points() > 0)
                .limit(REASONS_IN_EVIDENCE)
                .map(Explanation.Reason::description)
                .toList();
        return strongest.isEmpty()
                ? List.of()
                : List.of("It looks like an entity: " + String.join("; ", strongest) + ".");
    }

    public List<Explanation> ofAllTables() {
        return IntStream.range(0, design.size()).mapToObj(this::ofTable).toList();
    }

    /** Empty when no table or column has this name, in any letter case. */
    public List<Explanation> of(String name) {
        return Stream.concat(
                        IntStream.range(0, design.size())
                                .filter(table -> tableNames.get(table).equalsIgnoreCase(name))
                                .mapToObj(this::ofTable),
                        metadata.all().toList().stream()
                                .filter(column -> label(column).equalsIgnoreCase(name))
                                .flatMap(this::ofColumn))
                .toList();
    }

    private Explanation ofTable(int table) {
        ColumnSet key = design.key(table);
        String keyed = key.isEmpty() ? "gets a generated key" : "is keyed by " + metadata.label(key);
        return explanation(
                tableNames.get(table),
                "Table " + tableNames.get(table) + " " + keyed + ".",
                List.of(design.tableTerm(table)),
                List.of());
    }

    private Stream<Explanation> ofColumn(int column) {
        ColumnSet self = ColumnSet.of(column);
        Stream<Explanation> keyed = IntStream.range(0, design.size())
                .filter(table -> design.key(table).contains(column))
                .mapToObj(this::ofTable);
        Stream<Explanation> rejected = designer
                .tableAlternatives(design, self)
                .filter(other -> other.added().isPresent())
                .min(Comparator.comparingDouble(Alternative::margin))
                .map(other -> explanation(
                        label(column),
                        label(column) + " is the key of no table, although it determines "
                                + Words.some(
                                        metadata.names(other.other()
                                                .columns(other.added().orElseThrow())),
                                        4) + ".",
                        design.tableTerms(),
                        other.other().tableTerms()))
                .stream();
        Stream<Explanation> placed = design.key(0).contains(column) ? Stream.empty() : Stream.of(ofPlace(column));
        return Stream.of(placed, keyed, rejected).flatMap(Function.identity());
    }

    private Explanation ofPlace(int column) {
        String place = label(column) + " is in " + tableNames.get(design.tableOf(column));
        return design.otherPlaces(column).stream()
                .max(Comparator.comparingDouble(Design::placementScore))
                .map(other -> explanation(
                        label(column),
                        place + " rather than in " + tableNames.get(other.tableOf(column)) + ".",
                        design.columnTerms(),
                        other.columnTerms()))
                .orElse(new Explanation(
                        label(column), place + ". No other table of the design can hold it.", 0, List.of()));
    }

    private static Explanation explanation(String subject, String decision, List<Term<?>> chosen, List<Term<?>> other) {
        double score = chosen.stream().mapToDouble(Term::score).sum()
                - other.stream().mapToDouble(Term::score).sum();
        return new Explanation(subject, decision, score, reasons(chosen, other));
    }

    /** By signal, the points of the chosen terms less those of the others, the weightiest first. */
    private static List<Explanation.Reason> reasons(List<Term<?>> chosen, List<Term<?>> other) {
        Map<String, Explanation.Reason> reasons = new LinkedHashMap<>();
        chosen.stream().filter(term -> !other.contains(term)).forEach(term -> add(term, 1, reasons));
        other.stream().filter(term -> !chosen.contains(term)).forEach(term -> add(term, -1, reasons));
        return reasons.values().stream()
                .filter(reason -> Math.abs(reason.points()) >= LEAST_POINTS)
                .sorted(Comparator.comparingDouble(reason -> -Math.abs(reason.points())))
                .limit(MOST_REASONS)
                .toList();
    }

    private static void add(Term<?> term, int sign, Map<String, Explanation.Reason> reasons) {
        SignalGroup<?> group = term.model().group();
        List<String> keys = group.keys();
        double[] values = term.measure();
        for (int signal = 0; signal < values.length; signal++) {
            reasons.merge(
                    keys.get(signal),
                    new Explanation.Reason(
                            keys.get(signal),
                            (sign < 0 && values[signal] != 0 ? "otherwise " : "")
                                    + group.signals().get(signal).description(),
                            sign * values[signal] * term.model().weight(signal)),
                    (one, more) -> new Explanation.Reason(
                            one.signal(),
                            Math.abs(one.points()) >= Math.abs(more.points()) ? one.description() : more.description(),
                            one.points() + more.points()));
        }
    }

    private String label(int column) {
        return metadata.label(ColumnSet.of(column));
    }
}
