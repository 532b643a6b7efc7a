package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.analyzer.internal.text.Words;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.TableEntry;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import dev.unjoin.sql.internal.migration.MigrationContext;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** The tables and designs that cannot be split online. They are refused before anything is changed. */
final class OnlineRefusals {
    private static final int MOST_INDEX_COLUMNS = 32;

    /** Unique keys that tell every row apart at every moment, the primary key first. */
    private static final String ROW_KEYS = """
            select array_agg(attname::text order by place) as columns
            from pg_catalog.pg_index, unnest(indkey::int2[]) with ordinality u (number, place), pg_catalog.pg_attribute
            where indrelid = %s and indisunique and indisvalid and indimmediate and indpred is null and indexprs is null
              and attrelid = indrelid and attnum = number and place <= indnkeyatts
            group by indexrelid, indisprimary having bool_and(attnotnull)
            order by indisprimary desc, indexrelid
            """.formatted(PostgresCatalog.RELATION);

    private static final String OBSTACLES = """
            with recursive source as (select oid, relkind, relowner from pg_catalog.pg_class where oid = %s),
            family (id) as (select oid from source union select inhrelid from pg_catalog.pg_inherits, family where inhparent = id)
            select 'it belongs to ' || relowner::regrole || '. Run this as that role, or as a member of it'
            from source where not pg_has_role(relowner, 'usage')
            union all
            select 'it takes part in inheritance, so its key does not cover all its rows. End that with NO INHERIT'
            from source where relkind = 'r' and exists (select from pg_catalog.pg_inherits where source.oid in (inhrelid, inhparent))
            union all
            select 'its partition ' || oid::regclass || ' is foreign, and can change unseen. Detach it'
            from pg_catalog.pg_class, family where oid = id and relkind = 'f'
            union all
            select 'its check ' || conname || ' is NOT VALID, so old rows may not fit the new tables. Validate or drop it'
            from pg_catalog.pg_constraint, source where conrelid = source.oid and contype = 'c' and not convalidated
            union all
            select 'its foreign key ' || conname || ' changes its own rows, which a view cannot follow. Make it NO ACTION'
            from pg_catalog.pg_constraint, source
            where conrelid = source.oid and confrelid = source.oid and (confdeltype not in ('a', 'r') or confupdtype not in ('a', 'r'))
            """.formatted(PostgresCatalog.RELATION);

    private OnlineRefusals() {}

    static void requireSplittable(Connection connection, SourceTable source) throws SQLException {
        TableName name = source.name();
        TableEntry.Kind kind = source.entry().kind();
        if (kind != TableEntry.Kind.TABLE && kind != TableEntry.Kind.PARTITIONED_TABLE) {
            throw refusal(
                    name, "it is a " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ". Name a whole table");
        }
        List<String> obstacles = Rows.query(connection, OBSTACLES, row -> row.getString(1), name.schema(), name.name());
        if (!obstacles.isEmpty()) {
            throw refusal(name, obstacles.get(0));
        }
        if (rowKeys(connection, name).isEmpty()) {
            throw refusal(
                    name,
                    "it has no unique key by which to follow its rows. Give it a primary key, or a unique index on NOT"
                            + " NULL columns, that is not deferrable");
        }
    }

    /** The key by which the log names rows. Fails for a design under which the view could not stand in for the table. */
    static List<String> requireWorkable(Connection connection, MigrationContext context, List<Rule> rules)
            throws SQLException {
        TableName source = context.source();
        PhysicalTable root = context.tables().get(0);
        List<String> publications = new PostgresPublications(context).names(connection);
        if (!publications.isEmpty()) {
            throw refusal(
                    source,
                    "the publication " + String.join(", ", publications) + " would take in the new tables and the logs,"
                            + " and stop its subscribers. Make it list its tables, or use a migration");
        }
        rules.forEach(rule -> requireEnforceable(context, rule));
        for (PhysicalTable entity : context.tables().subList(1, context.tables().size())) {
            if (entity.design().key().size() > MOST_INDEX_COLUMNS) {
                throw refusal(
                        source,
                        "the key of " + entity.name().name()
                                + " has too many columns for an index. Choose a shorter one");
            }
        }
        List<List<String>> keys = rowKeys(connection, source);
        return keys.stream()
                .filter(key -> context.placement()
                        .keyedBy(key)
                        .filter(table -> table.name().equals(root.name()))
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> refusal(
                        source,
                        Words.columns(keys.get(0)) + " would not be a key of "
                                + root.name().name()
                                + ", so its rows could not be followed. Make it that table's key in the design"));
    }

    /** The application goes on relying on these, and a rollback needs them to have held. */
    private static void requireEnforceable(MigrationContext context, Rule rule) {
        List<PhysicalTable> able = switch (rule.kind()) {
            case KEY, UNIQUE -> context.tables().subList(0, 1);
            case FOREIGN_KEY, CASCADING_FOREIGN_KEY -> context.tables();
            case DEFAULT, SEQUENCE, GENERATED, CHECK, INDEX, SORTED_INDEX, UNSORTED_INDEX, TABLE -> List.of();
        };
        if (!able.isEmpty()
                && able.stream().noneMatch(table -> table.columnNames().containsAll(rule.columns()))) {
            throw refusal(
                    context.source(),
                    "its " + rule.description() + " would no longer hold. Keep " + Words.columns(rule.columns())
                            + " in " + context.tables().get(0).name().name() + " in the design, or drop it");
        }
    }

    private static List<List<String>> rowKeys(Connection connection, TableName source) throws SQLException {
        return Rows.query(connection, ROW_KEYS, row -> Rows.strings(row, "columns"), source.schema(), source.name());
    }

    private static UnjoinException refusal(TableName source, String reason) {
        return Message.of(source + " cannot be split online: " + reason + ". Nothing was changed.")
                .failure(ErrorCode.UNSUPPORTED);
    }
}
