package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.audit.FindingSql.Declaration;
import dev.unjoin.analyzer.internal.names.UniqueNames;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.sql.internal.audit.ConstraintWriter;
import dev.unjoin.sql.internal.ddl.SchemaNames;
import dev.unjoin.sql.internal.session.Session;
import dev.unjoin.sql.internal.session.Sessions;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Name;
import org.jooq.QueryPart;

/**
 * Adds constraints while others write. Whatever scans a table does so under a lock that lets writers through. The
 * steps that need a stronger lock only change the catalog, and give up rather than queue writers behind a long
 * transaction. Every step can be repeated, so a script that stopped halfway is simply run again.
 *
 * <p>A partitioned table takes neither a concurrent index nor an unvalidated foreign key. Each partition gets the
 * constraint first, and the parent's then adopts those without a scan.
 */
final class PostgresConstraintWriter implements ConstraintWriter {
    /** Longer than deadlock_timeout's default, after which autovacuum gives way. */
    private static final String LOCK_TIMEOUT = "2s";

    private static final String CONSTRAINT_NAMES = """
            select conname from pg_catalog.pg_constraint k join pg_catalog.pg_namespace n on n.oid = k.connamespace
            where n.nspname = ?
            """;
    private static final String REFERABLE_KEYS = PostgresCatalog.keys("i.indisvalid and i.indimmediate");

    private final Sessions sessions;
    private final SqlText sql;
    private final Map<Optional<String>, UniqueNames> namesBySchema = new HashMap<>();
    private final Map<TableName, TableFamily> families = new HashMap<>();
    private final Map<TableName, Set<Set<String>>> referableKeys = new HashMap<>();

    PostgresConstraintWriter(Sessions sessions) {
        this.sessions = sessions;
        this.sql = sessions.read(session -> new SqlText(
                session.renderer(), session.withConnection(session.dialect().migrations()::needsQuotes)));
    }

    @Override
    public List<String> instructions() {
        return List.of(
                "Run it outside a transaction: psql -v ON_ERROR_STOP=1 -f constraints.sql",
                "Writers go on while tables are scanned. A step that must lock them out waits at most " + LOCK_TIMEOUT
                        + " for a lock.",
                "If it stops, remove the cause and run this same file again: what is done is kept.");
    }

    @Override
    public Declaration addKey(TableName table, List<String> columns, boolean primary) {
        TableFamily family = family(table);
        Optional<String> obstacle = family.obstacleToKey(columns, primary);
        if (obstacle.isPresent()) {
            return Declaration.refused(obstacle.get());
        }
        List<String> statements = new ArrayList<>();
        family.leaves().stream()
                .filter(leaf -> !(primary && leaf.primaryKey().equals(columns)))
                .forEach(leaf -> statements.addAll(buildKey(leaf, columns, primary)));
        if (family.isPartitioned()) {
            QueryPart key = sql.of(primary ? "primary key ({0})" : "unique ({0})", sql.names(columns));
            statements.add(briefly(List.of(add(table, keyName(table, columns, primary), key))));
        }
        referableKeys(table).add(Set.copyOf(columns));
        return Declaration.of(statements);
    }

    private List<String> buildKey(TableFamily.Member leaf, List<String> columns, boolean primary) {
        TableName table = leaf.name();
        String name = keyName(table, columns, primary);
        TableName index = new TableName(null, table.schema(), name);
        // A build that failed leaves an invalid index, which IF NOT EXISTS would take for done.
        List<QueryPart> before = new ArrayList<>(List.of(sql.of(
                "  if exists (select from pg_index where indexrelid = {0} and not indisvalid) then\n    drop index {1};\n  end if",
                PostgresOids.of(sql, index), index)));
        List<QueryPart> scans = new ArrayList<>(List.of(sql.of(
                "create unique index concurrently if not exists {0} on {1} ({2})",
                sql.name(name), table, sql.names(columns))));
        List<QueryPart> after = new ArrayList<>(List.of(add(
                table,
                name,
                sql.of(primary ? "primary key using index {0}" : "unique using index {0}", sql.name(name)))));
        if (primary && !leaf.notNull().containsAll(columns)) {
            // A primary key sets NOT NULL, which scans the table under its lock unless a valid check proves it.
            Name check = sql.name(freeName(table, List.of(), "_key_not_null"));
            QueryPart complete = sql.join(
                    " and ",
                    columns.stream()
                            .map(column -> sql.of("{0} is not null", sql.name(column)))
                            .toList());
            before.add(sql.of(
                    "  alter table {0} drop constraint if exists {1},\n    add constraint {1} check ({2}) not valid",
                    table, check, complete));
            scans.add(sql.of("alter table {0} validate constraint {1}", table, check));
            after.add(sql.of("  alter table {0} drop constraint {1}", table, check));
        }
        return Stream.of(Stream.of(briefly(before)), scans.stream().map(sql::render), Stream.of(briefly(after)))
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public Declaration addReference(TableName table, SourceTable.ForeignKey key) {
        TableFamily family = family(table);
        if (family.obstacle().isPresent()) {
            return Declaration.refused(family.obstacle().get());
        }
        if (!referableKeys(key.target()).contains(Set.copyOf(key.targetColumns()))) {
            return Declaration.refused(
                    "The key that it refers to is deferrable, or its index is invalid. Rebuild that first.");
        }
        QueryPart foreignKey = sql.of(
                "foreign key ({0}) references {1} ({2})",
                sql.names(key.columns()), key.target(), sql.names(key.targetColumns()));
        List<String> statements = new ArrayList<>();
        for (TableFamily.Member leaf : family.leaves()) {
            String name = freeName(leaf.name(), key.columns(), "_fkey");
            statements.add(briefly(List.of(add(leaf.name(), name, sql.of("{0} not valid", foreignKey)))));
            statements.add(sql.render(sql.of("alter table {0} validate constraint {1}", leaf.name(), sql.name(name))));
        }
        if (family.isPartitioned()) {
            statements.add(briefly(List.of(add(table, freeName(table, key.columns(), "_fkey"), foreignKey))));
        }
        return Declaration.of(statements);
    }

    private QueryPart add(TableName table, String name, QueryPart definition) {
        return sql.of(
                "  if not exists (select from pg_constraint where conrelid = {0} and conname = {1}) then\n"
                        + "    alter table {2} add constraint {3}\n      {4};\n  end if",
                PostgresOids.of(sql, table), name, table, sql.name(name), definition);
    }

    /** The timeout is for this block alone: a concurrent build waits for older transactions, and holds up nobody. */
    private String briefly(List<QueryPart> steps) {
        return PlPgSql.doBlock(sql.render(
                sql.of(" begin\n  set local lock_timeout = {0};\n{1};\nend ", LOCK_TIMEOUT, sql.join(";\n", steps))));
    }

    private String keyName(TableName table, List<String> columns, boolean primary) {
        return primary ? freeName(table, List.of(), "_pkey") : freeName(table, columns, "_key");
    }

    /** A step is skipped where its name exists, so nothing else may have that name. */
    private String freeName(TableName table, List<String> columns, String suffix) {
        UniqueNames names = namesBySchema.computeIfAbsent(
                Optional.ofNullable(table.schema()),
                schema -> sessions.read(session -> {
                    UniqueNames taken = SchemaNames.beside(session, table);
                    session.withConnection(connection ->
                                    Rows.query(connection, CONSTRAINT_NAMES, row -> row.getString(1), table.schema()))
                            .forEach(taken::reserve);
                    return taken;
                }));
        return names.take(
                Stream.concat(Stream.of(table.name()), columns.stream()).collect(Collectors.joining("_")), suffix);
    }

    private TableFamily family(TableName table) {
        return families.computeIfAbsent(table, unknown -> lookUp(connection -> TableFamily.read(connection, table)));
    }

    /** Those that exist, and those that the script adds. */
    private Set<Set<String>> referableKeys(TableName table) {
        return referableKeys.computeIfAbsent(
                table,
                unknown -> new HashSet<>(lookUp(connection -> Rows.query(
                        connection,
                        REFERABLE_KEYS,
                        row -> Set.copyOf(Rows.strings(row, "columns")),
                        table.schema(),
                        table.name()))));
    }

    private <T> T lookUp(Session.JdbcFunction<Connection, T> query) {
        return sessions.read(session -> session.withConnection(query));
    }
}
