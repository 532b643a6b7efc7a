package dev.unjoin.sql.internal.migration;

import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import java.util.Optional;
import org.jooq.QueryPart;

/** How an engine converts values, and takes lists apart and puts them together. Only an engine that has it can unnest. */
public interface NestingDialect {
    /** Whether {@link #cast} can give this column's type. */
    default boolean canCastTo(SourceColumn column) {
        return true;
    }

    default QueryPart cast(SqlText sql, QueryPart value, SourceColumn column) {
        return sql.of(
                column.collation() == null ? "cast({0} as {1})" : "(cast({0} as {1}) collate {2})",
                value,
                SqlText.verbatim(column.declaredType()),
                SqlText.verbatim(String.valueOf(column.collation())));
    }

    /** Whether a view's column has just the type that its value is cast to, or is selected from. */
    default boolean keepsTypes() {
        return true;
    }

    /** An aggregate for the one value that is not NULL, where the engine cannot plan a subquery for each of many columns. */
    default Optional<QueryPart> anyValue(SqlText sql, QueryPart value) {
        return Optional.empty();
    }

    /** The type of a text label, which is part of a key and compared exactly. */
    String labelType();

    /** A list's element as a column; empty if the engine cannot take this column apart in this way. */
    Optional<SourceColumn> element(SourceColumn list, ListFormat format);

    /**
     * What follows a comma in FROM to give a row for each element of a cell. It is called {@code e}, and has the columns
     * {@code place}, from 1, and {@code element}. Text is trimmed. A cell that is no list gives no row.
     */
    QueryPart elements(SqlText sql, QueryPart cell, SourceColumn list, ListFormat format);

    /** The element of such a row. */
    default QueryPart elementValue(SqlText sql, ListFormat format) {
        return sql.of("e.element");
    }

    /** An aggregate that writes elements as a cell in the usual way, or gives NULL for none. */
    QueryPart gather(SqlText sql, QueryPart element, QueryPart place, SourceColumn list, ListFormat format);
}
