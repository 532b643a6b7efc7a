package dev.unjoin.sql.internal.audit;

import dev.unjoin.sql.internal.count.Relation;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;

/**
 * Compares a text column with names of tables inside the database, so that no value leaves it. {@code blog_post},
 * {@code BlogPost}, {@code Blog::Post} and {@code App\Models\BlogPost} all name {@code blogpost}.
 */
final class TypeNames {
    private static final int LONGEST = 200;

    private TypeNames() {}

    /** For each name, how many of the column's different values are that name. */
    static Select<?> count(OrderedColumns column, List<String> names) {
        Select<?> values = DSL.selectDistinct(
                        column.aliased(List.of(text(column.plain().get(0)))))
                .from(column.relation().table());
        return DSL.select(names.stream()
                        .map(name -> DSL.count(DSL.when(isAnyOf(Relation.alias(0), List.of(name)), DSL.one())))
                        .toList())
                .from(values.asTable("t"));
    }

    /** The names are in lower case, and hold only letters and digits. */
    static Condition isAnyOf(Field<?> type, List<String> names) {
        Field<String> plain = DSL.replace(
                DSL.replace(DSL.lower(text(type)), DSL.inline("_"), DSL.inline("")), DSL.inline("::"), DSL.inline(""));
        Field<String> dotted = DSL.replace(plain, DSL.inline("\\"), DSL.inline("."));
        return DSL.or(names.stream()
                .map(name -> dotted.eq(DSL.inline(name)).or(dotted.like(DSL.inline("%." + name))))
                .toList());
    }

    private static Field<String> text(Field<?> value) {
        return value.cast(SQLDataType.VARCHAR(LONGEST));
    }
}
