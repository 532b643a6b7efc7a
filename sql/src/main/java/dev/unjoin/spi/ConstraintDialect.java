package dev.unjoin.spi;

import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * How an engine adds constraints to tables that exist, for an audit's {@code constraints.sql}. The defaults are
 * standard SQL.
 */
public interface ConstraintDialect {
    /**
     * The statements that make columns a primary or unique key.
     *
     * @param name for an index, where one must be named
     */
    default List<QueryPart> addKey(TableName table, List<String> columns, boolean primary, String name) {
        Stream<QueryPart> notNull = columns.stream()
                .filter(column -> primary && !keyImpliesNotNull())
                .map(column -> DSL.sql(
                        "alter table {0} alter column {1} set not null", DSL.name(table.parts()), DSL.name(column)));
        QueryPart key = DSL.sql(
                primary ? "alter table {0} add primary key ({1})" : "alter table {0} add unique ({1})",
                DSL.name(table.parts()),
                names(columns));
        return Stream.concat(notNull, Stream.of(key)).toList();
    }

    /** Whether adding a primary key makes its columns NOT NULL. */
    default boolean keyImpliesNotNull() {
        return false;
    }

    default boolean addsForeignKeys() {
        return true;
    }

    /** Whether a foreign key can join columns of these types. */
    default boolean canRefer(SourceColumn from, SourceColumn to) {
        UnaryOperator<String> unsized =
                type -> from.kind() == ColumnKind.TEXT ? type.replaceFirst("\\(\\d+\\)", "") : type;
        return Objects.equals(from.collation(), to.collation())
                && unsized.apply(from.declaredType()).equals(unsized.apply(to.declaredType()));
    }

    /** Column names, separated by commas. */
    static QueryPart names(List<String> columns) {
        return DSL.list(columns.stream().map(DSL::name).toList());
    }
}
