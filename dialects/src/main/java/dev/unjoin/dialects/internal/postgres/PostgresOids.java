package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SqlText;
import java.util.List;
import org.jooq.QueryPart;

/** SQL that finds relations when a script runs. */
final class PostgresOids {
    private PostgresOids() {}

    /** The relation's OID, or NULL. */
    static QueryPart of(SqlText sql, TableName table) {
        return sql.of("to_regclass({0})", sql.render(sql.name(table)));
    }

    /** A query for the OIDs of those that exist. */
    static QueryPart ofAll(SqlText sql, List<TableName> tables) {
        return sql.of(
                "select oid from pg_catalog.pg_class where oid in ({0})",
                tables.stream().map(table -> of(sql, table)).toList());
    }

    /** A query for the OIDs of a table and all its partitions or children. */
    static QueryPart family(SqlText sql, TableName table) {
        return sql.of("""
                with recursive tree (id) as (
                select {0}::oid
                union
                select inhrelid from pg_catalog.pg_inherits, tree where inhparent = id)
                select id from tree""", of(sql, table));
    }
}
