package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.dialects.internal.Rows;
import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.rules.Declaration;
import dev.unjoin.sql.internal.rules.Declaration.Phase;
import dev.unjoin.sql.internal.rules.Destination;
import dev.unjoin.sql.internal.rules.Rule;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * A sequence that would be dropped with the source: that of an identity, or one that a column owns, as serial does.
 *
 * @param identity pg_attribute's {@code attidentity}, which is empty for an owned sequence
 */
record OwnedSequence(
        TableName name,
        String column,
        String identity,
        long start,
        long increment,
        long min,
        long max,
        long cache,
        boolean cycles) {
    private static final String QUERY = """
            select n.nspname, s.relname, attname, case deptype when 'i' then attidentity::text else '' end,
                   seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle
            from pg_catalog.pg_depend
            join pg_catalog.pg_class s on s.oid = objid and classid = 'pg_catalog.pg_class'::regclass
            join pg_catalog.pg_namespace n on n.oid = s.relnamespace
            join pg_catalog.pg_sequence on seqrelid = s.oid
            join pg_catalog.pg_attribute on attrelid = refobjid and attnum = refobjsubid
            where refclassid = 'pg_catalog.pg_class'::regclass and deptype in ('a', 'i') and refobjid = %s
            order by attnum, s.relname
            """.formatted(PostgresCatalog.RELATION);

    static List<OwnedSequence> read(Connection connection, TableName table) throws SQLException {
        return Rows.query(
                connection,
                QUERY,
                row -> new OwnedSequence(
                        new TableName(null, row.getString(1), row.getString(2)),
                        row.getString(3),
                        row.getString(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7),
                        row.getLong(8),
                        row.getLong(9),
                        row.getBoolean(10)),
                table.schema(),
                table.name());
    }

    Rule rule() {
        return identity.isEmpty()
                ? new Rule(Rule.Kind.SEQUENCE, "sequence " + name.name(), List.of(column), this::share)
                : new Rule(Rule.Kind.SEQUENCE, "identity of " + column, List.of(column), this::copy);
    }

    /** Both tables draw from it. Only a table in its own schema can own it, and it keeps its name for those who call it. */
    private Declaration share(Destination to) {
        SqlText sql = to.sql();
        QueryPart owner = isBeside(to) ? sql.of("{0}.{1}", to.name(), to.column(column)) : sql.of("none");
        return Declaration.NONE
                .and(
                        Phase.CUTOVER,
                        List.of(new Step(
                                "The sequence must outlive the backup.",
                                sql.of("alter sequence {0} owned by {1}", name, owner))))
                .and(
                        Phase.UNDO,
                        sql.of(
                                "alter sequence {0} owned by {1}.{2}",
                                name, to.site().backup(), sql.name(column)));
    }

    /** An identity cannot share its sequence. The copy gets the position, and at the cutover the grants and the name. */
    private Declaration copy(Destination to) {
        SqlText sql = to.sql();
        TableName copy = new TableName(
                null,
                to.name().schema(),
                to.names().take(to.name().name() + "_" + to.table().nameOf(column), "_seq"));
        int position = to.site().source().columns().stream()
                        .map(SourceColumn::name)
                        .toList()
                        .indexOf(column)
                + 1;
        TableName retired = new TableName(null, name.schema(), to.marker().name() + "_" + position + "_seq");
        Declaration declaration = Declaration.of(
                        Phase.AFTER_FILL,
                        sql.of(
                                "alter table {0} alter column {1}\nadd generated {2} as identity (sequence name {3} start with {4} increment by {5}"
                                        + " minvalue {6} maxvalue {7} cache {8} {9})",
                                to.name(),
                                to.column(column),
                                DSL.keyword(identity.equals("a") ? "always" : "by default"),
                                copy,
                                start,
                                increment,
                                min,
                                max,
                                cache,
                                DSL.keyword(cycles ? "cycle" : "no cycle")))
                .and(
                        Phase.FINISH,
                        List.of(
                                new Step(
                                        "The numbers of " + column
                                                + " go on from the source's, or from the last row where those are taken.",
                                        sql.of(
                                                "if has_sequence_privilege({0}, 'select') then\n  {1};\nend if",
                                                PostgresOids.of(sql, name), advance(sql, name, copy))),
                                Step.of(skipTaken(to, copy)),
                                PostgresGrants.revokeDefaults(sql, List.of(copy))))
                .and(
                        Phase.CUTOVER,
                        List.of(
                                new Step(
                                        "The new sequence of " + column + " takes the place of the old.",
                                        advance(sql, name, copy)),
                                Step.of(PostgresGrants.copy(sql, name, copy)),
                                Step.of(rename(sql, name, retired))));
        if (isBeside(to)) {
            declaration =
                    declaration.and(Phase.CUTOVER, rename(sql, copy, name)).and(Phase.UNDO, rename(sql, name, copy));
        }
        return declaration.and(Phase.UNDO, rename(sql, retired, name)).and(Phase.UNDO, advance(sql, copy, name));
    }

    /** Never backwards, since a rolled-back transaction does not undo SETVAL. */
    private QueryPart advance(SqlText sql, TableName from, TableName to) {
        return sql.of("""
                perform setval({0}, a.last_value, a.is_called) from {1} a, {2} b
                where a.last_value {3} b.last_value or a.last_value = b.last_value and a.is_called""", PostgresOids.of(sql, to), from, to, SqlText.verbatim(increment > 0 ? ">" : "<"));
    }

    /** Rows can have numbers that the sequence never gave. One far ahead, such as for "unknown", is no reason to jump. */
    private QueryPart skipTaken(Destination to, TableName copy) {
        SqlText sql = to.sql();
        return sql.of(
                """
                perform setval({0}, {1}(t.{2})) from {3} t, {4} s
                where t.{2} between {5} and {6}
                having bool_or(t.{2} = s.last_value::numeric + case when s.is_called then {7} else 0 end)
                  or not has_sequence_privilege({8}, 'select')""",
                PostgresOids.of(sql, copy),
                DSL.keyword(increment > 0 ? "max" : "min"),
                to.column(column),
                to.name(),
                copy,
                min,
                max,
                increment,
                PostgresOids.of(sql, name));
    }

    private static QueryPart rename(SqlText sql, TableName from, TableName to) {
        return sql.of("alter sequence {0} rename to {1}", from, sql.name(to.name()));
    }

    private boolean isBeside(Destination to) {
        return Objects.equals(to.name().schema(), name.schema());
    }
}
