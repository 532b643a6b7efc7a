package dev.unjoin.analyzer.internal.advice;

import dev.unjoin.analyzer.internal.design.Alternative;
import dev.unjoin.analyzer.internal.design.Design;
import dev.unjoin.analyzer.internal.design.Designer;
import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.CloseCall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the decisions of a design whose second-best answer is close, and words them. */
public final class CloseCalls {
    /** At this margin the other answer is right about once in ten times. */
    static final double CLOSE = 2.2;

    private static final int MOST = 5;
    private static final int NAMED_COLUMNS = 6;

    private final TableMetadata metadata;
    private final List<String> tableNames;

    public CloseCalls(TableMetadata metadata, List<String> tableNames) {
        this.metadata = metadata;
        this.tableNames = tableNames;
    }

    /** Those that are likeliest to put the most columns right, each about other columns. */
    public static List<Alternative> choose(Designer designer, Design design) {
        Evidence evidence = design.home(0).evidence();
        List<Alternative> close = Stream.concat(
                        designer.tableAlternatives(design, CLOSE), designer.columnAlternatives(design))
                .filter(other -> other.margin() < CLOSE && hasOption(other) && !keysOnMeasure(other, evidence))
                .sorted(Comparator.comparingDouble(other -> -other.chance()
                        * Math.sqrt(evidence.varying(other.moved()).size())))
                .toList();
        List<Alternative> chosen = new ArrayList<>();
        ColumnSet covered = ColumnSet.EMPTY;
        for (Alternative other : close) {
            ColumnSet moved = evidence.varying(other.moved());
            if (chosen.size() < MOST && 2 * moved.without(covered).size() > moved.size()) {
                chosen.add(other);
                // Another key for a table leaves open where its columns go.
                covered = other.kind() == Alternative.Kind.ROW_KEY || other.kind() == Alternative.Kind.OTHER_KEY
                        ? covered
                        : covered.with(moved);
            }
        }
        return chosen;
    }

    private static boolean keysOnMeasure(Alternative alternative, Evidence evidence) {
        Design other = alternative.other();
        ColumnSet key = alternative.kind() == Alternative.Kind.ROW_KEY
                ? other.key(0)
                : alternative.added().map(other::key).orElse(ColumnSet.EMPTY);
        return key.any(column -> evidence.traits(column).isMeasure());
    }

    /** No option asks for a generated key. */
    private static boolean hasOption(Alternative other) {
        return other.kind() != Alternative.Kind.ROW_KEY || !other.other().key(0).isEmpty();
    }

    /** What the user must ask for to get the other answer. */
    public static UserConstraints constraints(Alternative alternative) {
        Design chosen = alternative.chosen();
        Design other = alternative.other();
        UserConstraints none = UserConstraints.NONE;
        return switch (alternative.kind()) {
            case ROW_KEY -> new UserConstraints(other.key(0), List.of(), List.of(), Map.of());
            case DROPS_TABLE ->
                new UserConstraints(
                        ColumnSet.EMPTY,
                        List.of(),
                        List.of(chosen.key(alternative.dropped().orElseThrow())),
                        Map.of());
            case OTHER_KEY ->
                new UserConstraints(
                                ColumnSet.EMPTY,
                                List.of(),
                                List.of(chosen.key(alternative.dropped().orElseThrow())),
                                Map.of())
                        .withHomes(homes(
                                other,
                                alternative.added().orElseThrow(),
                                firmest(other, alternative.added().orElseThrow())));
            case ADDS_TABLE ->
                none.withHomes(homes(
                        other,
                        alternative.added().orElseThrow(),
                        firmest(other, alternative.added().orElseThrow())));
            case MOVES_COLUMNS -> {
                int table = other.tableOf(alternative.moved().first());
                yield none.withHomes(
                        homes(other, table, alternative.moved().filter(column -> other.tableOf(column) == table)));
            }
        };
    }

    /** One column is enough to ask for a table. The others follow by their scores. */
    private static ColumnSet firmest(Design design, int table) {
        Evidence evidence = design.home(table).evidence();
        return ColumnSet.of(
                Collections.max(design.columns(table).toList(), Comparator.comparingLong(evidence::values)));
    }

    private static Map<Integer, ColumnSet> homes(Design design, int table, ColumnSet columns) {
        return columns.toList().stream()
                .collect(Collectors.toMap(
                        Function.identity(), column -> design.home(table).grain()));
    }

    public CloseCall word(Alternative alternative) {
        Design chosen = alternative.chosen();
        Design other = alternative.other();
        ColumnSet moved = alternative.moved();
        List<String> texts = switch (alternative.kind()) {
            case ROW_KEY -> keyQuestion(0, chosen.key(0), other.key(0));
            case OTHER_KEY -> {
                int table = alternative.dropped().orElseThrow();
                yield keyQuestion(
                        table, chosen.key(table), other.key(alternative.added().orElseThrow()));
            }
            case DROPS_TABLE -> {
                int table = alternative.dropped().orElseThrow();
                yield List.of(
                        "Is " + tableNames.get(table) + " a table of its own?",
                        "yes, keyed by " + metadata.label(chosen.key(table)),
                        "no, with " + some(chosen.columns(table)) + " in "
                                + name(chosen, other, chosen.columns(table).first()));
            }
            case ADDS_TABLE -> {
                int table = alternative.added().orElseThrow();
                yield List.of(
                        "Is " + metadata.label(other.key(table)) + " the key of a table?",
                        "no",
                        "yes, with " + some(other.columns(table)));
            }
            case MOVES_COLUMNS ->
                List.of(
                        "Which table has " + some(moved) + "?",
                        name(chosen, chosen, moved.first()),
                        name(chosen, other, moved.first()));
        };
        Message option = option(constraints(alternative));
        return new CloseCall(texts.get(0), texts.get(1), texts.get(2), metadata.names(moved), option::in);
    }

    private List<String> keyQuestion(int table, ColumnSet key, ColumnSet other) {
        return List.of(
                "What is the key of " + tableNames.get(table) + "?",
                key.isEmpty() ? "a generated one" : metadata.label(key),
                metadata.label(other));
    }

    /** The name, in the chosen design, of the table that has the column in {@code design}. */
    private String name(Design chosen, Design design, int column) {
        int table = design.tableOf(column);
        return tableNames.get(table == 0 ? 0 : 1 + chosen.outline().keys().indexOf(design.key(table)));
    }

    private String some(ColumnSet columns) {
        return Words.some(metadata.names(columns), NAMED_COLUMNS);
    }

    private Message option(UserConstraints asked) {
        List<Message> options = new ArrayList<>();
        if (!asked.key().isEmpty()) {
            options.add(Option.KEY.setTo(typed(asked.key())));
        }
        asked.merges().forEach(key -> options.add(Option.MERGE.setTo(typed(key))));
        asked.homes().values().stream().findAny().ifPresent(home -> {
            String columns = typed(ColumnSet.of(asked.homes().keySet()));
            options.add(home.isEmpty() ? Option.KEEP.setTo(columns) : Option.PLACE.setTo(columns + "=" + typed(home)));
        });
        return spelling -> options.stream().map(part -> part.in(spelling)).collect(Collectors.joining(" "));
    }

    private String typed(ColumnSet columns) {
        return Words.typed(metadata.names(columns));
    }
}
