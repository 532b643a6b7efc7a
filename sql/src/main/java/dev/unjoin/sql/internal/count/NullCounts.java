package dev.unjoin.sql.internal.count;

import dev.unjoin.analyzer.internal.probe.BudgetExceeded;
import dev.unjoin.analyzer.internal.relation.ColumnSet;
import dev.unjoin.spi.Equality;
import dev.unjoin.sql.internal.session.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.impl.DSL;

/**
 * The exact number of rows of a relation and of NULLs in its columns, from one scan.
 *
 * @param unfinished the budget that ran out before the scan ended, which leaves all counts at zero
 */
public record NullCounts(long rows, List<Long> nulls, Optional<BudgetExceeded> unfinished) {
    public NullCounts(long rows, List<Long> nulls) {
        this(rows, nulls, Optional.empty());
    }

    public static NullCounts unfinished(Relation relation, BudgetExceeded spent) {
        return new NullCounts(0, Collections.nCopies(relation.columns().size(), 0L), Optional.of(spent));
    }

    /** The counts, and the values of other aggregates from the same scan. An aggregate that is NULL reads as 0. */
    public record Scan(NullCounts counts, List<Double> aggregates) {}

    /** Counts all columns. */
    public static NullCounts take(Session session, Relation relation) {
        List<NullCounts> parts = batches(relation, 0).stream()
                .map(columns -> scan(session, "counting rows", relation, columns, List.of())
                        .counts())
                .toList();
        return new NullCounts(
                parts.isEmpty() ? 0 : parts.get(parts.size() - 1).rows(),
                parts.stream().flatMap(part -> part.nulls().stream()).toList());
    }

    /** The columns in groups that each fit one select list, with so many other aggregates for each column. */
    public static List<ColumnSet> batches(Relation relation, int aggregatesPerColumn) {
        int size = (relation.dialect().maxSelectList() - 1) / (1 + aggregatesPerColumn);
        int width = relation.columns().size();
        return IntStream.iterate(0, start -> start < width, start -> start + size)
                .mapToObj(start -> ColumnSet.of(IntStream.range(start, Math.min(start + size, width))))
                .toList();
    }

    /** Counts the given columns, and computes other aggregates in the same statement. */
    public static Scan scan(
            Session session, String purpose, Relation relation, ColumnSet columns, List<Field<?>> aggregates) {
        Select<?> query = DSL.select(DSL.count())
                .select(columns.stream()
                        .mapToObj(column -> present(relation, column))
                        .toList())
                .select(aggregates)
                .from(relation.table())
                .where(relation.condition());
        return session.aggregate(purpose, query, row -> {
            row.next();
            int position = 1;
            long rows = row.getLong(position++);
            List<Long> nulls = new ArrayList<>();
            while (nulls.size() < columns.size()) {
                nulls.add(rows - row.getLong(position++));
            }
            List<Double> values = new ArrayList<>();
            while (values.size() < aggregates.size()) {
                values.add(row.getDouble(position++));
            }
            return new Scan(new NullCounts(rows, nulls), values);
        });
    }

    private static Field<?> present(Relation relation, int column) {
        Field<?> value = relation.plain(column);
        // Some engines refuse to count large objects, and those are among the types of unknown equality.
        boolean countable = relation.columns().get(column).equality() != Equality.UNKNOWN;
        return DSL.count(countable ? value : DSL.when(value.isNotNull(), DSL.one()));
    }

    /** Throws the budget that ran out, if one did. */
    public void requireFinished() {
        if (unfinished.isPresent()) {
            throw unfinished.get();
        }
    }

    public ColumnSet nullable() {
        return ColumnSet.all(nulls.size()).filter(column -> nulls.get(column) > 0);
    }
}
