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

    /** Refuses a split for which the proved design has no table, and a place that it cannot give. */
    void requireMet(UserConstraints constraints, Decomposition decomposition) {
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
        for (ColumnSet key : constraints.splits()) {
            if (decomposition.parts().stream()
                    .skip(1)
                    .noneMatch(part -> part.key().equals(key))) {
                throw whyNot(
                        key,
                        metadata.all()
                                .without(key)
                                .without(decomposition.root().key())
                                .without(ColumnSet.of(constraints.homes().keySet())));
            }
        }
    }

    private UnjoinException whyNot(ColumnSet key, ColumnSet movable) {
        Observations data = context.observations();
        Optional<ColumnSet> closest = movable.stream()
                .mapToObj(ColumnSet::of)
                .filter(column -> data.distinct(column) > 1)
                .min(Comparator.comparingDouble(column ->
                        (double) data.violatingRows(key, column) / data.violatingRows(ColumnSet.EMPTY, column)));
        if (closest.isEmpty() || counts.determines(key, closest.get())) {
            return Message.of(
                            "Cannot split by " + metadata.label(key)
                                    + ": it is the key of the row, or what it determines is kept or taken by another split. Drop this ",
                            Option.SPLIT,
                            ".")
                    .failure(ErrorCode.INVALID_OPTION);
        }
        return refusal(key, closest.get());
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
