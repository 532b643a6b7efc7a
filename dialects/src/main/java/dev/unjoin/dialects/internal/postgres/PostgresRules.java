package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Comments;
import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.MigrationDialect;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.rules.Declaration;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.rules.Destination;
import dev.unjoin.sql.internal.rules.ForeignKey;
import dev.unjoin.sql.internal.rules.Rule;
import dev.unjoin.sql.internal.rules.RuleFactory;
import dev.unjoin.sql.internal.rules.SqlFragment;
import dev.unjoin.sql.internal.rules.SqlSyntax;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jooq.QueryPart;

/** Reads a table's rules from pg_catalog. Constraints and indexes are added after the fill, which is faster. */
final class PostgresRules {
    static final SqlSyntax SYNTAX = new SqlSyntax(false, false, SqlSyntax.BareNames.EXACT_CASE);

    /** Each column's default or expression. PostgreSQL 11 has no attgenerated. */
    static final String DEFAULTS = """
            select attname, pg_get_expr(adbin, adrelid), coalesce(to_jsonb(a) ->> 'attgenerated', '')
            from pg_attribute a join pg_attrdef on adrelid = attrelid and adnum = attnum
            where attrelid = %s and not attisdropped order by attnum
            """.formatted(PostgresCatalog.RELATION);

    private static final String INDEXES = """
            select c.relname, pg_get_indexdef(indexrelid), indisunique, indisvalid, obj_description(indexrelid, 'pg_class')
            from pg_index join pg_class c on c.oid = indexrelid
            where indrelid = %s and not exists (
              select from pg_constraint where conrelid = indrelid and conindid = indexrelid and contype in ('p', 'u', 'x'))
            order by 1
            """.formatted(PostgresCatalog.RELATION);

    private static final String IMMOVABLE = """
            with source as (
              select oid, relkind, relpersistence, reloptions, reltablespace, relreplident from pg_class where oid = %s)
            select 'partitioning by ' || pg_get_partkeydef(oid), 'the new tables are ordinary ones, as their keys need not include the partition key'
            from source where relkind = 'p'
            union all
            select 'what ' || inhrelid::regclass || ' declares for itself', 'the new tables take only the rules of the whole source'
            from source, pg_inherits where inhparent = source.oid and (
              exists (select from pg_constraint where conrelid = inhrelid and coninhcount = 0 and conparentid = 0 and contype <> 'n')
              or exists (select from pg_index, pg_class i where indrelid = inhrelid and i.oid = indexrelid and not i.relispartition))
            union all
            select setting, 'how a table is stored and replicated is yours to choose for each new one'
            from source, lateral (values
              (case when relpersistence = 'u' then 'UNLOGGED' end),
              ('storage parameters ' || array_to_string(reloptions, ', ')),
              ((select 'tablespace ' || spcname from pg_tablespace where oid = reltablespace)),
              (case when relkind in ('r', 'p') and relreplident <> 'd' then 'replica identity' end),
              ((select 'clustering on ' || indexrelid::regclass from pg_index where indrelid = source.oid and indisclustered))
            ) settings (setting) where setting is not null
            union all
            select 'storage or statistics settings of ' || attname, 'they were chosen for the source''s rows'
            from source, pg_attribute a, pg_type t
            where attrelid = source.oid and attnum > 0 and t.oid = atttypid and (attstattarget >= 0 or attoptions is not null
              or attstorage <> typstorage or to_jsonb(a) ->> 'attcompression' <> '')
            union all
            select 'statistics ' || stxname, 'they were chosen for the source''s rows'
            from source, pg_statistic_ext where stxrelid = source.oid
            order by 1
            """.formatted(PostgresCatalog.RELATION);

    private final RuleFactory factory;
    private final TableName table;
    private final Validation validation;

    PostgresRules(SourceTable source, MigrationDialect dialect) {
        this(source, dialect, Validation.AT_ONCE);
    }

    PostgresRules(SourceTable source, MigrationDialect dialect, Validation validation) {
        this.validation = validation;
        this.factory = new RuleFactory(source, SYNTAX, dialect);
        this.table = source.name();
    }

    List<Rule> read(Connection connection) throws SQLException {
        List<Rule> rules = new ArrayList<>(query(connection, DEFAULTS, this::defaultOrGenerated));
        OwnedSequence.read(connection, table).forEach(sequence -> rules.add(sequence.rule()));
        SourceConstraint.read(connection, table).forEach(constraint -> rules.add(constraint(constraint)));
        rules.addAll(query(connection, INDEXES, this::index));
        rules.addAll(query(connection, PostgresCatalog.COMMENT, row -> Comments.onTable(row.getString(1))));
        rules.addAll(query(connection, IMMOVABLE, row -> Rule.immovable(row.getString(1), row.getString(2))));
        return rules;
    }

    private List<Rule> query(Connection connection, String query, Rows.Mapper<Rule> mapper) throws SQLException {
        return PostgresSettings.DEFINITIONS.reading(
                connection, fixed -> Rows.query(fixed, query, mapper, table.schema(), table.name()));
    }

    private Rule defaultOrGenerated(ResultSet row) throws SQLException {
        String column = row.getString(1);
        String expression = row.getString(2);
        return switch (row.getString(3)) {
            case "" -> factory.defaultValue(column, factory.parse("default " + expression));
            case "v" -> factory.generated(column, factory.parse("(" + expression + ") virtual"));
            default -> factory.generated(column, factory.parse("(" + expression + ") stored"));
        };
    }

    /** A check and a foreign key keep their names, by which applications know their errors. An index's name is taken. */
    private Rule constraint(SourceConstraint constraint) {
        SqlFragment definition = constraint.definition();
        return switch (constraint.type()) {
            case "c" ->
                factory.of(
                        Rule.Kind.CHECK,
                        "check " + constraint.name(),
                        definition,
                        (to, renamed) -> Declaration.NONE.and(
                                Phase.AFTER_FILL, constraint.addTo(to.sql(), to.name(), constraint.name(), renamed)));
            case "f" -> foreignKey(constraint);
            case "x" -> indexed(constraint, Rule.Kind.UNIQUE, definition);
            default -> {
                SqlFragment unique = definition.startsWith("primary")
                        ? factory.parse("UNIQUE " + definition.skip(2).text())
                        : definition;
                yield indexed(
                        constraint, unique.has("nulls") ? Rule.Kind.UNIQUE : factory.indexKind(true, unique), unique);
            }
        };
    }

    private Rule indexed(SourceConstraint constraint, Rule.Kind kind, SqlFragment definition) {
        return factory.of(kind, "constraint " + constraint.name(), definition, (to, renamed) -> {
            if (definition.has("deferrable")
                    && Set.copyOf(factory.references().in(definition))
                            .equals(Set.copyOf(to.table().primaryKey()))) {
                return Declaration.impossible(
                        "it is the primary key of " + to.name().name() + ", which is not deferrable");
            }
            // The table's own primary key takes the name that ends in _pkey.
            String name = to.freeName(constraint.name().replaceFirst("_pkey$", "_key"));
            return Declaration.NONE.and(Phase.AFTER_FILL, constraint.addTo(to.sql(), to.name(), name, renamed));
        });
    }

    /** Adding it keeps writers out of its target until the commit, so it comes last and gives way. */
    private Rule foreignKey(SourceConstraint constraint) {
        SqlFragment definition = constraint.definition();
        List<String> columns = factory.references().in(definition.before("references"));
        ForeignKey key = ForeignKey.of(columns, definition.from("references"), table);
        return factory.foreignKey(key).with((to, inline) -> {
            if (validation == Validation.LATER) {
                return fromCutoverOn(constraint, to, inline);
            }
            SqlText sql = to.sql();
            List<Step> add = constraint.addTo(
                    sql,
                    to.name(),
                    constraint.name(),
                    inline.in(Phase.TABLE).get(0).statement());
            if (constraint.selfReference()) {
                return Declaration.NONE.and(Phase.FINISH, add);
            }
            PostgresLocks locks = new PostgresLocks(sql);
            QueryPart target = PostgresOids.of(sql, key.target());
            List<Step> attempt = Stream.concat(
                            Stream.of(locks.outwaitVacuum(sql.of("array[{0}]", target))), add.stream())
                    .toList();
            QueryPart missing = sql.of(
                    "not exists (\nselect from pg_catalog.pg_constraint where conrelid = {0} and conname = {1})",
                    PostgresOids.of(sql, to.name()), constraint.name());
            return Declaration.NONE
                    .and(
                            Phase.FINISH,
                            PlPgSql.when(
                                    sql,
                                    "The source's " + key.description() + ".",
                                    sql.of("has_any_column_privilege({0}, 'references')", target),
                                    locks.retrying(key.target(), attempt)))
                    .and(
                            Phase.FINISH,
                            PlPgSql.when(
                                    sql,
                                    "",
                                    missing,
                                    List.of(Step.of(sql.of(
                                            "raise warning using message = {0}",
                                            "Unjoin: This user may not refer to " + key.target()
                                                    + ", so the cutover adds " + constraint.name() + ".")))))
                    .and(
                            Phase.CUTOVER,
                            PlPgSql.when(sql, "In case the migration's user could not add it.", missing, add));
        });
    }

    /** While a table follows the source, its stale rows must not keep the application from deleting what they refer to. */
    private static Declaration fromCutoverOn(SourceConstraint constraint, Destination to, Declaration inline) {
        SqlText sql = to.sql();
        QueryPart unchecked =
                sql.of("{0} not valid", inline.in(Phase.TABLE).get(0).statement());
        return Declaration.NONE
                .and(Phase.CUTOVER, constraint.addTo(sql, to.name(), constraint.name(), unchecked))
                .and(
                        Phase.UNDO,
                        sql.of(
                                "alter table {0} drop constraint if exists {1}",
                                to.name(), sql.name(constraint.name())));
    }

    private Rule index(ResultSet row) throws SQLException {
        String name = row.getString(1);
        SqlFragment definition = factory.parse(row.getString(2)).from("using");
        boolean unique = row.getBoolean(3);
        String comment = row.getString(5);
        if (!row.getBoolean(4)) {
            return Rule.immovable("index " + name, "it is invalid");
        }
        Rule.Kind kind =
                definition.has("using", "btree") ? factory.indexKind(unique, definition) : Rule.Kind.UNSORTED_INDEX;
        return factory.of(kind, "index " + name, definition, (to, renamed) -> {
            SqlText sql = to.sql();
            TableName copy = new TableName(null, to.name().schema(), to.freeName(name));
            Declaration create = Declaration.of(
                    Phase.AFTER_FILL,
                    sql.of(
                            unique ? "create unique index {0} on {1} {2}" : "create index {0} on {1} {2}",
                            sql.name(copy.name()),
                            to.name(),
                            renamed));
            return comment == null
                    ? create
                    : create.and(Phase.AFTER_FILL, sql.of("comment on index {0} is {1}", copy, comment));
        });
    }
}
