package dev.unjoin.analyzer.internal.signal;

import dev.unjoin.analyzer.internal.evidence.ColumnTraits;
import dev.unjoin.analyzer.internal.evidence.Evidence;
import dev.unjoin.analyzer.internal.names.Name;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.analyzer.internal.score.Scales;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The choice to keep one column in one table. */
public record Placement(Home home, int column) {
    Evidence evidence() {
        return home.evidence();
    }

    ColumnTraits traits() {
        return evidence().traits(column);
    }

    Name name() {
        return evidence().name(column);
    }

    /** The best match of the column's name with that of a column of the key. */
    double againstKey(ToDoubleFunction<Name> match) {
        return Scales.most(
                home.namingKey(), part -> match.applyAsDouble(evidence().name(part)));
    }

    /** The share of these columns that the table cannot hold. */
    double outside(ColumnSet columns) {
        return Scales.share(
                evidence().varying(columns), other -> !home.closure().contains(other));
    }

    /** How nearly these columns, all of which the table can hold, tell its rows apart. */
    double identifying(ColumnSet columns) {
        return home.closure().containsAll(columns) ? Scales.most(columns, home::fineness) : 0;
    }

    /** The unbroken run of columns around this one that the table can hold. */
    ColumnSet run() {
        int start = column;
        while (start > 0 && home.closure().contains(start - 1)) {
            start--;
        }
        return ColumnSet.of(IntStream.iterate(start, home.closure()::contains, next -> next + 1));
    }
}
