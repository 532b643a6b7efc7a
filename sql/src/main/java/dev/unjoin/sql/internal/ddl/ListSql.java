package dev.unjoin.sql.internal.ddl;

import dev.unjoin.analyzer.internal.shape.ListFormat;
import dev.unjoin.analyzer.internal.shape.Nested;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** Takes the cells of one list column apart, and writes them again. */
public record ListSql(ColumnExpressions values, SourceColumn column, ListFormat format) {
    public static ListSql of(ColumnExpressions values, Nested list) {
        return new ListSql(
                values, values.column(list.columns().get(0)), list.list().orElseThrow());
    }

    /** What follows a comma in FROM to give a row {@code e} for each element of the cell. */
    public QueryPart elements(QueryPart cell) {
        return values.nesting().elements(sql(), cell, column, format);
    }

    public QueryPart element() {
        return values.nesting().elementValue(sql(), format);
    }

    /** A gap in a text gets no row. A NULL in an array does. */
    public QueryPart isElement() {
        return switch (format.form()) {
            case ARRAY -> sql().of("e.place > 0");
            case TEXT -> sql().of("length({0}) > 0", element());
            case JSON_STRINGS, JSON_VALUES -> sql().of("{0} is not null", element());
        };
    }

    /** An aggregate for the cell that elements make, in the column's type. */
    public QueryPart gather(QueryPart element, QueryPart place) {
        return values.nesting().cast(sql(), values.nesting().gather(sql(), element, place, column, format), column);
    }

    /** The cell as its elements would give it back. */
    public QueryPart rewritten(QueryPart cell) {
        return sql().of(
                        "(\nselect {0}\nfrom {1}\nwhere {2})",
                        gather(element(), sql().of("e.place")), elements(cell), isElement());
    }

    /** True where the elements alone would not give the cell back: it is empty, or has gaps or unusual spacing. */
    public QueryPart isIrregular(QueryPart cell) {
        return sql().of("({0} is not null and not ({1}))", cell, same(cell, rewritten(cell)));
    }

    /** Exact equality of two cells, in which NULL equals NULL. */
    public QueryPart same(QueryPart one, QueryPart other) {
        return DSL.field("{0}", exact(one)).isNotDistinctFrom(DSL.field("{0}", exact(other)));
    }

    private Field<?> exact(QueryPart cell) {
        return values.engine().exactValue(DSL.field("{0}", cell), column);
    }

    private SqlText sql() {
        return values.sql();
    }
}
