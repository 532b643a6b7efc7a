package dev.unjoin.sql.internal.ddl;

import dev.unjoin.spi.Dialect;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import dev.unjoin.sql.internal.migration.NestingDialect;
import java.util.List;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** The source's columns as they are read from the source or from a new table under an alias. */
public record ColumnExpressions(Dialect engine, SourceTable source, SqlText sql) {
    public List<String> names() {
        return source.columns().stream().map(SourceColumn::name).toList();
    }

    public SourceColumn column(String name) {
        for (SourceColumn column : source.columns()) {
            if (column.name().equals(name)) {
                return column;
            }
        }
        throw new IllegalArgumentException(name);
    }

    /** The alias is Unjoin's own, and is written without quotes. */
    public Field<?> plain(String alias, String column) {
        return DSL.field(DSL.name(DSL.unquotedName(alias), sql.name(column)));
    }

    public Field<?> exact(String alias, String column) {
        return engine.exactValue(plain(alias, column), column(column));
    }

    /** The exact value of a source column, where a new table holds it. */
    public Field<?> exact(String alias, PhysicalTable table, String column) {
        return engine.exactValue(plain(alias, table.nameOf(column)), table.column(column));
    }

    public List<Field<?>> exact(String alias, List<String> columns) {
        return columns.stream().<Field<?>>map(column -> exact(alias, column)).toList();
    }

    /** A value of a composite type can be neither NULL nor NOT NULL, but its exact value is one or the other. */
    public QueryPart isPresent(String alias, String column) {
        return sql.of(
                "{0} is not null",
                column(column).equality() == Equality.NONE ? exact(alias, column) : plain(alias, column));
    }

    /** Exact equality in which NULL equals NULL, and which is never unknown. Engines cannot hash it. */
    public QueryPart same(Field<?> one, Field<?> other) {
        return sql.of("({0} is not null and {1} is not null and {0} = {1} or {0} is null and {1} is null)", one, other);
    }

    /** A value of one type as another, which {@link CommonType} has found to hold it. */
    public Field<?> converted(Field<?> value, SourceColumn from, SourceColumn to) {
        return CommonType.isSame(from, to) ? value : DSL.field("{0}", nesting().cast(sql, value, to));
    }

    /** A source column in the type that a new table stores it in. */
    public Field<?> stored(String alias, SourceColumn held) {
        return converted(plain(alias, held.name()), column(held.name()), held);
    }

    /** Only for an engine that is known to have it. */
    public NestingDialect nesting() {
        return MigrationExtension.of(engine.migrations()).nesting().orElseThrow();
    }
}
