package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.design.UserConstraints;
import dev.unjoin.analyzer.internal.evidence.Tolerance;
import dev.unjoin.analyzer.internal.probe.Counts;
import dev.unjoin.analyzer.internal.probe.Observations;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.relation.Decomposition;
import dev.unjoin.analyzer.internal.relation.TableMetadata;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Proves what the user asked for before anything is built on it, and refuses what the data contradicts. */
final class UserConstraintChecker {
    private static final double MOST_UNEXPLAINED = 0.25;

    private final AnalysisContext context;
    private final TableMetadata metadata;
    private final Counts counts;

    UserConstraintChecker(AnalysisContext context) {
        this.context = context;
        this.metadata = context.metadata();
        this.counts = context.counts();
    }

    UserConstraints check() {
        Options options = context.options();
        ColumnSet key = metadata.set(options.key());
        if (!key.isEmpty() && !context.prover().isUnique(key)) {
            throw Message.of(
                            context.refusals().notUnique(key) + "\nAdd a column to ",
                            Option.KEY,
                            ", or leave it out to have one found.")
                    .failure(ErrorCode.KEY_NOT_UNIQUE);
        }
        Map<Integer, ColumnSet> homes = new HashMap<>();
        options.places()
                .forEach((column, home) ->
                        homes.put(metadata.set(List.of(column)).first(), metadata.set(home)));
        homes.forEach(this::requireDetermined);
        metadata.set(options.keep()).forEach(column -> homes.put(column, ColumnSet.EMPTY));
        return new UserConstraints(
                key,
                options.splits().stream().map(this::determinant).toList(),
                options.merges().stream().map(metadata::set).toList(),
                homes);
    }

    private void requireDetermined(int column, ColumnSet key) {
        if (counts.violatingRows(key, ColumnSet.of(column)) > context.options().epsilon() * counts.rows()) {
            throw refusal(key, ColumnSet.of(column));
        }
    }

    /** In {@code zip,city} the city is a dependent, not a part of the key. */
    private ColumnSet determinant(List<String> names) {
        ColumnSet key = metadata.set(names);
        for (int index = names.size() - 1; index > 0; index--) {
            ColumnSet column = metadata.set(names.subList(index, index + 1));
            ColumnSet before = metadata.set(names.subList(0, index));
            long violating = counts.violatingRows(before, column);
            if (violating <= context.options().epsilon() * counts.rows()) {
                key = key.without(column);
            } else if (Tolerance.isNear(violating, counts.rows() - counts.distinct(before))) {
                throw refusal(before, column);
            }
        }
        return key.isEmpty() ? metadata.set(names) : key;
    }

    /** Asks for a design in which the columns to unnest are together and in no key, unless that has been tried. */
    UserConstraints gathering(UserConstraints constraints, Map<Integer, ColumnSet> homes) {
        UserConstraints stricter = constraints.gathering(homes);
        if (stricter.equals(constraints)) {
            throw Message.of(
                            "Cannot unnest " + Words.some(metadata.names(ColumnSet.of(homes.keySet())), 3)
                                    + ": a declared or given key holds one of them, or they are placed in different tables. Give another ",
                            Option.KEY,
                            ", or drop this ",
                            Option.UNNEST,
                            ".")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        return stricter;
    }

    /** Refuses a place that the design cannot give. */
    void requirePlaced(UserConstraints constraints, Decomposition decomposition) {
        constraints.homes().forEach((column, key) -> {
            if (!key.isEmpty()
                    && decomposition.parts().stream()
                            .noneMatch(part ->
                                    part.key().equals(key) && part.columns().contains(column))) {
                throw Message.of(
                                "Cannot place " + metadata.label(ColumnSet.of(column)) + " under " + metadata.label(key)
                                        + ": it is part of that key, or of one that is needed further up. Drop this ",
                                Option.PLACE,
                                ".")
                        .failure(ErrorCode.INVALID_OPTION);
            }
        });
    }

    /** Gives a lookup table to each split column that determines nothing, and refuses any other split that has no table. */
    Decomposition withLookups(UserConstraints constraints, Decomposition decomposition) {
        Decomposition all = decomposition;
        for (ColumnSet key : constraints.splits()) {
            if (all.parts().stream().skip(1).noneMatch(part -> part.key().equals(key))) {
                requireLookup(
                        key,
                        metadata.all()
                                .without(key)
                                .without(decomposition.root().key())
                                .without(ColumnSet.of(constraints.homes().keySet())));
                all = all.withLookup(key);
            }
        }
        return all;
    }

    /** Where a few rows keep a column from depending on the key, those are what the user needs to see. */
    private void requireLookup(ColumnSet key, ColumnSet movable) {
        Observations data = context.observations();
        long repeats = counts.rows() - counts.distinct(key);
        Optional<ColumnSet> closest = movable.stream()
                .mapToObj(ColumnSet::of)
                .filter(column -> data.distinct(column) > 1 && !data.determines(key, column))
                .min(Comparator.comparingDouble(column -> unexplained(key, column)));
        boolean near = closest.filter(column -> unexplained(key, column) <= MOST_UNEXPLAINED
                        && Tolerance.isNear(counts.violatingRows(key, column), repeats))
                .isPresent();
        if (closest.isPresent() && (near || key.size() > 1)) {
            throw refusal(key, closest.get());
        }
        if (repeats == 0 || key.size() > 1) {
            throw Message.of(
                            "Cannot split by " + metadata.label(key)
                                    + ": it is a key of the row, or what it determines is kept or taken by another split. Drop this ",
                            Option.SPLIT,
                            ".")
                    .failure(ErrorCode.INVALID_OPTION);
        }
    }

    /** The rows against the dependency, as a share of those that differ from the column's usual value. */
    private double unexplained(ColumnSet key, ColumnSet column) {
        Observations data = context.observations();
        return (double) data.violatingRows(key, column) / data.violatingRows(ColumnSet.EMPTY, column);
    }

    private UnjoinException refusal(ColumnSet key, ColumnSet column) {
        return Message.of(
                        "Cannot split by " + metadata.label(key) + ". "
                                + context.refusals().notDetermined(key, column)
                                + "\nRepair these rows, or allow for them with ",
                        Option.EPSILON,
                        ".")
                .failure(ErrorCode.DESIGN_CONTRADICTED);
    }
}
