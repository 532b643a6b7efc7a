package dev.unjoin.analyzer.internal;

import dev.unjoin.analyzer.internal.design.Leads;
import dev.unjoin.analyzer.internal.design.Wishes;
import dev.unjoin.model.Options;
import dev.unjoin.model.UnjoinException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Proves what the user asked for before anything is built on it, and refuses what the data contradicts. */
final class WishChecker {
    private final Inquiry inquiry;
    private final Subject subject;
    private final Counts counts;

    WishChecker(Inquiry inquiry) {
        this.inquiry = inquiry;
        this.subject = inquiry.subject();
        this.counts = inquiry.counts();
    }

    Wishes check() {
        Options options = inquiry.options();
        ColumnSet key = subject.set(options.key());
        if (!key.isEmpty() && !inquiry.prover().isUnique(key)) {
            throw UnjoinException.checkFailed(
                    inquiry.refusals().notUnique(key) + "\nAdd a column to --key, or leave it out to have one found.");
        }
        return new Wishes(
                key, options.splits().stream().map(this::determinant).toList(), subject.set(options.keep()), options);
    }

    /** In {@code zip,city} the city is a dependent, not a part of the key. */
    private ColumnSet determinant(List<String> names) {
        ColumnSet key = subject.set(names);
        for (int index = names.size() - 1; index > 0; index--) {
            ColumnSet column = subject.set(names.subList(index, index + 1));
            ColumnSet before = subject.set(names.subList(0, index));
            long violating = counts.violatingRows(before, column);
            if (violating <= inquiry.options().epsilon() * counts.rows()) {
                key = key.without(column);
            } else if (Leads.isNear(violating, counts.rows() - counts.distinct(before))) {
                throw refusal(before, column);
            }
        }
        return key.isEmpty() ? subject.set(names) : key;
    }

    /** Refuses a split for which the proved layout has no table. */
    void requireSplits(Wishes wishes, Layout layout) {
        for (ColumnSet key : wishes.splits()) {
            if (layout.parts().stream().skip(1).noneMatch(part -> part.key().equals(key))) {
                throw whyNot(
                        key,
                        subject.all().without(key).without(layout.root().key()).without(wishes.keep()));
            }
        }
    }

    private UnjoinException whyNot(ColumnSet key, ColumnSet movable) {
        Observations data = inquiry.observations();
        Optional<ColumnSet> closest = movable.stream()
                .mapToObj(ColumnSet::of)
                .filter(column -> data.distinct(column) > 1)
                .min(Comparator.comparingDouble(column ->
                        (double) data.violatingRows(key, column) / data.violatingRows(ColumnSet.EMPTY, column)));
        if (closest.isEmpty() || counts.determines(key, closest.get())) {
            return UnjoinException.input(
                    "Cannot split by " + subject.label(key)
                            + ": it is the key of the row, or what it determines is kept or taken by another split. Drop this --split.");
        }
        return refusal(key, closest.get());
    }

    private UnjoinException refusal(ColumnSet key, ColumnSet column) {
        return UnjoinException.checkFailed("Cannot split by " + subject.label(key) + ". "
                + inquiry.refusals().notDetermined(key, column)
                + "\nRepair these rows, or allow for them with --epsilon.");
    }
}
