package dev.unjoin.dialects.internal.duckdb;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.ConstraintDialect;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** ALTER TABLE cannot add a foreign or unique key, nor a primary key beside an index. A unique index guards a key. */
final class DuckDbConstraints implements ConstraintDialect {
    @Override
    public List<QueryPart> addKey(TableName table, List<String> columns, boolean primary, String name) {
        return List.of(DSL.sql(
                "create unique index if not exists {0} on {1} ({2})",
                DSL.name(name), DSL.name(table.parts()), ConstraintDialect.names(columns)));
    }

    @Override
    public boolean addsForeignKeys() {
        return false;
    }
}
