package dev.unjoin.analyzer.internal.audit;

import dev.unjoin.analyzer.internal.audit.Finding.Kind;
import dev.unjoin.analyzer.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The findings that a table's counts alone show. */
record ProfileFindings(FindingSql sql, TableProfile table) {
    /** In fewer rows a column is constant by chance. */
    private static final int FEWEST_ROWS_FOR_CONSTANT = 10;

    List<Finding> list(long duplicateRows) {
        return Stream.concat(
                        duplicateRows > 0 ? Stream.of(ofDuplicates(duplicateRows)) : Stream.empty(),
                        table.columns().stream().flatMap(column -> ofColumn(column).stream()))
                .toList();
    }

    private Finding ofDuplicates(long rows) {
        Endpoint all = new Endpoint(
                table.name(), table.columns().stream().map(ColumnProfile::name).toList());
        return Finding.ofRows(
                Kind.DUPLICATE_ROWS,
                Priority.FAULT,
                new Endpoint(table.name(), List.of()),
                rows,
                table.name() + " has " + Words.count(rows, "duplicate row"),
                "Its " + Words.count(table.rows(), "row") + " are only " + Words.number(table.rows() - rows)
                        + " different ones, so it can have no key.",
                sql.repeats(all, true, true),
                "If they come from a repeated load, keep one of each. If they are separate events, add a column"
                        + " that tells them apart.");
    }

    private Optional<Finding> ofColumn(ColumnProfile column) {
        Endpoint where = new Endpoint(table.name(), List.of(column.name()));
        if (table.rows() > 0 && table.present(column) == 0) {
            return Optional.of(Finding.ofRows(
                    Kind.EMPTY_COLUMN,
                    Priority.NOTE,
                    where,
                    table.rows(),
                    where.label() + " is always NULL",
                    "It has no value in " + Words.count(table.rows(), "row") + ".",
                    sql.values(where, false),
                    "Find out whether something should fill it. If nothing reads it, drop it."));
        }
        if (table.rows() >= FEWEST_ROWS_FOR_CONSTANT
                && column.valueCount() == 1
                && column.column().nulls() == 0) {
            return Optional.of(Finding.ofRows(
                    Kind.CONSTANT_COLUMN,
                    Priority.NOTE,
                    where,
                    table.rows(),
                    where.label() + " never varies",
                    "It has the same value in all " + Words.count(table.rows(), "row") + ".",
                    sql.values(where, true),
                    "If it cannot vary, keep the value in one place and drop the column."));
        }
        return Optional.empty();
    }
}
