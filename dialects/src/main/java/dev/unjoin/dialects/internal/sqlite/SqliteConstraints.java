package dev.unjoin.dialects.internal.sqlite;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.ConstraintDialect;
import java.util.List;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/** ALTER TABLE cannot add a key of any kind. A unique index guards one, and it is the index that names the schema. */
final class SqliteConstraints implements ConstraintDialect {
    @Override
    public List<QueryPart> addKey(TableName table, List<String> columns, boolean primary, String name) {
        return List.of(DSL.sql(
                "create unique index if not exists {0} on {1} ({2})",
                DSL.name(new TableName(null, table.schema(), name).parts()),
                DSL.name(table.name()),
                ConstraintDialect.names(columns)));
    }

    @Override
    public boolean addsForeignKeys() {
        return false;
    }
}
