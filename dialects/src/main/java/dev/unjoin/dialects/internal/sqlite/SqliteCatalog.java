package dev.unjoin.dialects.internal.sqlite;

import dev.unjoin.analyzer.internal.audit.Index;
import dev.unjoin.dialects.internal.DeclaredKeys;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ColumnKind;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.CatalogReader;
import dev.unjoin.spi.Equality;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.catalog.DocumentationReader;
import dev.unjoin.sql.internal.catalog.Nullability;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Reads SQLite's pragmas. A column's declared type is only a hint of what its values are. */
final class SqliteCatalog implements CatalogReader, Nullability, DocumentationReader {
    static final String MAIN = "main";

    private static final int PEEKED_ROWS = 200;
    private static final String TABLES = """
            select schema, name, type from pragma_table_list
            where type <> 'shadow' and name not like 'sqlite\\_%' escape '\\' order by schema <> 'main', 1, 2
            """;
    private static final String COLUMNS =
            "select name, type from pragma_table_xinfo(?, ?) where hidden <> 1 order by cid";
    private static final String IS_STRICT =
            "select strict from pragma_table_list where name = ? and schema = coalesce(?, 'main')";
    private static final String PRIMARY_KEY = "select name from pragma_table_info(?, ?) where pk > 0 order by pk";
    private static final String UNIQUE_KEYS = """
            select i.name, c.name from pragma_index_list(?1, ?2) i, pragma_index_info(i.name, ?2) c
            where i."unique" and not i.partial and i.origin <> 'pk'
              and not exists (select 1 from pragma_index_info(i.name, ?2) where name is null)
            order by i.name, c.seqno
            """;
    private static final String REFERENCES = """
            select f.id, f."from", f."table",
                   coalesce(f."to", (select name from pragma_table_info(f."table", ?2) where pk = f.seq + 1), '')
            from pragma_foreign_key_list(?1, ?2) f order by f.id, f.seq
            """;

    /** The pragmas tell neither an index's expressions nor its condition. */
    private static final String INDEXES = """
            select i.name, i."unique", iif(i.partial, '...', ''),
              (select group_concat(coalesce(name, '(expression)'), char(0) order by seqno) from pragma_index_info(i.name, ?2))
            from pragma_index_list(?1, ?2) i order by 1
            """;

    private record Declared(String name, String type) {}

    @Override
    public List<TableEntry> tables(Connection connection, @Nullable String catalog) throws SQLException {
        if (catalog != null) {
            return List.of();
        }
        return Rows.query(
                connection,
                TABLES,
                row -> new TableEntry(
                        new TableName(null, qualifier(row.getString(1)), row.getString(2)),
                        switch (row.getString(3)) {
                            case "view" -> TableEntry.Kind.VIEW;
                            case "virtual" -> TableEntry.Kind.FOREIGN_TABLE;
                            default -> TableEntry.Kind.TABLE;
                        }));
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        return Rows.query(connection, "select name from pragma_database_list order by seq", row -> row.getString(1));
    }

    @Override
    public SourceTable describe(Connection connection, TableEntry table) throws SQLException {
        String schema = Objects.requireNonNullElse(table.name().schema(), MAIN);
        String name = table.name().name();
        List<SourceColumn> columns = new ArrayList<>();
        for (Declared column : Rows.query(
                connection, COLUMNS, row -> new Declared(row.getString(1), row.getString(2)), name, schema)) {
            columns.add(column(connection, table, column));
        }
        List<DeclaredKeys.Member> members = new ArrayList<>(Rows.query(
                connection, PRIMARY_KEY, row -> DeclaredKeys.Member.ofKey("", row.getString(1)), name, schema));
        members.addAll(Rows.query(
                connection,
                UNIQUE_KEYS,
                row -> DeclaredKeys.Member.ofKey(row.getString(1), row.getString(2)),
                name,
                schema));
        members.addAll(Rows.query(
                connection,
                REFERENCES,
                row -> new DeclaredKeys.Member(
                        row.getString(1),
                        row.getString(2),
                        Optional.of(new TableName(null, qualifier(schema), row.getString(3))),
                        row.getString(4)),
                name,
                schema));
        return DeclaredKeys.table(table, columns, members);
    }

    @Override
    public Set<String> notNull(Connection connection, TableName table) throws SQLException {
        return Set.copyOf(Rows.query(
                connection,
                "select name from pragma_table_xinfo(?, ?) where \"notnull\" or pk > 0",
                row -> row.getString(1),
                table.name(),
                Objects.requireNonNullElse(table.schema(), MAIN)));
    }

    @Override
    public Optional<String> comment(Connection connection, TableName table) {
        return Optional.empty();
    }

    @Override
    public List<Index> indexes(Connection connection, TableName table) throws SQLException {
        return Rows.query(
                connection,
                INDEXES,
                row -> new Index(
                        row.getString(1),
                        List.of(row.getString(4).split("\0", -1)),
                        row.getBoolean(2),
                        row.getString(3),
                        true),
                table.name(),
                Objects.requireNonNullElse(table.schema(), MAIN));
    }

    /** A view that named {@code main} would make its file unreadable once attached under another name. */
    private static @Nullable String qualifier(String schema) {
        return schema.equals(MAIN) ? null : schema;
    }

    /** A type's name can be any text, if it was declared in quotes. */
    private static String declaration(String type) {
        return type.matches("[\\w ]*(\\([\\d ,+-]*\\))?") ? type : '"' + type.replace("\"", "\"\"") + '"';
    }

    private static SourceColumn column(Connection connection, TableEntry table, Declared column) throws SQLException {
        Table<?> source = DSL.table(DSL.name(table.name().parts()));
        Field<Object> value = DSL.field(DSL.name(column.name()));
        String type = column.type().toUpperCase(Locale.ROOT);
        // Elsewhere ANY is a name like any other, and would turn the text '007' into a number.
        boolean untyped = type.isEmpty()
                || (type.equals("ANY")
                        && Rows.query(
                                        connection,
                                        IS_STRICT,
                                        row -> row.getBoolean(1),
                                        table.name().name(),
                                        table.name().schema())
                                .contains(true));
        Optional<String> collation = collation(connection, source, value);
        // A column with an affinity stores 1 and 1.0 alike. A view converts nothing, whatever type it shows.
        boolean converts = table.kind() == TableEntry.Kind.TABLE && !untyped && !type.contains("BLOB");
        return new SourceColumn(
                column.name(),
                untyped ? "" : declaration(column.type()),
                untyped ? kindOfValues(connection, source, value) : kind(type),
                converts && collation.isEmpty() ? Equality.EXACT : Equality.LOOSE,
                true,
                collation.orElse(null),
                null);
    }

    /** No pragma shows a column's collation, but a union takes it over, even from a branch with no rows. */
    private static Optional<String> collation(Connection connection, Table<?> source, Field<?> value)
            throws SQLException {
        return first(
                connection,
                DSL.query(
                        "select case when x = 'a' then 'nocase' when x = 'A ' then 'rtrim' end"
                                + " from (select {0} as x from {1} where 0 union all select 'A' limit 1)",
                        value, source));
    }

    private static ColumnKind kindOfValues(Connection connection, Table<?> source, Field<?> value) throws SQLException {
        Query commonest = DSL.query(
                "select t from (select typeof({0}) as t from {1} limit {2}) where t <> 'null'"
                        + " group by t order by count(*) desc, t",
                value, source, DSL.inline(PEEKED_ROWS));
        return kind(first(connection, commonest).orElse("text").toUpperCase(Locale.ROOT));
    }

    private static Optional<String> first(Connection connection, Query query) throws SQLException {
        return Rows.query(connection, DSL.using(SQLDialect.SQLITE), query, row -> Optional.ofNullable(row.getString(1)))
                .stream()
                .findFirst()
                .flatMap(Function.identity());
    }

    private static ColumnKind kind(String type) {
        if (type.matches(".*(INT(EGER|\\d*)\\b.*|,\\s*0\\s*\\))") && !type.contains("POINT")) {
            return ColumnKind.INTEGER;
        }
        if (type.matches(".*(REAL|FLOA|DOUB|NUM|DEC|MONEY).*")) {
            return ColumnKind.DECIMAL;
        }
        if (type.matches(".*(BLOB|BINARY|JSON).*")) {
            return ColumnKind.OTHER;
        }
        if (type.contains("TIME")) {
            return ColumnKind.TIMESTAMP;
        }
        return switch (type) {
            case "DATE" -> ColumnKind.DATE;
            case "BOOL", "BOOLEAN" -> ColumnKind.BOOLEAN;
            case "UUID" -> ColumnKind.UUID;
            default -> ColumnKind.TEXT;
        };
    }
}
