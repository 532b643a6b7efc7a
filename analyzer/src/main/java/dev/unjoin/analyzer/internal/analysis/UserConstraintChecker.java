package dev.unjoin.analyzer.internal.analysis;

import dev.unjoin.analyzer.internal.design.Leads;
import dev.unjoin.analyzer.internal.design.UserConstraints;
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
import java.util.List;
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
        return new UserConstraints(
                key, options.splits().stream().map(this::determinant).toList(), metadata.set(options.keep()), options);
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
            } else if (Leads.isNear(violating, counts.rows() - counts.distinct(before))) {
                throw refusal(before, column);
            }
        }
        return key.isEmpty() ? metadata.set(names) : key;
    }

    /** Refuses a split for which the proved decomposition has no table. */
    void requireSplits(UserConstraints constraints, Decomposition decomposition) {
        for (ColumnSet key : constraints.splits()) {
            if (decomposition.parts().stream()
                    .skip(1)
                    .noneMatch(part -> part.key().equals(key))) {
                throw whyNot(
                        key,
                        metadata.all()
                                .without(key)
                                .without(decomposition.root().key())
                                .without(constraints.keep()));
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
