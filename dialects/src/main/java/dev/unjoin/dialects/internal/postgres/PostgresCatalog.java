package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.audit.Index;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.catalog.DocumentationReader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads pg_catalog, which knows domains, collations and partitions where JDBC metadata does not. */
final class PostgresCatalog implements CatalogReader, DocumentationReader {
    private static final String TABLES = """
            select n.nspname, c.relname, c.relkind, c.relispartition
            from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
            where c.relkind in ('r', 'p', 'v', 'm', 'f') and n.nspname !~ '^pg_(toast|temp)'
              and pg_catalog.current_database() = coalesce(?, pg_catalog.current_database())
            order by n.nspname in ('pg_catalog', 'information_schema'), 1, 2
            """;
    static final String RELATION = """
            (select c.oid from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
             where n.nspname = ? and c.relname = ?)
            """;
    private static final String COLUMNS = """
            with recursive typed as (
              select a.attrelid, a.attnum, a.atttypid as base, a.atttypmod as modifier
              from pg_catalog.pg_attribute a
              where a.attnum > 0 and not a.attisdropped and a.attrelid = %s
              union all
              select d.attrelid, d.attnum, t.typbasetype, t.typtypmod
              from typed d join pg_catalog.pg_type t on t.oid = d.base where t.typtype = 'd')
            select a.attname, pg_catalog.format_type(a.atttypid, a.atttypmod) as declared, d.modifier,
                   case when b.typtype = 'e' then case own.typtype when 'e' then 'enum' else 'enum domain' end
                        when b.typnamespace = 'pg_catalog'::regnamespace or b.typname = 'citext' then b.typname::text
                        else 'other' end as base,
                   coalesce((pg_catalog.to_jsonb(k) ->> 'collisdeterministic')::boolean, true) as deterministic,
                   case when a.attcollation <> own.typcollation
                        then k.collnamespace::regnamespace::text || '.' || pg_catalog.quote_ident(k.collname) end as collation,
                   pg_catalog.col_description(a.attrelid, a.attnum) as comment
            from typed d
            join pg_catalog.pg_attribute a on a.attrelid = d.attrelid and a.attnum = d.attnum
            join pg_catalog.pg_type own on own.oid = a.atttypid
            join pg_catalog.pg_type b on b.oid = d.base and b.typtype <> 'd'
            left join pg_catalog.pg_collation k on k.oid = a.attcollation
            order by a.attnum
            """.formatted(RELATION);
    private static final String KEYS = keys("true");

    private static final String REFERENCES = """
            select n.nspname, t.relname,
                   array(select a.attname::text from unnest(k.conkey) with ordinality u(attnum, place)
                         join pg_catalog.pg_attribute a on a.attrelid = k.conrelid and a.attnum = u.attnum
                         order by u.place) as columns,
                   array(select a.attname::text from unnest(k.confkey) with ordinality u(attnum, place)
                         join pg_catalog.pg_attribute a on a.attrelid = k.confrelid and a.attnum = u.attnum
                         order by u.place) as targets
            from pg_catalog.pg_constraint k
            join pg_catalog.pg_class t on t.oid = k.confrelid
            join pg_catalog.pg_namespace n on n.oid = t.relnamespace
            where k.contype = 'f' and not t.relispartition and k.conrelid = %s
            order by k.conname
            """.formatted(RELATION);

    static final String COMMENT =
            "select comment from obj_description(%s, 'pg_class') comment where comment is not null".formatted(RELATION);

    private static final String INDEXES = """
            select c.relname, i.indisunique, coalesce(pg_catalog.pg_get_expr(i.indpred, i.indrelid, true), ''), i.indisvalid,
              array(select coalesce(a.attname::text, pg_catalog.pg_get_indexdef(i.indexrelid, u.place::int, true))
                    from unnest(i.indkey::int2[]) with ordinality u(attnum, place)
                    left join pg_catalog.pg_attribute a on a.attrelid = i.indrelid and a.attnum = u.attnum
                    where u.place <= i.indnkeyatts order by u.place) as parts
            from pg_catalog.pg_index i join pg_catalog.pg_class c on c.oid = i.indexrelid
            where i.indrelid = %s order by 1
            """.formatted(RELATION);

    /** A query for the columns of a table's unique indexes {@code i} that meet a fixed condition. */
    static String keys(String condition) {
        return """
            select array(select a.attname::text from unnest(i.indkey::int2[]) with ordinality u(attnum, place)
                         join pg_catalog.pg_attribute a on a.attrelid = i.indrelid and a.attnum = u.attnum
                         where u.place <= i.indnkeyatts order by u.place) as columns
            from pg_catalog.pg_index i
            where i.indisunique and i.indpred is null and i.indexprs is null and %s and i.indrelid = %s
            order by i.indisprimary desc, i.indexrelid
            """.formatted(condition, RELATION);
    }

    @Override
    public List<TableEntry> tables(Connection connection, @Nullable String catalog) throws SQLException {
        return Rows.query(connection, TABLES, row -> new TableEntry(name(row), kind(row)), catalog);
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return Rows.query(connection, "select unnest(pg_catalog.current_schemas(false))", row -> row.getString(1));
    }

    @Override
    public SourceTable describe(Connection connection, TableEntry table) throws SQLException {
        String schema = table.name().schema();
        String name = table.name().name();
        return new SourceTable(
                table,
                Rows.query(connection, COLUMNS, PostgresCatalog::column, schema, name),
                Rows.query(connection, KEYS, row -> Rows.strings(row, "columns"), schema, name),
                Rows.query(connection, REFERENCES, PostgresCatalog::reference, schema, name));
    }

    @Override
    public Optional<String> comment(Connection connection, TableName table) throws SQLException {
        return Rows.query(connection, COMMENT, row -> row.getString(1), table.schema(), table.name()).stream()
                .findFirst();
    }

    @Override
    public List<Index> indexes(Connection connection, TableName table) throws SQLException {
        return Rows.query(
                connection,
                INDEXES,
                row -> new Index(
                        row.getString(1),
                        Rows.strings(row, "parts"),
                        row.getBoolean(2),
                        row.getString(3),
                        row.getBoolean(4)),
                table.schema(),
                table.name());
    }

    private static SourceTable.ForeignKey reference(ResultSet row) throws SQLException {
        return new SourceTable.ForeignKey(Rows.strings(row, "columns"), name(row), Rows.strings(row, "targets"));
    }

    static TableName name(ResultSet row) throws SQLException {
        return new TableName(null, row.getString("nspname"), row.getString("relname"));
    }

    private static TableEntry.Kind kind(ResultSet row) throws SQLException {
        if (row.getBoolean("relispartition")) {
            return TableEntry.Kind.PARTITION;
        }
        return switch (row.getString("relkind")) {
            case "p" -> TableEntry.Kind.PARTITIONED_TABLE;
            case "v" -> TableEntry.Kind.VIEW;
            case "m" -> TableEntry.Kind.MATERIALIZED_VIEW;
            case "f" -> TableEntry.Kind.FOREIGN_TABLE;
            default -> TableEntry.Kind.TABLE;
        };
    }

    private static SourceColumn column(ResultSet row) throws SQLException {
        PostgresType type = new PostgresType(row.getString("base"), row.getInt("modifier"));
        return new SourceColumn(
                row.getString("attname"),
                row.getString("declared"),
                type.kind(),
                row.getBoolean("deterministic") ? type.equality() : Equality.LOOSE,
                type.mayBeLong(),
                row.getString("collation"),
                row.getString("comment"));
    }
}
