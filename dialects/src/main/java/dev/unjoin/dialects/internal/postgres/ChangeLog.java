package dev.unjoin.dialects.internal.postgres;

import dev.unjoin.model.TableName;
import dev.unjoin.spi.SourceColumn;
import dev.unjoin.spi.SqlText;
import dev.unjoin.spi.Step;
import dev.unjoin.sql.internal.ddl.PhysicalTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.QueryPart;

/** The logs of written keys, and the triggers that fill them. They check nothing, so they fail no write. */
record ChangeLog(OnlineSite site) {
    /** The logs, and the tables in which a catch-up keeps its place. */
    List<TableName> tables() {
        OnlineNames names = site.names();
        return Stream.concat(logs().stream(), Stream.of(names.pending(), names.bounds()))
                .toList();
    }

    List<TableName> logs() {
        return Stream.concat(
                        site.context().tables().stream()
                                .map(table -> site.names().log(site.number(table))),
                        Stream.of(site.names().truncations()))
                .toList();
    }

    List<Step> create() {
        OnlineNames names = site.names();
        List<QueryPart> key = columns(site.root(), site.rowKey(), site.logColumns());
        Block block = site.block()
                .note("The keys of the rows that were written.")
                .add("create table {0} ({1})", names.log(0), key)
                .add("create table {0} (at timestamptz)", names.truncations());
        for (PhysicalTable entity : site.entities()) {
            block.add(
                    "create table {0} ({1})",
                    names.log(site.number(entity)),
                    columns(entity, entity.primaryKey(), entity.namesOf(entity.primaryKey())));
        }
        block.note("Rows that are out of the copy, with the reason if they could not be put back.")
                .add("create table {0} ({1}, problem text)", names.pending(), key)
                .note("The last key that the backfill has passed, and the last that it must.")
                .add("create table {0} ({1}, is_end boolean)", names.bounds(), key)
                .note("Without this, a publication made later would forbid deleting from them.");
        tables().forEach(table -> block.add("alter table {0} replica identity full", table));
        site.context()
                .tables()
                .forEach(table -> block.add(KeyQueue.log(site, table).createIndex()));
        return block.add(KeyQueue.out(site).createIndex())
                .add(KeyQueue.conflicts(site).createIndex())
                .steps();
    }

    private List<QueryPart> columns(PhysicalTable table, List<String> columns, List<String> names) {
        List<QueryPart> definitions = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            SourceColumn model = table.columns().get(table.columnNames().indexOf(columns.get(index)));
            SourceColumn column = new SourceColumn(
                    names.get(index),
                    model.declaredType(),
                    model.kind(),
                    model.equality(),
                    model.mayBeLong(),
                    model.collation(),
                    null);
            definitions.add(site.context().dialect().column(sql(), column, false));
        }
        return definitions;
    }

    Routine sourceLogger() {
        return logger(site.names().working("logger"), site.names().log(0), site.rowKey());
    }

    List<Routine> tableLoggers() {
        return site.context().tables().stream()
                .map(table -> {
                    int number = site.number(table);
                    List<String> key = table.namesOf(number == 0 ? site.rowKey() : table.primaryKey());
                    return logger(site.names().logger(number), site.names().log(number), key);
                })
                .toList();
    }

    private Routine logger(TableName name, TableName log, List<String> key) {
        List<Field<?>> before = site.fields("old", key);
        List<Field<?>> after = site.fields("new", key);
        Block block = site.block()
                .when(
                        sql().of("tg_op = 'TRUNCATE'"),
                        "insert into {0} values (now())",
                        site.names().truncations())
                .when(sql().of("tg_op in ('UPDATE', 'DELETE')"), "insert into {0} values ({1})", log, before)
                .when(
                        sql().of(
                                        "tg_op = 'INSERT' or tg_op = 'UPDATE' and record_image_ne(row({0}), row({1}))",
                                        after, before),
                        "insert into {0} values ({1})",
                        log,
                        after)
                .add("return null");
        return new Routine(
                "Logs the key of each row that is written.",
                name,
                List.of(),
                sql().of("returns trigger security definer"),
                block.steps());
    }

    /** A row trigger passes to the partitions. A statement trigger fires only for the table that is named. */
    List<Step> attachToSource() {
        TableName function = sourceLogger().name();
        return site.block()
                .note("From here on every write is logged, those of a replication session too.")
                .add(logRows(site.source(), function))
                .add(logTruncation(PostgresOids.family(sql(), site.source()), function))
                .steps();
    }

    /** An entity cannot be truncated without the row-level table. */
    List<Step> attachToTables() {
        Block block = site.block().note("The rollback needs every write to the new tables, by whatever way it comes.");
        site.context()
                .tables()
                .forEach(table -> block.add(logRows(table.name(), site.names().logger(site.number(table)))));
        return block.add(logTruncation(
                        PostgresOids.ofAll(sql(), List.of(site.root().name())),
                        site.names().logger(0)))
                .steps();
    }

    /** True if the trigger is off, or gone, on any of some tables. */
    QueryPart isInterrupted(QueryPart tables) {
        return sql().of("""
                exists (
                select from (
                {0}
                ) logged (id) where not exists (
                select from pg_catalog.pg_trigger where tgrelid = id and tgname = {1} and tgenabled in ('A', 'O')))""", tables, trigger());
    }

    /** Text that changes with whatever can alter rows past the log: a rewrite, a partition that comes or goes, a paused trigger. */
    QueryPart continuity(QueryPart tables) {
        return sql().of("""
                (
                select md5(string_agg(concat_ws(' ', c.oid, relfilenode, t.xmin), ',' order by c.oid))
                from pg_catalog.pg_class c left join pg_catalog.pg_trigger t on tgrelid = c.oid and tgname = {1}
                where c.oid in (
                {0}))""", tables, trigger());
    }

    String trigger() {
        return site.names().working("log").name();
    }

    private List<Step> logRows(TableName table, TableName function) {
        Name trigger = sql().name(trigger());
        return site.block()
                .add(
                        "create trigger {0} after insert or update or delete on {1} for each row execute function {2}()",
                        trigger, table, function)
                .add("alter table {0} enable always trigger {1}", table, trigger)
                .steps();
    }

    private QueryPart logTruncation(QueryPart tables, TableName function) {
        return PlPgSql.executeEach(
                sql(),
                sql().of("""
                select format('create trigger %1$I after truncate on %2$s execute function %3$s(); alter table %2$s enable always trigger %1$I',
                  {0}, id::regclass, {1})
                from (
                {2}
                ) logged (id)""", site.names().working("truncate").name(), sql().render(sql().name(function)), tables));
    }

    private SqlText sql() {
        return site.sql();
    }
}
