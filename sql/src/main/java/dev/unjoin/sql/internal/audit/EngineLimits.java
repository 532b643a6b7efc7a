package dev.unjoin.sql.internal.audit;

import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceColumn;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Why an engine cannot add a constraint to a table that exists. */
record EngineLimits(Dialect dialect) {
    Optional<String> onKey(List<SourceColumn> columns) {
        if (dialect.migrations().keys() == MigrationDialect.Keys.NOT_ENFORCED) {
            return Optional.of(dialect.name() + " enforces no keys.");
        }
        boolean possible = columns.stream().noneMatch(column -> column.equality() == Equality.NONE)
                && dialect.migrations().canBeKey(columns);
        return possible
                ? Optional.empty()
                : Optional.of(dialect.name() + " cannot make a key of " + types(columns) + ".");
    }

    Optional<String> onReference(List<SourceColumn> from, List<SourceColumn> to) {
        if (!dialect.constraints().addsForeignKeys()) {
            return Optional.of(dialect.name() + " cannot add a foreign key to a table that exists.");
        }
        boolean alike = IntStream.range(0, from.size())
                .allMatch(index -> dialect.constraints().canRefer(from.get(index), to.get(index)));
        return onKey(from)
                .or(() -> alike
                        ? Optional.empty()
                        : Optional.of("A foreign key cannot join these types or collations, " + types(from) + " and "
                                + types(to) + "."));
    }

    private static String types(List<SourceColumn> columns) {
        return Words.columns(columns.stream().map(SourceColumn::declaredType).toList());
    }
}
