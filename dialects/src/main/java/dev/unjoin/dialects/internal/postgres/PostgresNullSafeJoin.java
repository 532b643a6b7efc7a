package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.migration.MigrationExtension;
import org.jooq.Name;
import org.jooq.QueryPart;

/** Joins on one-element arrays, which are equal where their elements are both NULL. IS NOT DISTINCT FROM can use no index or hash. */
final class PostgresNullSafeJoin implements MigrationExtension.NullSafeJoin {
    /** The fields of a NULL row keep their collations, and pass a domain's NOT NULL. */
    @Override
    public QueryPart withNullRow(SqlText sql, TableName table) {
        return sql.of("(select * from {0} union all select (null::{0}).*)", table);
    }

    @Override
    public QueryPart key(SqlText sql, QueryPart column) {
        return sql.of("array[{0}]", column);
    }

    @Override
    public QueryPart createIndex(SqlText sql, TableName table, Name column) {
        return sql.of("create index on {0} (({1}))", table, key(sql, column));
    }
}
