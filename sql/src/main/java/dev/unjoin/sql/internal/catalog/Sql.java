package dev.unjoin.sql.internal.catalog;

import dev.unjoin.model.TableName;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.CustomCondition;
import org.jooq.impl.DSL;

/** Catalog names and SQL fragments as jOOQ parts. */
public final class Sql {
    private Sql() {}

    public static Table<?> table(TableName name) {
        return DSL.table(DSL.name(name.parts()));
    }

    public static Field<Object> column(String name) {
        return DSL.field(DSL.name(name));
    }

    public static Field<Object> column(String qualifier, String name) {
        return DSL.field(DSL.name(qualifier, name));
    }

    /** A condition that the user wrote, safe from jOOQ's templating. The line break ends a trailing comment. */
    public static Condition verbatim(String condition) {
        return CustomCondition.of(
                context -> context.sql("(" + condition + (condition.contains("--") ? "\n)" : ")"), true));
    }
}
